// Checks that a value is what its user needs. `name` is the parameter that received it, without the `$`.
import { ScriptError } from '../source/errors.js';
import type { SassCalculation } from './calculation.js';
import type { SassFunction, SassMixin } from './callable.js';
import type { SassColor } from './color/color.js';
import { fuzzyAsInt, fuzzyCheckRange } from './fuzzy.js';
import { tryMap, type SassMap } from './map.js';
import type { SassNumber } from './number.js';
import { describeValue } from './serialize.js';
import type { SassString } from './string.js';
import { coerce, convert, unitsText, UNITLESS, type Units } from './units.js';
import { ValueKind, type SassBoolean, type Value } from './value.js';

/** `wanted` completes "Expected ...", as `a number` does. */
export function wrongValue(wanted: string, value: Value, name?: string): ScriptError {
  return new ScriptError(`Expected ${wanted}, but got ${describeValue(value)}.`, name);
}

export function assertNumber(value: Value, name?: string): SassNumber {
  if (value.kind === ValueKind.Number) return value;
  throw wrongValue('a number', value, name);
}

export function assertString(value: Value, name?: string): SassString {
  if (value.kind === ValueKind.String) return value;
  throw wrongValue('a string', value, name);
}

export function assertColor(value: Value, name?: string): SassColor {
  if (value.kind === ValueKind.Color) return value;
  throw wrongValue('a color', value, name);
}

export function assertMap(value: Value, name?: string): SassMap {
  const map = tryMap(value);
  if (map !== undefined) return map;
  throw wrongValue('a map', value, name);
}

export function assertBoolean(value: Value, name?: string): SassBoolean {
  if (value.kind === ValueKind.Boolean) return value;
  throw wrongValue('true or false', value, name);
}

export function assertCalculation(value: Value, name?: string): SassCalculation {
  if (value.kind === ValueKind.Calculation) return value;
  throw wrongValue('a calculation', value, name);
}

export function assertFunction(value: Value, name?: string): SassFunction {
  if (value.kind === ValueKind.Function) return value;
  throw wrongValue('a function from meta.get-function()', value, name);
}

export function assertMixin(value: Value, name?: string): SassMixin {
  if (value.kind === ValueKind.Mixin) return value;
  throw wrongValue('a mixin from meta.get-mixin()', value, name);
}

/** The integer that `number` fuzzily equals, whatever its units. */
export function assertInt(number: SassNumber, name?: string): number {
  const integer = fuzzyAsInt(number.value);
  if (integer !== undefined) return integer;
  throw wrongValue('a whole number', number, name);
}

/** Returns the number's value. */
export function assertUnitless(number: SassNumber, name?: string): number {
  if (number.units === UNITLESS) return number.value;
  throw wrongValue('a number without units', number, name);
}

/** Returns the number's value. */
export function assertUnit(number: SassNumber, unit: string, name?: string): number {
  if (number.hasUnit(unit)) return number.value;
  throw wrongValue(`a number in ${unit}`, number, name);
}

/** The number's value, snapped to an end of the range that it fuzzily equals. `unit` is for the message. */
export function assertInRange(number: SassNumber, min: number, max: number, name?: string, unit?: string): number {
  const value = fuzzyCheckRange(number.value, min, max);
  if (value !== undefined) return value;
  const suffix = unit ?? unitsText(number.units);
  throw wrongValue(`a number from ${min}${suffix} to ${max}${suffix}`, number, name);
}

/** The number's value in `units`. If either side has none, the value is taken as it is. */
export function coerceTo(number: SassNumber, units: Units, name?: string): number {
  const value = coerce(number.value, number.units, units);
  if (value !== undefined) return value;
  throw inconvertible(number, units, name);
}

/** The number's value in `units`. No units match only no units. */
export function convertTo(number: SassNumber, units: Units, name?: string): number {
  const value = convert(number.value, number.units, units);
  if (value !== undefined) return value;
  throw inconvertible(number, units, name);
}

function inconvertible(number: SassNumber, units: Units, name: string | undefined): ScriptError {
  const wanted = units === UNITLESS ? 'without units' : `in units that convert to ${unitsText(units)}`;
  return wrongValue(`a number ${wanted}`, number, name);
}
