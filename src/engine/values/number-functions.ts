// The mathematics that `sass:math` and the CSS math functions share.
import { ScriptError } from '../source/errors.js';
import { isNegative, moduloNumbers, subtractNumbers } from './arithmetic.js';
import { coerceTo, convertTo } from './assert.js';
import { roundHalfAway } from './fuzzy.js';
import { SassNumber } from './number.js';
import { inspect } from './serialize.js';
import { unitOf } from './units.js';

export type RoundingStrategy = 'nearest' | 'up' | 'down' | 'to-zero';

export function radiansOf(angle: SassNumber): number {
  return coerceTo(angle, unitOf('rad'), 'number');
}

export function angleOf(radians: number): SassNumber {
  return new SassNumber(radians * (180 / Math.PI), unitOf('deg'));
}

/** As IEEE 754 defines it. JavaScript differs in giving NaN for a base of 1 or -1 with an exponent that is not finite. */
export function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 2) return base * base;
  return exponent === 3 ? base * base * base : base ** exponent;
}

export function logarithm(number: number, base: number | undefined): number {
  return base === undefined ? Math.log(number) : Math.log(number) / Math.log(base);
}

/** In the units of the first number. */
export function hypotenuse(numbers: readonly SassNumber[]): SassNumber {
  const units = numbers[0].units;
  let sum = 0;
  numbers.forEach((number, i) => {
    const value = convertTo(number, units, `numbers[${i + 1}]`);
    sum += value * value;
  });
  return new SassNumber(Math.sqrt(sum), units);
}

export function arctangent2(y: SassNumber, x: SassNumber): SassNumber {
  return angleOf(Math.atan2(y.value, convertTo(x, y.units, 'x')));
}

/** The remainder that has the sign of the dividend. */
export function remainder(dividend: SassNumber, divisor: SassNumber): SassNumber {
  const result = moduloNumbers(dividend, divisor);
  if (isNegative(dividend.value) === isNegative(divisor.value)) return result;
  if (Math.abs(divisor.value) === Infinity) return dividend;
  return result.value === 0 ? result.withValue(-result.value) : subtractNumbers(result, divisor);
}

/** `round` is `Math.floor` or the like. */
export function toWhole(number: SassNumber, round: (value: number) => number): SassNumber {
  if (!Number.isFinite(number.value)) throw new ScriptError(`${inspect(number)} has no nearest whole number.`);
  // Adding zero turns a negative zero into a plain one.
  return number.withValue(round(number.value) + 0);
}

/** A multiple of `step`, whose units must convert to the number's. */
export function roundToStep(strategy: RoundingStrategy, number: SassNumber, step: SassNumber): SassNumber {
  const value = number.value;
  const size = convertTo(step, number.units);
  const infiniteStep = Math.abs(size) === Infinity;
  if (size === 0 || Number.isNaN(size) || Number.isNaN(value)) return number.withValue(NaN);
  if (!Number.isFinite(value)) return infiniteStep ? number.withValue(NaN) : number;
  if (infiniteStep) return number.withValue(roundToInfiniteStep(strategy, value));
  return number.withValue((countSteps(strategy, value, size) + 0) * size);
}

function countSteps(strategy: RoundingStrategy, value: number, size: number): number {
  const steps = value / size;
  if (strategy === 'nearest') return roundHalfAway(steps);
  const upward = strategy === 'to-zero' ? value < 0 : (strategy === 'up') === size > 0;
  return upward ? Math.ceil(steps) : Math.floor(steps);
}

/** The only multiples of an infinite step are the zeros and the infinities. */
function roundToInfiniteStep(strategy: RoundingStrategy, value: number): number {
  if (value === 0) return value;
  if (value > 0) return strategy === 'up' ? Infinity : 0;
  return strategy === 'down' ? -Infinity : -0;
}
