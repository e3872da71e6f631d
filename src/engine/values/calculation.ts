// A CSS math function that could not be reduced to a number, and is left for the browser.
import type { SassNumber } from './number.js';
import type { SassString } from './string.js';
import { ValueKind } from './value.js';

export type CalcOperator = '+' | '-' | '*' | '/';

/** A string here is always unquoted. */
export type CalcValue = SassNumber | SassString | SassCalculation | CalcOperation;

export class SassCalculation {
  readonly kind: ValueKind.Calculation = ValueKind.Calculation;
  readonly name: string;
  readonly args: readonly CalcValue[];

  /** Takes the arguments as they are. `calculate` is what simplifies them. */
  constructor(name: string, args: readonly CalcValue[]) {
    this.name = name;
    this.args = args;
  }
}

/** Exists only inside a calculation, so its `kind` is none of a value's. */
export class CalcOperation {
  readonly kind = 'operation';
  readonly operator: CalcOperator;
  readonly left: CalcValue;
  readonly right: CalcValue;

  constructor(operator: CalcOperator, left: CalcValue, right: CalcValue) {
    this.operator = operator;
    this.left = left;
    this.right = right;
  }
}
