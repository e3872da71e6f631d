// Double-double arithmetic, and the series that give logarithms and sines in it. It is exact enough, and slow.

/** A number held as the sum of two doubles, which gives about 32 digits. `high` is the sum, rounded. */
export interface Wide {
  readonly high: number;
  readonly low: number;
}

/** Multiplying by this cuts a double into halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;

/** Brings each series below 1e-22 over its reduced range. */
const SERIES_TERMS = 13;

export const LN_2: Wide = { high: Math.LN2, low: 2.3190468138462996e-17 };

/** What π/2 has beyond its nearest double. */
const HALF_PI_REST: Wide = { high: 6.123233995736766e-17, low: -1.4973849048591698e-33 };

export function wide(value: number): Wide {
  return { high: value, low: 0 };
}

function exactSum(a: number, b: number): Wide {
  return { high: a + b, low: sumError(a, b) };
}

/** What rounding takes from `a + b`. */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** What rounding takes from `a * b`. */
export function productError(a: number, b: number): number {
  const a1 = SPLITTER * a - (SPLITTER * a - a);
  const b1 = SPLITTER * b - (SPLITTER * b - b);
  const a2 = a - a1;
  const b2 = b - b1;
  return a1 * b1 - a * b + a1 * b2 + a2 * b1 + a2 * b2;
}

export function plus(a: Wide, b: Wide): Wide {
  const sum = exactSum(a.high, b.high);
  return exactSum(sum.high, sum.low + a.low + b.low);
}

export function times(a: Wide, b: Wide): Wide {
  const high = a.high * b.high;
  return exactSum(high, productError(a.high, b.high) + a.high * b.low + a.low * b.high);
}

function over(a: Wide, b: Wide): Wide {
  const quotient = a.high / b.high;
  return exactSum(quotient, plus(a, times(b, wide(-quotient))).high / b.high);
}

/** By the series of 2 atanh(s), once powers of two are taken out. */
export function logarithm(value: number): Wide {
  const exponent = Math.round(Math.log2(value));
  const mantissa = value / 2 ** exponent;
  const s = over(exactSum(mantissa, -1), exactSum(mantissa, 1));
  const square = times(s, s);
  let series = wide(0);
  for (let n = 2 * SERIES_TERMS + 1; n > 0; n -= 2) series = plus(times(series, square), over(wide(2), wide(n)));
  return plus(times(series, s), times(LN_2, wide(exponent)));
}

/** The sine of `radians` plus some right angles, by Taylor's series around the nearest right angle. */
export function shiftedSine(radians: number, rightAngles: number): Wide {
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
