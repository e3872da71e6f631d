// The operands of a calculation: which are valid together, and the operators between them.
import { ScriptError } from '../source/errors.js';
import {
  addNumbers,
  areComparable,
  areCompatible,
  divideNumbers,
  multiplyNumbers,
  subtractNumbers,
} from './arithmetic.js';
import type { CallContext } from './built-in.js';
import { CalcOperation, type CalcOperator, type CalcValue } from './calculation.js';
import { fuzzyLessThan } from './fuzzy.js';
import type { SassNumber } from './number.js';
import { inspect } from './serialize.js';
import { SassString } from './string.js';
import type { Units } from './units.js';
import { ValueKind } from './value.js';

/** A fault that lies in one argument of a calculation, and is best shown there. */
export class CalcArgumentError extends ScriptError {
  /** Counts from 0. */
  readonly index: number;

  constructor(message: string, index: number) {
    super(message);
    this.index = index;
  }
}

export interface OperateOptions {
  /** False where the text must stay as written, as in `@supports`. */
  readonly simplify: boolean;
  /** The name of the enclosing `min()`, `max()`, `round()` or `abs()`, which also exist as Sass functions. */
  readonly legacy: string | undefined;
  readonly context: CallContext;
}

/** The units that CSS defines, by what they measure. Any other unit may turn out to be anything. */
const DIMENSIONS = [
  /^(?:r?(?:em|ex|cap|ch|ic|lh)|(?:[lsd]?v|cq)(?:w|h|i|b|min|max)|cm|mm|q|in|pt|pc|px)$/i,
  /^(?:deg|grad|rad|turn)$/i,
  /^m?s$/i,
  /^k?hz$/i,
  /^dp(?:i|cm|px)$/i,
];

/** Text that may expand to more than one term, and so keeps the grouping that its `calc()` gave it. */
const MAY_HOLD_TERMS = /^var\(|[ \t\n\r\f/*]/i;

export function operate(operator: CalcOperator, left: CalcValue, right: CalcValue, options: OperateOptions): CalcValue {
  if (!options.simplify) return new CalcOperation(operator, left, right);
  left = simplifyOperand(left);
  right = simplifyOperand(right);
  if (operator === '+' || operator === '-') return sum(operator, left, right, options);
  if (left.kind !== ValueKind.Number || right.kind !== ValueKind.Number) {
    return new CalcOperation(operator, left, right);
  }
  return operator === '*' ? multiplyNumbers(left, right) : divideNumbers(left, right);
}

function sum(operator: '+' | '-', left: CalcValue, right: CalcValue, options: OperateOptions): CalcValue {
  if (left.kind === ValueKind.Number && right.kind === ValueKind.Number && canSum(left, right, options)) {
    return operator === '+' ? addNumbers(left, right) : subtractNumbers(left, right);
  }
  const conflict = findConflict([left, right]);
  if (conflict !== undefined) throw new ScriptError(conflict.message);
  if (right.kind === ValueKind.Number && fuzzyLessThan(right.value, 0)) {
    return new CalcOperation(operator === '+' ? '-' : '+', left, right.withValue(-right.value));
  }
  return new CalcOperation(operator, left, right);
}

function canSum(left: SassNumber, right: SassNumber, { legacy, context }: OperateOptions): boolean {
  if (areCompatible(left, right)) return true;
  if (legacy === undefined || !areComparable(left, right)) return false;
  context.deprecate(
    'global-builtin',
    () =>
      `${legacy}() will become the CSS function only, which cannot mix numbers with and without units.\n` +
      `Write math.${legacy}() to keep what this does now.`,
  );
  return true;
}

/** Takes off a `calc()` that has no purpose inside another calculation. */
export function simplifyOperand(operand: CalcValue): CalcValue {
  if (operand.kind === ValueKind.String && operand.quoted) {
    throw new ScriptError(`A calculation cannot hold the quoted string ${inspect(operand)}. Remove the quotes.`);
  }
  if (operand.kind !== ValueKind.Calculation || operand.name !== 'calc' || operand.args.length !== 1) return operand;
  const inner = operand.args[0];
  const needsGrouping = inner.kind === ValueKind.String && MAY_HOLD_TERMS.test(inner.text);
  return needsGrouping ? new SassString(`(${inner.text})`, false) : inner;
}

/** Throws if a browser is sure to reject the numbers among `args` as terms of one sum or comparison. */
export function assertPossiblyCompatible(args: readonly CalcValue[]): void {
  const conflict = findConflict(args);
  if (conflict !== undefined) throw new CalcArgumentError(conflict.message, conflict.index);
}

function findConflict(args: readonly CalcValue[]): { message: string; index: number } | undefined {
  for (let index = 0; index < args.length; index++) {
    const number = args[index];
    if (number.kind === ValueKind.Number && number.units.isComplex) {
      return { message: `CSS has no unit for ${inspect(number)}, so it cannot be used here.`, index };
    }
  }
  const checked: Units[] = [];
  for (let index = 0; index < args.length - 1; index++) {
    const first = args[index];
    if (first.kind !== ValueKind.Number || checked.includes(first.units)) continue;
    checked.push(first.units);
    for (let next = index + 1; next < args.length; next++) {
      const second = args[next];
      if (second.kind !== ValueKind.Number || mayBeCompatible(first.units.single, second.units.single)) continue;
      const message = `${inspect(first)} and ${inspect(second)} have incompatible units, which no browser can combine.`;
      return { message, index };
    }
  }
  return undefined;
}

function mayBeCompatible(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  if (a === b || a === '%' || b === '%') return true;
  const first = DIMENSIONS.find((dimension) => dimension.test(a));
  return first === undefined || first.test(b) || !DIMENSIONS.some((dimension) => dimension.test(b));
}
