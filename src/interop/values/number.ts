// Numbers and their units. `convert` needs units of the same kind, and `coerce` also lets no units stand for any.
import type { List } from 'immutable';
import { ScriptError } from '../../engine/diagnostics.js';
import {
  assertInRange,
  assertNumber,
  assertUnit,
  assertUnitless,
  coerce,
  coerceTo,
  conversionFactor,
  convert,
  convertTo,
  fuzzyAsInt,
  multiplyUnits,
  SassNumber as EngineNumber,
  UNITLESS,
  unitOf,
  type Units,
  unitsOf,
} from '../../engine/values.js';
import { checkIterable, checkString, isAbsent, wrongType } from '../checks.js';
import { immutable } from './immutable.js';
import { faceOf, innerOf, integerOf, Value } from './value.js';

type UnitNames = string[] | List<string>;

export class SassNumber extends Value {
  /** @internal */
  declare readonly inner: EngineNumber;

  /** Units that cancel are converted away. */
  constructor(value: number, unit?: string | { numeratorUnits?: UnitNames; denominatorUnits?: UnitNames }) {
    if (typeof value !== 'number') throw wrongType('The value of a SassNumber', 'a number', value);
    super(
      typeof unit === 'string'
        ? new EngineNumber(value, unit === '' ? UNITLESS : unitOf(unit))
        : cancelled(value, unitsFrom(unit?.numeratorUnits, unit?.denominatorUnits)),
    );
  }

  get value(): number {
    return this.inner.value;
  }

  /** Whether it is a whole number, to Sass's precision. */
  get isInt(): boolean {
    return this.asInt !== null;
  }

  get asInt(): number | null {
    return fuzzyAsInt(this.value) ?? null;
  }

  get numeratorUnits(): List<string> {
    return immutable().List(this.inner.units.numerators);
  }

  get denominatorUnits(): List<string> {
    return immutable().List(this.inner.units.denominators);
  }

  get hasUnits(): boolean {
    return this.inner.hasUnits;
  }

  assertInt(name?: string): number {
    return integerOf(this.inner, name);
  }

  /** Returns the value, or the end of the range that it equals to Sass's precision. */
  assertInRange(min: number, max: number, name?: string): number {
    return assertInRange(this.inner, min, max, name);
  }

  assertNoUnits(name?: string): SassNumber {
    assertUnitless(this.inner, name);
    return this;
  }

  assertUnit(unit: string, name?: string): SassNumber {
    assertUnit(this.inner, unit, name);
    return this;
  }

  /** Whether `unit` is its one unit. */
  hasUnit(unit: string): boolean {
    return this.inner.hasUnit(unit);
  }

  /** Whether it has one unit, and that converts to `unit`. */
  compatibleWithUnit(unit: string): boolean {
    const own = this.inner.units.single;
    return own !== undefined && conversionFactor(own, unit) !== undefined;
  }

  convert(newNumerators: UnitNames, newDenominators: UnitNames, name?: string): SassNumber {
    const target = unitsFrom(newNumerators, newDenominators);
    return faceOf(SassNumber, cancelled(convertTo(this.inner, target, name), target));
  }

  convertValue(newNumerators: UnitNames, newDenominators: UnitNames, name?: string): number {
    return convertTo(this.inner, unitsFrom(newNumerators, newDenominators), name);
  }

  convertToMatch(other: SassNumber, name?: string, otherName?: string): SassNumber {
    const value = this.convertValueToMatch(other, name, otherName);
    return faceOf(SassNumber, other.inner.withValue(value));
  }

  convertValueToMatch(other: SassNumber, name?: string, otherName?: string): number {
    return matched(convert, this, other, name, otherName);
  }

  coerce(newNumerators: UnitNames, newDenominators: UnitNames, name?: string): SassNumber {
    const target = unitsFrom(newNumerators, newDenominators);
    return faceOf(SassNumber, cancelled(coerceTo(this.inner, target, name), target));
  }

  coerceValue(newNumerators: UnitNames, newDenominators: UnitNames, name?: string): number {
    return coerceTo(this.inner, unitsFrom(newNumerators, newDenominators), name);
  }

  coerceToMatch(other: SassNumber, name?: string, otherName?: string): SassNumber {
    const value = this.coerceValueToMatch(other, name, otherName);
    return faceOf(SassNumber, other.inner.withValue(value));
  }

  coerceValueToMatch(other: SassNumber, name?: string, otherName?: string): number {
    return matched(coerce, this, other, name, otherName);
  }
}

function unitsFrom(numerators: UnitNames | undefined, denominators: UnitNames | undefined): Units {
  const names = (given: UnitNames | undefined): string[] =>
    isAbsent(given) ? [] : checkIterable('A list of units', given).map((unit) => checkString('A unit', unit));
  return unitsOf(names(numerators), names(denominators));
}

function cancelled(value: number, { numerators, denominators }: Units): EngineNumber {
  const product = multiplyUnits(value, unitsOf(numerators, []), unitsOf([], denominators));
  return new EngineNumber(product.value, product.units);
}

function matched(by: typeof convert, own: SassNumber, other: Value, name?: string, otherName?: string): number {
  const target = assertNumber(innerOf(other, 'The number to match'), otherName);
  const value = by(own.value, own.inner.units, target.units);
  if (value !== undefined) return value;
  const whose = otherName === undefined ? '' : `$${otherName}, `;
  throw new ScriptError(`${String(own)} has units that are incompatible with those of ${whose}${String(other)}.`, name);
}
