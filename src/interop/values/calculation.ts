// CSS calculations. They stay as they were built, and are simplified when a custom function returns them.
import type { List, ValueObject } from 'immutable';
import {
  CalcOperation,
  type CalcValue,
  hashOf,
  SassCalculation as EngineCalculation,
  SassString as EngineString,
  serializeCalcValue,
  ValueKind,
} from '../../engine/values.js';
import { checkChoice, checkIterable, checkString, isAbsent, wrongType } from '../checks.js';
import { immutable } from './immutable.js';
import { SassNumber } from './number.js';
import { SassString } from './string.js';
import { faceOf, refuseConstruction, Value } from './value.js';

/** A string here must be unquoted. */
export type CalculationValue =
  SassNumber | SassCalculation | SassString | CalculationOperation | CalculationInterpolation;

export type CalculationOperator = '+' | '-' | '*' | '/';

/** The faces of the two parts of a calculation that are not values. */
const parts = new WeakMap<CalcValue, CalculationOperation | CalculationInterpolation>();

export class SassCalculation extends Value {
  /** @internal */
  declare readonly inner: EngineCalculation;

  private constructor() {
    super(refuseConstruction('SassCalculation', 'Use SassCalculation.calc(), min(), max() or clamp().'));
  }

  static calc(argument: CalculationValue): SassCalculation {
    return calculation('calc', [argument]);
  }

  static min(args: CalculationValue[] | List<CalculationValue>): SassCalculation {
    return calculation('min', checkIterable('The arguments of min()', args));
  }

  static max(args: CalculationValue[] | List<CalculationValue>): SassCalculation {
    return calculation('max', checkIterable('The arguments of max()', args));
  }

  /** `value` and `max` may be left out only where a string, such as `var(--range)`, could stand for them. */
  static clamp(min: CalculationValue, value?: CalculationValue, max?: CalculationValue): SassCalculation {
    const args = [min, value, max].filter((argument) => !isAbsent(argument));
    const isText = (argument: unknown): boolean =>
      argument instanceof SassString || argument instanceof CalculationInterpolation;
    if (args.length < 3 && !isText(min) && !isText(value)) {
      throw new TypeError(
        `clamp(${args.join(', ')}) needs 3 arguments, unless a SassString or CalculationInterpolation stands for several.`,
      );
    }
    return calculation('clamp', args);
  }

  get name(): string {
    return this.inner.name;
  }

  get arguments(): List<CalculationValue> {
    return immutable().List(this.inner.args.map(partOf));
  }
}

export class CalculationOperation implements ValueObject {
  /** @internal */
  readonly inner: CalcOperation;

  constructor(operator: CalculationOperator, left: CalculationValue, right: CalculationValue) {
    const checked = checkChoice('The operator of a calculation', operator, ['+', '-', '*', '/']);
    this.inner = new CalcOperation(checked, innerOfPart(left), innerOfPart(right));
    parts.set(this.inner, this);
  }

  get operator(): CalculationOperator {
    return this.inner.operator;
  }

  get left(): CalculationValue {
    return partOf(this.inner.left);
  }

  get right(): CalculationValue {
    return partOf(this.inner.right);
  }

  equals(other: unknown): boolean {
    return other instanceof CalculationOperation && SassCalculation.calc(this).equals(SassCalculation.calc(other));
  }

  hashCode(): number {
    return hashOf(this.inner);
  }

  toString(): string {
    return serializeCalcValue(this.inner);
  }
}

/** Text that a calculation keeps in parentheses. An unquoted {@link SassString} can do the same. */
export class CalculationInterpolation implements ValueObject {
  /** @internal */
  readonly inner: EngineString;

  constructor(value: string) {
    this.inner = new EngineString(`(${checkString('The value of a CalculationInterpolation', value)})`, false);
    parts.set(this.inner, this);
  }

  get value(): string {
    return this.inner.text.slice(1, -1);
  }

  equals(other: unknown): boolean {
    return other instanceof CalculationInterpolation && other.value === this.value;
  }

  hashCode(): number {
    return hashOf(this.inner);
  }

  toString(): string {
    return this.value;
  }
}

function calculation(name: string, args: readonly unknown[]): SassCalculation {
  return faceOf(SassCalculation, new EngineCalculation(name, args.map(innerOfPart)));
}

function innerOfPart(part: unknown): CalcValue {
  if (part instanceof SassNumber || part instanceof SassCalculation) return part.inner;
  if (part instanceof CalculationOperation || part instanceof CalculationInterpolation) return part.inner;
  if (part instanceof SassString && !part.hasQuotes) return part.inner;
  const expected =
    'a SassNumber, an unquoted SassString, a SassCalculation, a CalculationOperation or a CalculationInterpolation';
  throw wrongType('A part of a calculation', expected, part);
}

function partOf(inner: CalcValue): CalculationValue {
  switch (inner.kind) {
    case ValueKind.Number:
      return faceOf(SassNumber, inner);
    case ValueKind.Calculation:
      return faceOf(SassCalculation, inner);
    case ValueKind.String:
      return parts.get(inner) ?? faceOf(SassString, inner);
    case 'operation':
      return parts.get(inner) ?? new CalculationOperation(inner.operator, partOf(inner.left), partOf(inner.right));
  }
}
