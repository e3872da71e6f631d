// The base of the API's values. Each is a face on one of the engine's, so that equality, units and printing have one
// definition. Subclasses pass their engine value to `super`, and narrow `inner` with `declare`.
import type { List, ValueObject } from 'immutable';
import { ScriptError } from '../../engine/diagnostics.js';
import {
  fuzzyAsInt,
  type SassNumber as EngineNumber,
  assertNumber,
  equals,
  hashOf,
  inspect,
  isBracketed,
  isTruthy,
  lengthOf,
  NULL,
  type Separator,
  separatorOf,
  type Value as EngineValue,
  ValueKind,
  wrongValue,
} from '../../engine/values.js';
import { wrongType } from '../checks.js';
import type { SassBoolean } from './boolean.js';
import type { SassCalculation } from './calculation.js';
import type { SassFunction, SassMixin, SassModule } from './callables.js';
import type { SassMap } from './collections.js';
import type { SassColor } from './color.js';
import { reportDeprecatedUse } from './deprecated-use.js';
import { immutable } from './immutable.js';
import type { SassNumber } from './number.js';
import type { SassString } from './string.js';

/** Null is the separator of a list too short to have shown one. */
export type ListSeparator = ',' | '/' | ' ' | null;

/** @internal */
export const SEPARATORS: Readonly<Record<Separator, ListSeparator>> = {
  comma: ',',
  slash: '/',
  space: ' ',
  undecided: null,
};

/** What was put into a collection is the same object when it is taken out. */
const faces = new WeakMap<EngineValue, Value>();

/** A Sass value. None can be changed. Every value is also a list: a map of its pairs, and any other of itself. */
export abstract class Value implements ValueObject {
  /** @internal */
  readonly inner: EngineValue;

  /** @internal */
  protected constructor(inner: EngineValue) {
    this.inner = inner;
    faces.set(inner, this);
  }

  get asList(): List<Value> {
    return immutable().List([this]);
  }

  get hasBrackets(): boolean {
    return isBracketed(this.inner);
  }

  /** False for `false` and `null` alone. */
  get isTruthy(): boolean {
    return isTruthy(this.inner);
  }

  /** JavaScript's `null` for Sass's, and otherwise the value itself. */
  get realNull(): null | Value {
    return this.inner === NULL ? null : this;
  }

  get separator(): ListSeparator {
    return SEPARATORS[separatorOf(this.inner)];
  }

  /** Turns an index that counts from 1, or back from -1, into one for `asList`. `name` names the parameter. */
  sassIndexToListIndex(sassIndex: Value, name?: string): number {
    if (assertNumber(innerOf(sassIndex, 'An index'), name).hasUnits) {
      reportDeprecatedUse('function-units', `The unit of the index ${String(sassIndex)} is ignored. Remove it.`);
    }
    return zeroBased(sassIndex, 'list', lengthOf(this.inner), name);
  }

  /** The item of `asList` at `index`, which counts from 0, or back from -1. */
  get(index: number): Value | undefined {
    return index >= -1 && index < 1 ? this : undefined;
  }

  /** Like the other assertions, throws unless the value is of this type. `name` names the parameter in the error. */
  assertBoolean(name?: string): SassBoolean {
    return this.narrow(ValueKind.Boolean, 'a boolean', name);
  }

  assertCalculation(name?: string): SassCalculation {
    return this.narrow(ValueKind.Calculation, 'a calculation', name);
  }

  assertColor(name?: string): SassColor {
    return this.narrow(ValueKind.Color, 'a color', name);
  }

  assertFunction(name?: string): SassFunction {
    return this.narrow(ValueKind.Function, 'a function reference', name);
  }

  /** An empty list is a map too. */
  assertMap(name?: string): SassMap {
    return this.tryMap() ?? this.narrow(ValueKind.Map, 'a map', name);
  }

  assertMixin(name?: string): SassMixin {
    return this.narrow(ValueKind.Mixin, 'a mixin reference', name);
  }

  assertModule(name?: string): SassModule {
    return this.narrow(ValueKind.Module, 'a module', name);
  }

  assertNumber(name?: string): SassNumber {
    return this.narrow(ValueKind.Number, 'a number', name);
  }

  assertString(name?: string): SassString {
    return this.narrow(ValueKind.String, 'a string', name);
  }

  /** The value as a map, if it is one or is an empty list. */
  tryMap(): SassMap | null {
    return null;
  }

  /** As Sass's `==`. */
  equals(other: Value): boolean {
    return other instanceof Value && equals(this.inner, other.inner);
  }

  hashCode(): number {
    return hashOf(this.inner);
  }

  toString(): string {
    return inspect(this.inner);
  }

  /**
   * What `console.log()` and the messages about arguments show.
   * @internal
   */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  private narrow<T extends Value>(kind: ValueKind, wanted: string, name: string | undefined): T {
    if (this.inner.kind !== kind) throw wrongValue(wanted, this.inner, name ?? undefined);
    return this as Value as T;
  }
}

/**
 * The face of an engine value, made if need be as an instance of `type` without running its constructor.
 * @internal
 */
export function faceOf<T extends Value>(type: { readonly prototype: T }, inner: T['inner']): T {
  let face = faces.get(inner);
  if (face === undefined) {
    face = Object.assign(Object.create(type.prototype) as Value, { inner });
    faces.set(inner, face);
  }
  return face as T;
}

/** @internal */
export function innerOf(value: unknown, subject: string): EngineValue {
  if (!(value instanceof Value)) throw wrongType(subject, 'a sass.Value, such as a SassNumber or sassNull', value);
  return value.inner;
}

/** @internal */
export function integerOf(number: EngineNumber, name: string | undefined): number {
  const integer = fuzzyAsInt(number.value);
  if (integer === undefined) throw wrongValue('an integer', number, name);
  return integer;
}

/** @internal */
export function zeroBased(sassIndex: Value, of: 'list' | 'string', length: number, name: string | undefined): number {
  const index = integerOf(assertNumber(innerOf(sassIndex, 'An index'), name), name);
  if (index === 0) throw new ScriptError(`A ${of} has no index 0: Sass counts from 1, or back from -1.`, name);
  if (Math.abs(index) > length)
    throw new ScriptError(`The index ${index} is invalid for a ${of} of length ${length}.`, name);
  return index < 0 ? length + index : index - 1;
}

/** @internal */
export function refuseConstruction(className: string, remedy: string): never {
  throw new TypeError(`A ${className} cannot be constructed directly. ${remedy}`);
}
