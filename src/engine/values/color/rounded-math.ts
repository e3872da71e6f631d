// Powers and trigonometry, rounded to the nearest double.
// V8's are off by one in the last place up to a tenth of the time, and those of Dart Sass's C library hardly ever are.
// That would show in CSS: a gamma curve is so steep at zero that it turns an error of 1e-16 into one of 1e-7.

/** A number held as the sum of two doubles, which gives about 32 digits. `high` is the sum, rounded. */
interface Wide {
  readonly high: number;
  readonly low: number;
}

/** Multiplying by this cuts a double into halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;

/** Beyond this or its reciprocal, the parts of a `Wide` could overflow or vanish, and V8's result is kept. */
const SIZE_LIMIT = 1e100;

/** Brings each series below 1e-22 over its reduced range. */
const SERIES_TERMS = 13;

const LN_2: Wide = { high: Math.LN2, low: 2.3190468138462996e-17 };

/** What π/2 has beyond its nearest double. */
const HALF_PI_REST: Wide = { high: 6.123233995736766e-17, low: -1.4973849048591698e-33 };

function wide(value: number): Wide {
  return { high: value, low: 0 };
}

function exactSum(a: number, b: number): Wide {
  const high = a + b;
  const partOfB = high - a;
  return { high, low: a - (high - partOfB) + (b - partOfB) };
}

function upperHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}

function plus(a: Wide, b: Wide): Wide {
  const sum = exactSum(a.high, b.high);
  return exactSum(sum.high, sum.low + a.low + b.low);
}

function times(a: Wide, b: Wide): Wide {
  const high = a.high * b.high;
  const a1 = upperHalf(a.high);
  const b1 = upperHalf(b.high);
  const a2 = a.high - a1;
  const b2 = b.high - b1;
  const error = a1 * b1 - high + a1 * b2 + a2 * b1 + a2 * b2;
  return exactSum(high, error + a.high * b.low + a.low * b.high);
}

function over(a: Wide, b: Wide): Wide {
  const quotient = a.high / b.high;
  return exactSum(quotient, plus(a, times(b, wide(-quotient))).high / b.high);
}

function isModerate(size: number): boolean {
  return size > 1 / SIZE_LIMIT && size < SIZE_LIMIT;
}

/** By the series of 2 atanh(s), once powers of two are taken out. */
function logarithm(value: number): Wide {
  const exponent = Math.round(Math.log2(value));
  const mantissa = value / 2 ** exponent;
  const s = over(exactSum(mantissa, -1), exactSum(mantissa, 1));
  const square = times(s, s);
  let series = wide(0);
  for (let n = 2 * SERIES_TERMS + 1; n > 0; n -= 2) series = plus(times(series, square), over(wide(2), wide(n)));
  return plus(times(series, s), times(LN_2, wide(exponent)));
}

/** `base` must not be negative. */
export function power(base: number, exponent: number): number {
  const estimate = Math.pow(base, exponent);
  if (!isModerate(base) || !isModerate(estimate)) return estimate;
  const shortfall = plus(times(logarithm(base), wide(exponent)), times(logarithm(estimate), wide(-1)));
  return estimate + estimate * shortfall.high;
}

/** The sine of `radians` plus some right angles, by Taylor's series around the nearest right angle. */
function shiftedSine(radians: number, rightAngles: number): Wide {
  const nearest = Math.round(radians / (Math.PI / 2));
  const back = wide(-nearest);
  const offset = plus(plus(wide(radians), times(wide(Math.PI / 2), back)), times(HALF_PI_REST, back));
  const square = times(offset, offset);
  const quadrant = (nearest + rightAngles) & 3;
  const isCosine = quadrant % 2 === 1;
  let series = wide(1);
  for (let n = 2 * SERIES_TERMS - (isCosine ? 1 : 0); n > 0; n -= 2) {
    series = plus(wide(1), over(times(series, square), wide(-n * (n + 1))));
  }
  return times(isCosine ? series : times(series, offset), wide(quadrant < 2 ? 1 : -1));
}

/** For angles within a few turns. */
export function sine(radians: number): number {
  return shiftedSine(radians, 0).high;
}

/** For angles within a few turns. */
export function cosine(radians: number): number {
  return shiftedSine(radians, 1).high;
}

/** As `Math.atan2`, improved by one step of Newton's method. */
export function angleOf(y: number, x: number): number {
  const estimate = Math.atan2(y, x);
  if (!isModerate(Math.abs(x)) || !isModerate(Math.abs(y))) return estimate;
  const across = plus(times(wide(y), shiftedSine(estimate, 1)), times(wide(-x), shiftedSine(estimate, 0)));
  return estimate + across.high / Math.hypot(x, y);
}
