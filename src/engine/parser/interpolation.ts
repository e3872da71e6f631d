// Text with `#{}` holes: how it is put together, and the identifiers and strings that may hold it.
import type { SourceFile } from '../source/file.js';
import { Char, isNameStart, isNewline } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import { atExpression } from './expression-start.js';
import {
  type Expression,
  ExpressionKind,
  type Hole,
  type Interpolation,
  type StringLiteral,
} from '../ast/expressions.js';
import { appended } from './small-lists.js';

const STRING_RUN = /[^"'\\#\n\r\f]*/y;
/** Most holes are a variable alone, whose name has no underscore to fold. */
const VARIABLE_HOLE = /#\{\$[a-zA-Z][-a-zA-Z\d]*\}/y;

/** An array of parts would double its size. */
class PlainText implements Interpolation {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  readonly plain: string;

  constructor(file: SourceFile, start: number, end: number, plain: string) {
    this.file = file;
    this.start = start;
    this.end = end;
    this.plain = plain;
  }

  get parts(): readonly string[] {
    return this.plain === '' ? [] : [this.plain];
  }
}

/** A string without holes is its own text. */
class PlainString implements StringLiteral, Interpolation {
  readonly kind: ExpressionKind.String = ExpressionKind.String;
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  readonly plain: string;
  readonly quoted: boolean;

  constructor(file: SourceFile, start: number, end: number, plain: string, quoted: boolean) {
    this.file = file;
    this.start = start;
    this.end = end;
    this.plain = plain;
    this.quoted = quoted;
  }

  get text(): Interpolation {
    return this;
  }

  get parts(): readonly string[] {
    return this.plain === '' ? [] : [this.plain];
  }
}

export class InterpolationBuilder {
  /** The text since the last hole. */
  text = '';
  private parts: (string | Hole)[] | undefined = undefined;

  get isEmpty(): boolean {
    return this.parts === undefined && this.text === '';
  }

  addHole(hole: Hole): void {
    if (this.parts === undefined) this.parts = this.text === '' ? [hole] : [this.text, hole];
    else this.parts = appended(this.text === '' ? this.parts : appended(this.parts, this.text), hole);
    this.text = '';
  }

  /** Adds an expression that was written without `#{}`. */
  addExpression(expression: Expression): void {
    this.addHole({ file: expression.file, start: expression.start, end: expression.end, expression });
  }

  add({ parts }: Interpolation): void {
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      if (typeof part === 'string') this.text += part;
      else this.addHole(part);
    }
  }

  /** The result, which spans `start` to the cursor. */
  finish(p: ParseContext, start: number): Interpolation {
    if (this.parts === undefined) return plainText(p, this.text, start);
    const parts = this.text === '' ? this.parts : appended(this.parts, this.text);
    return { file: p.file, start, end: p.pos, parts, plain: undefined };
  }
}

/** An interpolation without holes, which spans `start` to the cursor. */
export function plainText(p: ParseContext, text: string, start: number): Interpolation {
  return new PlainText(p.file, start, p.pos, text);
}

/** An unquoted string, which spans `start` to the cursor. */
export function word(p: ParseContext, text: string, start: number): StringLiteral {
  return new PlainString(p.file, start, p.pos, text, false);
}

export function unquoted(text: Interpolation): StringLiteral {
  const { file, start, end, plain } = text;
  if (plain !== undefined) return new PlainString(file, start, end, plain, false);
  return { kind: ExpressionKind.String, file, start, end, text, quoted: false };
}

/** Whether the text starts as the name of a custom property does. */
export function startsWithDashes(text: Interpolation): boolean {
  const first = text.plain ?? text.parts[0];
  return typeof first === 'string' && first.startsWith('--');
}

/** The expression in a text that is one hole and nothing else. */
export function soleExpression({ parts }: Interpolation): Expression | undefined {
  return parts.length === 1 && typeof parts[0] !== 'string' ? parts[0].expression : undefined;
}

export function atHole(p: ParseContext): boolean {
  return p.text.startsWith('#{', p.pos);
}

export function hole(p: ParseContext): Hole {
  const { text, file, pos: start } = p;
  VARIABLE_HOLE.lastIndex = start;
  if (VARIABLE_HOLE.test(text) && !p.plainCss) {
    const end = (p.pos = VARIABLE_HOLE.lastIndex);
    const name = text.slice(start + '#{$'.length, end - 1);
    const expression: Expression = {
      kind: ExpressionKind.Variable,
      file,
      start: start + 2,
      end: end - 1,
      namespace: undefined,
      name,
    };
    return { file, start, end, expression };
  }
  if (!text.startsWith('#{', start)) p.expected('"#{"');
  p.pos += 2;
  const first = p.skipSpace();
  if (p.pos === start + 2 && !atExpression(p, first)) p.fail('A value must follow this "#{".', start, p.pos);
  const expression = p.grammar.expression(p, Extent.ManyLines);
  p.expect(Char.RightBrace);
  if (p.plainCss) p.requireSass('#{} interpolation', start);
  return { file, start, end: p.pos, expression };
}

export function atInterpolatedIdentifier(p: ParseContext): boolean {
  let at = p.pos;
  let char = p.text.charCodeAt(at);
  if (char >= Char.LowerA && char <= Char.LowerZ) return true;
  if (char === Char.Minus) {
    char = p.text.charCodeAt(++at);
    if (char === Char.Minus) return true;
  }
  if (char === Char.Hash) return p.text.charCodeAt(at + 1) === Char.LeftBrace;
  return isNameStart(char) || char === Char.Backslash;
}

/** Reads an identifier up to its first hole, if it has one. */
export function identifierHead(p: ParseContext): string {
  const first = p.text.charCodeAt(p.pos);
  if (first === Char.Hash && atHole(p)) return '';
  if (first !== Char.Minus || !p.text.startsWith('#{', p.pos + 1)) return p.identifier(true);
  p.pos++;
  return '-';
}

/** Reads what follows `identifierHead`. */
export function identifierTail(p: ParseContext, head: string, start: number): Interpolation {
  if (!atHole(p)) return plainText(p, head, start);
  const builder = new InterpolationBuilder();
  builder.text = head;
  do {
    builder.addHole(hole(p));
    if (p.atIdentifierBody()) builder.text = p.identifierBody();
  } while (atHole(p));
  return builder.finish(p, start);
}

export function interpolatedIdentifier(p: ParseContext): Interpolation {
  const start = p.pos;
  return identifierTail(p, identifierHead(p), start);
}

/** An identifier that Sass only passes through. Newer levels keep its escapes as they are written. */
export function passedThroughName(p: ParseContext, name: Interpolation): Interpolation {
  if (!p.level.cssEscapes || !p.text.slice(name.start, name.end).includes('\\')) return name;
  const builder = new InterpolationBuilder();
  let from = name.start;
  for (const part of name.parts) {
    if (typeof part === 'string') continue;
    builder.text = p.text.slice(from, part.start);
    builder.addHole(part);
    from = part.end;
  }
  builder.text = p.text.slice(from, name.end);
  const { parts, plain } = builder.finish(p, name.start);
  return { file: p.file, start: name.start, end: name.end, parts, plain };
}

export function quotedString(p: ParseContext): StringLiteral {
  const start = p.pos;
  const quote = p.text.charCodeAt(p.pos++);
  p.skipRun(STRING_RUN);
  if (p.eat(quote)) return new PlainString(p.file, start, p.pos, p.text.slice(start + 1, p.pos - 1), true);
  const builder = new InterpolationBuilder();
  builder.text = p.since(start + 1);
  stringContents(p, builder, quote, false);
  const text = builder.finish(p, start);
  return { kind: ExpressionKind.String, file: p.file, start, end: p.pos, text, quoted: true };
}

/** Adds a quoted string as it is written, with its quotes and escapes. */
export function addStringToken(p: ParseContext, builder: InterpolationBuilder): void {
  const quote = p.peek();
  if (quote !== Char.DoubleQuote && quote !== Char.SingleQuote) p.expected('a quoted string');
  const mark = p.text[p.pos++];
  builder.text += mark;
  stringContents(p, builder, quote, true);
  builder.text += mark;
}

function stringContents(p: ParseContext, builder: InterpolationBuilder, quote: number, keepEscapes: boolean): void {
  for (let char = p.peek(); char !== quote; char = p.peek()) {
    const start = p.pos;
    if (p.done || isNewline(char)) p.expected(`${String.fromCharCode(quote)} to close the string`);
    if (char === Char.Backslash) {
      const resolved = stringEscape(p);
      builder.text += keepEscapes ? p.since(start) : resolved;
    } else if (atHole(p)) builder.addHole(hole(p));
    else {
      p.pos++;
      p.skipRun(STRING_RUN);
      builder.text += p.since(start);
    }
  }
  p.pos++;
}

function stringEscape(p: ParseContext): string {
  const escaped = p.peekAt(1);
  if (!isNewline(escaped)) return String.fromCodePoint(p.escapedCodePoint());
  p.pos += 2;
  if (escaped === Char.CarriageReturn) p.eat(Char.LineFeed);
  return '';
}
