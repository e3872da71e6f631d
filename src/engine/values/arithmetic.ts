// Arithmetic on numbers with units.
import { ScriptError } from '../source/errors.js';
import { SassNumber } from './number.js';
import { inspect } from './serialize.js';
import { coerce, invertUnits, multiplyUnits, unitsText, UNITLESS, type Units } from './units.js';

/** The value of `right` in the units of `left`. If either has none, the value is taken as it is. */
export function alignedValue(left: SassNumber, right: SassNumber): number {
  if (left.units === right.units) return right.value;
  const value = coerce(right.value, right.units, left.units);
  if (value !== undefined) return value;
  throw new ScriptError(
    `${inspect(left)} and ${inspect(right)} have incompatible units: ` +
      `${unitsText(right.units)} does not convert to ${unitsText(left.units)}.`,
  );
}

/** Whether they can be added and compared. A number without units goes with any. */
export function areComparable(a: SassNumber, b: SassNumber): boolean {
  return coerce(1, b.units, a.units) !== undefined;
}

/** Like `areComparable`, but as CSS sees it: a number without units goes only with another. */
export function areCompatible(a: SassNumber, b: SassNumber): boolean {
  return a.hasUnits === b.hasUnits && areComparable(a, b);
}

function sharedUnits(left: SassNumber, right: SassNumber): Units {
  return left.units === UNITLESS ? right.units : left.units;
}

export function addNumbers(left: SassNumber, right: SassNumber): SassNumber {
  return new SassNumber(left.value + alignedValue(left, right), sharedUnits(left, right));
}

export function subtractNumbers(left: SassNumber, right: SassNumber): SassNumber {
  return new SassNumber(left.value - alignedValue(left, right), sharedUnits(left, right));
}

export function multiplyNumbers(left: SassNumber, right: SassNumber): SassNumber {
  const value = left.value * right.value;
  if (left.units === UNITLESS || right.units === UNITLESS) return new SassNumber(value, sharedUnits(left, right));
  const product = multiplyUnits(value, left.units, right.units);
  return new SassNumber(product.value, product.units);
}

export function divideNumbers(left: SassNumber, right: SassNumber): SassNumber {
  const value = left.value / right.value;
  if (right.units === UNITLESS) return new SassNumber(value, left.units);
  if (left.units === right.units && !left.units.isComplex) return new SassNumber(value, UNITLESS);
  const quotient = multiplyUnits(value, left.units, invertUnits(right.units));
  return new SassNumber(quotient.value, quotient.units);
}

export function moduloNumbers(left: SassNumber, right: SassNumber): SassNumber {
  return new SassNumber(flooredModulo(left.value, alignedValue(left, right)), sharedUnits(left, right));
}

/** Counts a negative zero. */
export function isNegative(number: number): boolean {
  return number < 0 || Object.is(number, -0);
}

/** The remainder that has the sign of the divisor. */
export function flooredModulo(dividend: number, divisor: number): number {
  if (!Number.isFinite(dividend)) return NaN;
  if (Math.abs(divisor) === Infinity) return isNegative(dividend) === divisor < 0 ? dividend : NaN;
  let remainder = dividend % divisor;
  if (remainder === 0) return 0;
  if (remainder < 0) remainder += Math.abs(divisor);
  return divisor < 0 ? remainder + divisor : remainder;
}
