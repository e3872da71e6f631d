// Powers and trigonometry, rounded to the nearest double.
// V8's are off by one in the last place up to a tenth of the time, and those of Dart Sass's C library hardly ever are.
// That would show in CSS: a gamma curve is so steep at zero that it turns an error of 1e-16 into one of 1e-7.
//
// Each function starts from the nearest entry of a table, which wide.ts fills on first use, and adds a short series.
// That is some twenty times quicker than the whole series.
import { LN_2, logarithm, plus, productError, shiftedSine, sumError, times, type Wide, wide } from './wide.js';

/** Beyond this or its reciprocal, the parts of a `Wide` could overflow or vanish, and V8's result is kept. */
const SIZE_LIMIT = 1e100;

/** Entries for each unit of the argument. More would shorten the series, but each costs a slow call to fill. */
const LOGARITHM_STEPS = 128;
const SINE_STEPS = 32;
/** The table of sines covers the angles of one turn. */
const MAX_TABLED_ANGLE = 7;
/** A bound on the error of a sine from the table. */
const SINE_ERROR = 2e-19;

/** Few enough bits that its product with an exponent is exact. */
const LN_2_HEAD = Math.fround(LN_2.high);
const LN_2_REST = LN_2.high - LN_2_HEAD + LN_2.low;

const logarithms = new Array<Wide | undefined>(LOGARITHM_STEPS + 1);
const sines = new Array<Wide | undefined>(2 * (MAX_TABLED_ANGLE * SINE_STEPS + 1));
const bits = new DataView(new ArrayBuffer(8));
/** The low part of the last result of `quickLogarithm` or `quickSine`, which thus allocate nothing. */
const lowPart = new Float64Array(1);

function isModerate(size: number): boolean {
  return size > 1 / SIZE_LIMIT && size < SIZE_LIMIT;
}

function quickLogarithm(value: number): number {
  bits.setFloat64(0, value);
  const top = bits.getUint16(0);
  const exponent = (top >> 4) - 1023;
  bits.setUint16(0, (top & 0xf) | 0x3ff0);
  const mantissa = bits.getFloat64(0);
  const step = (mantissa * LOGARITHM_STEPS + 0.5) | 0;
  const near = step / LOGARITHM_STEPS;
  const known = (logarithms[step - LOGARITHM_STEPS] ??= logarithm(near));

  // The logarithm of `mantissa / near` is 2 atanh(s).
  const sum = mantissa + near;
  const s = (mantissa - near) / sum;
  const restOfS = (mantissa - near - s * sum - productError(s, sum) - s * sumError(mantissa, near)) / sum;
  const square = s * s;
  const tail = 2 * restOfS + s * square * (2 / 3 + square * (2 / 5 + square * (2 / 7)));
  const head = exponent * LN_2_HEAD;
  const start = head + known.high;
  lowPart[0] = sumError(head, known.high) + sumError(start, 2 * s) + known.low + tail + exponent * LN_2_REST;
  return start + 2 * s;
}

/** `base` must not be negative. */
export function power(base: number, exponent: number): number {
  const estimate = Math.pow(base, exponent);
  if (!isModerate(base) || !isModerate(estimate)) return estimate;
  const wanted = quickLogarithm(base);
  const rest = productError(wanted, exponent) + lowPart[0] * exponent;
  const reached = quickLogarithm(estimate);
  return estimate + estimate * (wanted * exponent - reached + (rest - lowPart[0]));
}

/** The sine of an angle from 0 to `MAX_TABLED_ANGLE`, plus 0 or 1 right angles. */
function quickSine(radians: number, rightAngles: number): number {
  const step = (radians * SINE_STEPS + 0.5) | 0;
  const near = step / SINE_STEPS;
  const sine = (sines[2 * step] ??= shiftedSine(near, 0));
  const cosine = (sines[2 * step + 1] ??= shiftedSine(near, 1));
  const level = rightAngles === 0 ? sine : cosine;
  const slope = rightAngles === 0 ? cosine : sine;
  const offset = rightAngles === 0 ? radians - near : near - radians;
  const square = offset * offset;
  const cosineTail = -square * (1 / 2 - square * (1 / 24 - square * (1 / 720 - square / 40320)));
  const sineTail = -offset * square * (1 / 6 - square * (1 / 120 - square * (1 / 5040 - square / 362880)));
  const rise = slope.high * offset;
  const errors = sumError(level.high, rise) + productError(slope.high, offset) + level.low + slope.low * offset;
  lowPart[0] = errors + slope.high * sineTail + level.high * cosineTail;
  return level.high + rise;
}

function roundedSine(radians: number, rightAngles: number): number {
  if (radians >= 0 && radians <= MAX_TABLED_ANGLE) {
    const high = quickSine(radians, rightAngles);
    const result = high + (lowPart[0] - SINE_ERROR);
    if (result === high + (lowPart[0] + SINE_ERROR)) return result;
  }
  return shiftedSine(radians, rightAngles).high;
}

/** For angles within a few turns. */
export function sine(radians: number): number {
  return roundedSine(radians, 0);
}

/** For angles within a few turns. */
export function cosine(radians: number): number {
  return roundedSine(radians, 1);
}

/** As `Math.atan2`, improved by one step of Newton's method. */
export function angleOf(y: number, x: number): number {
  const estimate = Math.atan2(y, x);
  if (!isModerate(Math.abs(x)) || !isModerate(Math.abs(y))) return estimate;
  const size = Math.abs(estimate);
  const height = Math.abs(y);
  const length = Math.hypot(x, y);
  const cos = quickSine(size, 1);
  const rest = productError(height, cos) + height * lowPart[0];
  const sin = quickSine(size, 0);
  const step = (height * cos - x * sin + (rest - productError(x, sin) - x * lowPart[0])) / length;
  const result = size + (step - 2 * SINE_ERROR);
  if (result === size + (step + 2 * SINE_ERROR)) return y < 0 ? -result : result;
  const across = plus(times(wide(y), shiftedSine(estimate, 1)), times(wide(-x), shiftedSine(estimate, 0)));
  return estimate + across.high / length;
}
