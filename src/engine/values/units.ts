// The units of a number, and the conversions between them. Units are interned: equal lists are one object.
import { MAX_UNITS, tooLarge } from './size-limits.js';

/** A unit measures `times / per` of its dimension's first unit. Two factors keep conversions exactly rounded. */
interface Scale {
  readonly base: string;
  readonly times: number;
  readonly per: number;
  /** For metric lengths, which convert among themselves without passing through inches. */
  readonly perCentimetre: number;
}

function scale(base: string, times: number, per: number, perCentimetre = 0): Scale {
  return { base, times, per, perCentimetre };
}

const SCALES = new Map<string, Scale>([
  ['in', scale('in', 1, 1)],
  ['cm', scale('in', 1, 2.54, 1)],
  ['mm', scale('in', 1, 25.4, 10)],
  ['q', scale('in', 1, 101.6, 40)],
  ['pc', scale('in', 1, 6)],
  ['pt', scale('in', 1, 72)],
  ['px', scale('in', 1, 96)],
  ['deg', scale('deg', 1, 1)],
  ['grad', scale('deg', 9, 10)],
  ['rad', scale('deg', 180, Math.PI)],
  ['turn', scale('deg', 360, 1)],
  ['s', scale('s', 1, 1)],
  ['ms', scale('s', 1, 1000)],
  ['Hz', scale('Hz', 1, 1)],
  ['kHz', scale('Hz', 1000, 1)],
  ['dpi', scale('dpi', 1, 1)],
  ['dpcm', scale('dpi', 2.54, 1)],
  ['dppx', scale('dpi', 96, 1)],
]);

export interface Units {
  readonly numerators: readonly string[];
  readonly denominators: readonly string[];
  /** The unit, if there is exactly one and it is a numerator. */
  readonly single: string | undefined;
  /** More than one numerator, or any denominator. */
  readonly isComplex: boolean;
}

function createUnits(numerators: readonly string[], denominators: readonly string[]): Units {
  const isComplex = numerators.length > 1 || denominators.length > 0;
  return { numerators, denominators, single: isComplex ? undefined : numerators[0], isComplex };
}

export const UNITLESS: Units = createUnits([], []);

const singleUnits = new Map<string, Units>();
const complexUnits = new Map<string, Units>();

export function unitOf(name: string): Units {
  let units = singleUnits.get(name);
  if (units === undefined) singleUnits.set(name, (units = createUnits([name], UNITLESS.denominators)));
  return units;
}

/** The units as given: nothing is cancelled. */
export function unitsOf(numerators: readonly string[], denominators: readonly string[]): Units {
  if (denominators.length === 0 && numerators.length < 2) {
    return numerators.length === 0 ? UNITLESS : unitOf(numerators[0]);
  }
  if (numerators.length + denominators.length > MAX_UNITS) throw tooLarge('number', `${MAX_UNITS} units`);
  const key = JSON.stringify([numerators, denominators]);
  let units = complexUnits.get(key);
  if (units === undefined) complexUnits.set(key, (units = createUnits(numerators.slice(), denominators.slice())));
  return units;
}

/** As `math.unit()` gives it: `px`, `px*em/s`, `(s*s)^-1`. */
export function unitsText(units: Units): string {
  const above = units.numerators.join('*');
  const count = units.denominators.length;
  if (count === 0) return above;
  const below = count === 1 ? units.denominators[0] : `(${units.denominators.join('*')})`;
  return units.numerators.length === 0 ? `${below}^-1` : `${above}/${below}`;
}

/** How many of `to` make one `from`; undefined if they measure different things. */
export function conversionFactor(from: string, to: string): number | undefined {
  if (from === to) return 1;
  const source = SCALES.get(from);
  const target = SCALES.get(to);
  if (source === undefined || target === undefined || source.base !== target.base) return undefined;
  if (source.perCentimetre !== 0 && target.perCentimetre !== 0) return target.perCentimetre / source.perCentimetre;
  return (source.times * target.per) / (source.per * target.times);
}

/** Removes from `pool` the first unit that converts to `unit`, and returns it. */
function takeConvertible(pool: string[], unit: string): string | undefined {
  const index = pool.findIndex((candidate) => conversionFactor(candidate, unit) !== undefined);
  return index < 0 ? undefined : pool.splice(index, 1)[0];
}

/** `value`, measured in `to` in place of `from`; undefined if they differ in kind. No units match only no units. */
export function convert(value: number, from: Units, to: Units): number | undefined {
  if (from === to) return value;
  if (from.single !== undefined && to.single !== undefined) {
    const factor = conversionFactor(from.single, to.single);
    return factor === undefined ? undefined : value * factor;
  }
  if (from.numerators.length !== to.numerators.length || from.denominators.length !== to.denominators.length) {
    return undefined;
  }
  const numerators = from.numerators.slice();
  for (const unit of to.numerators) {
    const match = takeConvertible(numerators, unit);
    if (match === undefined) return undefined;
    value *= conversionFactor(match, unit) ?? 1;
  }
  const denominators = from.denominators.slice();
  for (const unit of to.denominators) {
    const match = takeConvertible(denominators, unit);
    if (match === undefined) return undefined;
    value /= conversionFactor(match, unit) ?? 1;
  }
  return value;
}

/** Like `convert`, but no units match any. */
export function coerce(value: number, from: Units, to: Units): number | undefined {
  return from === UNITLESS || to === UNITLESS ? value : convert(value, from, to);
}

/** `value` in the first unit of each dimension, so that numbers in different units can be hashed alike. */
export function canonicalValue(value: number, units: Units): number {
  return units === UNITLESS ? value : (value * baseFactor(units.numerators)) / baseFactor(units.denominators);
}

function baseFactor(names: readonly string[]): number {
  let product = 1;
  for (const name of names) {
    const known = SCALES.get(name);
    if (known !== undefined) product *= known.times / known.per;
  }
  return product;
}

export function invertUnits(units: Units): Units {
  return unitsOf(units.denominators, units.numerators);
}

/** The units of a product, and its `value` once the units that cancel have been converted away. */
export function multiplyUnits(value: number, left: Units, right: Units): { value: number; units: Units } {
  const numerators: string[] = [];
  const leftBelow = left.denominators.slice();
  const rightBelow = right.denominators.slice();
  for (const unit of left.numerators) {
    const match = takeConvertible(rightBelow, unit);
    if (match === undefined) numerators.push(unit);
    // The two forms differ in the last bit, which `meta.inspect()` shows.
    else if (left.isComplex) value /= conversionFactor(match, unit) ?? 1;
    else value *= conversionFactor(unit, match) ?? 1;
  }
  for (const unit of right.numerators) {
    const match = takeConvertible(leftBelow, unit);
    if (match === undefined) numerators.push(unit);
    else value /= conversionFactor(match, unit) ?? 1;
  }
  return { value, units: unitsOf(numerators, leftBelow.concat(rightBelow)) };
}
