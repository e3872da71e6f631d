// The digits of a number: never an exponent, and rounded in decimal, as a reader of the shortest form would round it.
import { active } from '../source/active-level.js';
import { fuzzyAsInt } from './fuzzy.js';

/** How values are written. */
export interface ValueFormat {
  readonly compressed: boolean;
  /** Write any value, in full and as Sass source. Otherwise write CSS, and fail on what CSS cannot hold. */
  readonly inspect: boolean;
  /** Keep the quotes of quoted strings. */
  readonly quote: boolean;
  /** Digits after the decimal point. */
  readonly precision: number;
}

export const DEFAULT_PRECISION = 10;

/** Below this, Dart Sass writes every digit of a whole number, and above it only the significant ones. */
const EXACT_INTEGER_LIMIT = 2 ** 63;

const ZERO = 0x30;
const FIVE = 0x35;
const NINE = 0x39;

export function formatNumber(number: number, format: ValueFormat): string {
  if (number === 0) return active.level.negativeZero && Object.is(number, -0) ? '-0' : '0';
  if ((number | 0) === number || !Number.isFinite(number)) return `${number}`;
  const integer = fuzzyAsInt(number);
  if (integer === number || (integer !== undefined && format.precision <= DEFAULT_PRECISION))
    return wholeDigits(integer);
  const text = withoutExponent(number);
  if (format.inspect) return text;

  const point = text.indexOf('.');
  if (text.length - point - 1 > format.precision) return rounded(text, point, format);
  // Dart Sass drops the zero of an unrounded number only if that is positive and has a digit to spare.
  const dropsZero = format.compressed && text.charCodeAt(0) === ZERO && text.length < format.precision + 2;
  return dropsZero ? text.slice(1) : text;
}

function wholeDigits(integer: number): string {
  return Math.abs(integer) <= EXACT_INTEGER_LIMIT ? `${BigInt(integer)}` : withoutExponent(integer);
}

function withoutExponent(number: number): string {
  const text = `${number}`;
  const mark = text.indexOf('e');
  if (mark < 0) return text;
  const sign = number < 0 ? '-' : '';
  const digits = text.slice(sign.length, mark).replace('.', '');
  const exponent = Number(text.slice(mark + 1));
  return sign + (exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, '0'));
}

/** `text` has its decimal point at `point`, and more digits after it than are wanted. */
function rounded(text: string, point: number, format: ValueFormat): string {
  const sign = text.startsWith('-') ? '-' : '';
  let whole = text.slice(sign.length, point);
  let end = point + 1 + format.precision;
  const roundsUp = text.charCodeAt(end) >= FIVE;
  const dropped = roundsUp ? NINE : ZERO;
  while (text.charCodeAt(end - 1) === dropped) end--;

  if (end === point + 1) {
    if (roundsUp) whole = `${Number(whole) + 1}`;
    return whole === '0' ? whole : sign + whole;
  }
  const last = String.fromCharCode(text.charCodeAt(end - 1) + (roundsUp ? 1 : 0));
  return sign + (format.compressed && whole === '0' ? '' : whole) + text.slice(point, end - 1) + last;
}
