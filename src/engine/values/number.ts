// A number with its units.
import { UNITLESS, type Units } from './units.js';
import { ValueKind } from './value.js';

export class SassNumber {
  static {
    // Once a field has held something other than a number, V8 keeps whole numbers in it as they are. Otherwise the first
    // fraction would make it box every value, and unoptimised code would copy the box at every read.
    new SassNumber(undefined as never);
  }

  readonly kind: ValueKind.Number = ValueKind.Number;
  readonly value: number;
  readonly units: Units;
  /** The two numbers of `a/b`, if this is their quotient and still prints as it was written. */
  readonly slash: readonly [SassNumber, SassNumber] | undefined;

  constructor(value: number, units: Units = UNITLESS, slash?: readonly [SassNumber, SassNumber]) {
    this.value = value;
    this.units = units;
    this.slash = slash;
  }

  get hasUnits(): boolean {
    return this.units !== UNITLESS;
  }

  /** Whether `unit` is its one unit. */
  hasUnit(unit: string): boolean {
    return this.units.single === unit;
  }

  withValue(value: number): SassNumber {
    return new SassNumber(value, this.units);
  }

  withoutSlash(): SassNumber {
    return this.slash === undefined ? this : new SassNumber(this.value, this.units);
  }
}
