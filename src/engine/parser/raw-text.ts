// Parts of CSS that are kept as text, with only their interpolations ("holes") parsed: selectors, custom properties and `url()`.
import { Char, closerOf, isName, isNewline, isWhitespace } from './characters.js';
import type { ParseContext } from './context.js';
import type { Interpolation } from '../ast/expressions.js';
import { addStringToken, atHole, hole, InterpolationBuilder, plainText } from './interpolation.js';

/** Flags that say how `rawValue` reads. */
export const enum Raw {
  Default = 0,
  MayBeEmpty = 1,
  PastSemicolon = 2,
  ManyLines = 4,
  BeforeColon = 8,
  BeforeBrace = 16,
  /** `//` is text and not a comment. */
  KeepDoubleSlash = 32,
  /** The text is part of a SassScript value, so its escapes take their normal form at every level. */
  InValue = 64,
  /** All that stands between the parentheses of a function. */
  Arguments = MayBeEmpty | PastSemicolon | ManyLines,
}

const SELECTOR_RUN = /[^\\"'/#\n\r\f!;{}()[\]]*/y;
const NO_TOKEN = String.raw`[^\\"'/#!;{}()[\]]*`;
/** All the way to the block, through nothing special but brackets that hold nothing special. `url(` has rules of its own. */
const USUAL_SELECTOR = new RegExp(
  String.raw`${NO_TOKEN}(?:(?:(?<!url)\(${NO_TOKEN}\)|(?<!url)\[${NO_TOKEN}(?:"[-\w ]*")?\])${NO_TOKEN}){0,200}(?=\{)`,
  'y',
);
/** Words, punctuation and single spaces, which a raw value keeps as they are. It ends after a whole word, and not `url`. */
const RAW_RUN = /(?:[-\w.,%]| (?![ \t\n\r\f])){1,200}(?![-\w\\\u0080-\uffff])(?<!url|url-prefix)/y;
const URL_RUN = /[!%&*-[\]-~\u0080-\uffff]*/y;

/** Reads `(`, an unquoted URL and `)`. If something else is there, such as an expression, it reads nothing. */
export function unquotedUrl(p: ParseContext, name: string, start: number): Interpolation | undefined {
  const open = p.pos;
  if (!p.eat(Char.LeftParen)) return undefined;
  p.skipBlanks();
  const builder = new InterpolationBuilder();
  builder.text = `${name}(`;
  for (;;) {
    const from = p.pos;
    p.skipRun(URL_RUN);
    builder.text += p.since(from);
    if (p.peek() === Char.Backslash) builder.text += p.escape(false);
    else if (atHole(p)) builder.addHole(hole(p));
    else if (p.eat(Char.Hash)) builder.text += '#';
    else break;
  }
  p.skipBlanks();
  if (!p.eat(Char.RightParen)) {
    p.rewind(open);
    return undefined;
  }
  builder.text += ')';
  return builder.finish(p, start);
}

/** Reads what may be a selector. The text is the source's, so that an offset in it leads back to the file. */
export function selectorText(p: ParseContext): Interpolation {
  const { text, pos: start } = p;
  USUAL_SELECTOR.lastIndex = start;
  if (!p.indented && USUAL_SELECTOR.test(text))
    return plainText(p, text.slice(start, (p.pos = USUAL_SELECTOR.lastIndex)), start);
  const builder = new InterpolationBuilder();
  addSelectorText(p, builder);
  return builder.finish(p, start);
}

export function addSelectorText(p: ParseContext, builder: InterpolationBuilder, omitCommentsFrom = Infinity): void {
  const { text } = p;
  const closers: number[] = [];
  for (;;) {
    const from = p.pos;
    p.skipRun(SELECTOR_RUN);
    const start = p.pos;
    builder.text += text.slice(from, start);
    if (start >= text.length) return;
    const char = text.charCodeAt(start);
    switch (char) {
      case Char.LeftBrace:
      case Char.Bang:
      case Char.Semicolon:
      case Char.RightBrace:
        return;
      case Char.DoubleQuote:
      case Char.SingleQuote:
        addStringToken(p, builder);
        continue;
      case Char.Backslash:
        if (start + 1 === p.text.length) p.expected('a character to escape', start + 1);
        p.pos += 2;
        break;
      case Char.Slash:
        if (!p.skipComment()) p.pos++;
        else if (start >= omitCommentsFrom) continue;
        break;
      case Char.LeftParen:
      case Char.LeftBracket: {
        const url = followsUrlName(p) ? unquotedUrl(p, '', start) : undefined;
        if (url !== undefined) {
          builder.add(url);
          continue;
        }
        closers.push(closerOf(char));
        p.pos++;
        break;
      }
      case Char.RightParen:
      case Char.RightBracket:
        p.expect(closers.pop() ?? p.fail(`This "${p.text[start]}" closes nothing.`, start, start + 1));
        break;
      default:
        if (atHole(p)) {
          builder.addHole(hole(p));
          continue;
        }
        if (p.indented && closers.length === 0 && isNewline(char)) return;
        p.pos++;
    }
    builder.text += p.since(start);
  }
}

function followsUrlName(p: ParseContext): boolean {
  return p.text.endsWith('url', p.pos) && !isName(p.peekAt(-4));
}

/** Reads balanced tokens up to a `;` or a closing bracket. Runs of spaces collapse, except as indentation. */
export function rawValue(p: ParseContext, flags: Raw): Interpolation {
  const start = p.pos;
  const builder = new InterpolationBuilder();
  const closers: number[] = [];
  let inIndentation = false;
  const { text } = p;
  while (p.pos < text.length) {
    const from = (RAW_RUN.lastIndex = p.pos);
    if (RAW_RUN.test(text)) {
      builder.text += text.slice(from, (p.pos = RAW_RUN.lastIndex));
      inIndentation = false;
      continue;
    }
    const char = text.charCodeAt(from);
    if (closers.length === 0 && endsRawValue(p, char, flags)) break;
    if (char === Char.LeftBrace && flags & Raw.BeforeBrace) break;
    if (isNewline(char)) {
      if (!isNewline(p.peekAt(-1))) builder.text += '\n';
      p.pos++;
      inIndentation = true;
    } else if (char === Char.Space || char === Char.Tab) {
      if (inIndentation || !isWhitespace(p.peekAt(1))) builder.text += p.text[p.pos];
      p.pos++;
    } else {
      addRawToken(p, builder, closers, flags);
      inIndentation = false;
    }
  }
  if (closers.length > 0) p.expect(closers[closers.length - 1]);
  if (!(flags & Raw.MayBeEmpty) && builder.isEmpty) p.expected('a value');
  return builder.finish(p, start);
}

function endsRawValue(p: ParseContext, char: number, flags: Raw): boolean {
  if (char === Char.Semicolon) return !(flags & Raw.PastSemicolon);
  if (char === Char.Colon) return (flags & Raw.BeforeColon) !== 0;
  if (char === Char.RightParen || char === Char.RightBracket || char === Char.RightBrace) return true;
  return p.indented && !(flags & Raw.ManyLines) && isNewline(char);
}

function addRawToken(p: ParseContext, builder: InterpolationBuilder, closers: number[], flags: Raw): void {
  const start = p.pos;
  const char = p.peek();
  switch (char) {
    case Char.Backslash:
      builder.text += rawText(p, p.escape(true), start, flags);
      return;
    case Char.DoubleQuote:
    case Char.SingleQuote:
      return addStringToken(p, builder);
    case Char.Slash:
      if (p.peekAt(1) === Char.Star) p.skipLoudComment();
      else if (!(flags & Raw.KeepDoubleSlash) && p.skipComment()) return;
      else p.pos++;
      break;
    case Char.LeftParen:
    case Char.LeftBracket:
    case Char.LeftBrace:
      closers.push(closerOf(char));
      p.pos++;
      break;
    case Char.RightParen:
    case Char.RightBracket:
    case Char.RightBrace:
      p.expect(closers.pop() ?? char);
      break;
    default:
      if (p.atIdentifier()) return addRawIdentifier(p, builder, flags);
      if (atHole(p)) {
        builder.addHole(hole(p));
        const end = p.pos;
        if (p.atIdentifierBody()) builder.text += rawText(p, p.identifierBody(), end, flags);
        return;
      }
      p.pos++;
  }
  builder.text += p.since(start);
}

function rawText(p: ParseContext, normal: string, start: number, flags: Raw): string {
  return flags & Raw.InValue ? normal : p.passedThrough(normal, start);
}

function addRawIdentifier(p: ParseContext, builder: InterpolationBuilder, flags: Raw): void {
  const start = p.pos;
  const name = p.identifier(true);
  const text = rawText(p, name, start, flags);
  const url = name === 'url' || name === 'url-prefix' ? unquotedUrl(p, text, start) : undefined;
  if (url === undefined) builder.text += text;
  else builder.add(url);
}
