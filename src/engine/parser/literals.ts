// The operands that hold no other expression: numbers, hex colours, unicode ranges, `!important`, `&` and variables.
import { Char, foldUnderscores, isDigit, isHex, LOWER_CASE_BIT } from './characters.js';
import type { ParseContext } from './context.js';
import {
  type ColorLiteral,
  type Expression,
  ExpressionKind,
  type NumberLiteral,
  type VariableReference,
} from '../ast/expressions.js';
import { atHole, interpolatedIdentifier, InterpolationBuilder, unquoted, word } from './interpolation.js';

const DIGIT_RUN = /\d*/y;
const HEX_RUN = /[\da-fA-F]*/y;
const QUESTION_RUN = /\?*/y;
/** `1px-2px` is a subtraction, so a unit stops at a `-` that a number follows. */
const UNIT_RUN = /(?:[\w\u0080-\uffff]+|-(?![\d.]))*/y;
/** A whole identifier with no underscore to fold, and no escape. */
const FOLDED_NAME = /[a-zA-Z][-a-zA-Z\d]*(?![-\w\\\u0080-\uffff])/y;
/** A whole unit of letters alone. */
const USUAL_UNIT = /[a-z][a-z]*(?![-\w\\\u0080-\uffff])/y;
const HEX_COLOR = /^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
/** Six digits, with nothing after them that could make them a name. */
const USUAL_COLOR = /[\da-fA-F]{6}(?![-\w\\#\u0080-\uffff])/y;
const MAX_RANGE_DIGITS = 6;
/** Whole numbers of up to this many characters are exact when summed digit by digit. */
const MAX_EXACT_DIGITS = 15;

export function numberLiteral(p: ParseContext): NumberLiteral {
  const { text, pos: start } = p;
  let pos = start;
  let char = text.charCodeAt(pos);
  const signed = char === Char.Plus || char === Char.Minus;
  if (signed) char = text.charCodeAt(++pos);
  const digitsStart = pos;
  let value = 0;
  for (; char >= Char.Zero && char <= Char.Nine; char = text.charCodeAt(++pos)) value = value * 10 + (char - Char.Zero);
  p.pos = pos;
  if (char === Char.Dot && (pos === digitsStart || isDigit(text.charCodeAt(pos + 1)))) {
    p.pos++;
    digits(p);
    char = p.peek();
  }
  if ((char | LOWER_CASE_BIT) === Char.LowerE) exponent(p);
  if (signed || p.pos !== pos || pos - start > MAX_EXACT_DIGITS) value = Number(p.since(start));
  const unit = char < Char.Percent || char === Char.Semicolon ? undefined : numberUnit(p);
  return { kind: ExpressionKind.Number, file: p.file, start, end: p.pos, value, unit };
}

function digits(p: ParseContext): void {
  if (!isDigit(p.peek())) p.expected('a digit');
  p.skipRun(DIGIT_RUN);
}

function exponent(p: ParseContext): void {
  const next = p.peekAt(1);
  if (next === Char.Plus || next === Char.Minus) p.pos += 2;
  else if (isDigit(next)) p.pos++;
  else return;
  digits(p);
}

function numberUnit(p: ParseContext): string | undefined {
  const { text, pos } = p;
  USUAL_UNIT.lastIndex = pos;
  if (USUAL_UNIT.test(text)) return text.slice(pos, (p.pos = USUAL_UNIT.lastIndex));
  const char = text.charCodeAt(pos);
  if (char === Char.Percent) {
    p.pos++;
    return '%';
  }
  if (!p.atIdentifier() || (char === Char.Minus && p.peekAt(1) === Char.Minus)) return undefined;
  let unit = '';
  for (;;) {
    const start = p.pos;
    p.skipRun(UNIT_RUN);
    unit += p.since(start);
    if (p.peek() !== Char.Backslash) return unit;
    unit += p.escape(unit === '' || unit === '-');
  }
}

/** Reads a hex colour, or an ID such as `#nav`. */
export function hashLiteral(p: ParseContext): Expression {
  const start = p.pos++;
  USUAL_COLOR.lastIndex = p.pos;
  if (USUAL_COLOR.test(p.text)) {
    const end = (p.pos = USUAL_COLOR.lastIndex);
    const original = p.text.slice(start, end);
    const rgb = parseInt(original.slice(1), 16);
    return { kind: ExpressionKind.Color, file: p.file, start, end, rgb, alpha: 1, original };
  }
  if (!isDigit(p.peek())) {
    const name = interpolatedIdentifier(p);
    if (name.plain === undefined || !HEX_COLOR.test(name.plain)) {
      const builder = new InterpolationBuilder();
      builder.text = '#';
      builder.add(name);
      return unquoted(builder.finish(p, start));
    }
    p.pos = start + 1;
  }
  return hexColor(p, start);
}

function hexColor(p: ParseContext, start: number): ColorLiteral {
  let length = 0;
  for (; length < 8 && isHex(p.peek()); length++) p.pos++;
  if (length < 3 || length === 5 || length === 7) p.expected('a hex digit (a colour has 3, 4, 6 or 8)');
  const written = p.since(start + 1);
  const full = length < 6 ? written.replace(/./g, '$&$&') : written;
  const opaque = full.length === 6;
  const rgb = parseInt(full.slice(0, 6), 16);
  const alpha = opaque ? 1 : parseInt(full.slice(6), 16) / 0xff;
  const original = opaque ? p.since(start) : undefined;
  return { kind: ExpressionKind.Color, file: p.file, start, end: p.pos, rgb, alpha, original };
}

export function unicodeRange(p: ParseContext): Expression {
  const start = p.pos;
  p.pos += 2;
  p.skipRun(HEX_RUN);
  const wildcard = p.peek() === Char.Question;
  p.skipRun(QUESTION_RUN);
  checkRangeBound(p, start + 2, start);
  if (!wildcard) {
    if (p.eat(Char.Minus)) {
      const second = p.pos;
      p.skipRun(HEX_RUN);
      checkRangeBound(p, second, second);
    }
    if (p.atIdentifierBody() || atHole(p)) p.expected('the end of the unicode range');
  }
  return word(p, p.since(start), start);
}

function checkRangeBound(p: ParseContext, digitsStart: number, start: number): void {
  if (p.pos === digitsStart) p.expected('a hex digit');
  if (p.pos - digitsStart > MAX_RANGE_DIGITS) {
    p.fail(`A code point in a unicode range has at most ${MAX_RANGE_DIGITS} digits.`, start, p.pos);
  }
}

export function important(p: ParseContext): Expression {
  const start = p.pos++;
  p.skipSpace();
  p.expectKeyword('important');
  return word(p, '!important', start);
}

export function percentSign(p: ParseContext): Expression {
  const start = p.pos++;
  return word(p, '%', start);
}

export function parentSelector(p: ParseContext): Expression {
  const start = p.pos++;
  p.requireSass('& in values', start);
  if (p.peek() === Char.Ampersand) {
    p.warn(undefined, '"&&" is the parent selector twice. To join two conditions, write "and".', start, start + 2);
  }
  return { kind: ExpressionKind.ParentSelector, file: p.file, start, end: p.pos };
}

/** Reads `$name`. */
export function variableName(p: ParseContext): string {
  p.expect(Char.Dollar);
  return foldUnderscores(p.identifier());
}

export function variable(p: ParseContext, namespace: string | undefined, start: number): VariableReference {
  const { text } = p;
  const nameStart = (FOLDED_NAME.lastIndex = ++p.pos);
  const name = FOLDED_NAME.test(text)
    ? text.slice(nameStart, (p.pos = FOLDED_NAME.lastIndex))
    : foldUnderscores(p.identifier());
  if (namespace !== undefined) checkPublic(p, name, start);
  if (p.plainCss) p.requireSass('$ variables', start);
  return { kind: ExpressionKind.Variable, file: p.file, start, end: p.pos, namespace, name };
}

/** Fails if a name that was reached through a namespace is private. */
export function checkPublic(p: ParseContext, name: string, start: number): void {
  const first = name.charCodeAt(0);
  if (first !== Char.Minus && first !== Char.Underscore) return;
  p.fail(`"${name}" is private to its module, as is any name that starts with "-" or "_".`, start, p.pos);
}
