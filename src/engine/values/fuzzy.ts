// Sass tells numbers apart to one place beyond the ten that it prints, so that rounding errors stay unseen.

const EPSILON = 1e-11;
const INVERSE_EPSILON = 1e11;

/** Halves go away from zero, where `Math.round` takes them upward. */
export function roundHalfAway(number: number): number {
  return number < 0 ? 0 - Math.round(-number) : Math.round(number) + 0;
}

/** The same for any two numbers that are fuzzily equal. */
export function fuzzyBucket(number: number): number {
  return roundHalfAway(number * INVERSE_EPSILON);
}

export function fuzzyEquals(a: number, b: number): boolean {
  return a === b || (Math.abs(a - b) <= EPSILON && fuzzyBucket(a) === fuzzyBucket(b));
}

/** A small integer, the same for any two numbers that are fuzzily equal. */
export function fuzzyHash(number: number): number {
  return (fuzzyBucket(number) % 0x3fffffdd) | 0;
}

export function fuzzyLessThan(a: number, b: number): boolean {
  return a < b && !fuzzyEquals(a, b);
}

export function fuzzyLessOrEqual(a: number, b: number): boolean {
  return a < b || fuzzyEquals(a, b);
}

export function fuzzyGreaterThan(a: number, b: number): boolean {
  return a > b && !fuzzyEquals(a, b);
}

export function fuzzyGreaterOrEqual(a: number, b: number): boolean {
  return a > b || fuzzyEquals(a, b);
}

/** The integer that `number` fuzzily equals, if any. Never a negative zero. */
export function fuzzyAsInt(number: number): number | undefined {
  if ((number | 0) === number) return number | 0;
  if (!Number.isFinite(number)) return undefined;
  const rounded = roundHalfAway(number);
  return fuzzyEquals(number, rounded) ? rounded : undefined;
}

export function fuzzyIsInt(number: number): boolean {
  return fuzzyAsInt(number) !== undefined;
}

/** The nearest integer. What is fuzzily a half goes away from zero. */
export function fuzzyRound(number: number): number {
  const floor = Math.floor(number);
  const fraction = number - floor;
  const down = number > 0 ? fuzzyLessThan(fraction, 0.5) : fuzzyLessOrEqual(fraction, 0.5);
  return (down ? floor : Math.ceil(number)) + 0;
}

export function fuzzyInRange(number: number, min: number, max: number): boolean {
  return fuzzyGreaterOrEqual(number, min) && fuzzyLessOrEqual(number, max);
}

/** `number`, snapped to an end of the range that it fuzzily equals; undefined if it lies outside. */
export function fuzzyCheckRange(number: number, min: number, max: number): number | undefined {
  if (fuzzyEquals(number, min)) return min;
  if (fuzzyEquals(number, max)) return max;
  return number > min && number < max ? number : undefined;
}
