// The operators of SassScript. On anything but numbers, most of them join their operands as text.
import { active } from '../source/active-level.js';
import { ScriptError } from '../source/errors.js';
import {
  addNumbers,
  alignedValue,
  divideNumbers,
  moduloNumbers,
  multiplyNumbers,
  subtractNumbers,
} from './arithmetic.js';
import { fuzzyGreaterOrEqual, fuzzyGreaterThan, fuzzyLessOrEqual, fuzzyLessThan } from './fuzzy.js';
import { separatorOf } from './list.js';
import { SassNumber } from './number.js';
import { describeValue, toCss } from './serialize.js';
import { SassString } from './string.js';
import { ValueKind, type Value } from './value.js';

export function add(left: Value, right: Value): Value {
  if (left.kind === ValueKind.String) {
    return new SassString(left.text + (right.kind === ValueKind.String ? right.text : toCss(right)), left.quoted);
  }
  if (left.kind === ValueKind.Number && right.kind === ValueKind.Number) return addNumbers(left, right);
  if (right.kind === ValueKind.String) return new SassString(toCss(left) + right.text, right.quoted);
  if (refusesSum(left, right)) throw meaningless(left, '+', right);
  return join(left, '', right);
}

export function subtract(left: Value, right: Value): Value {
  if (left.kind === ValueKind.Number && right.kind === ValueKind.Number) return subtractNumbers(left, right);
  if (refusesSum(left, right)) throw meaningless(left, '-', right);
  return join(left, '-', right);
}

export function multiply(left: Value, right: Value): Value {
  if (left.kind === ValueKind.Number && right.kind === ValueKind.Number) return multiplyNumbers(left, right);
  throw meaningless(left, '*', right);
}

export function divide(left: Value, right: Value): Value {
  if (left.kind === ValueKind.Number && right.kind === ValueKind.Number) return divideNumbers(left, right);
  if (left.kind === ValueKind.Color && isNumberOrColor(right)) throw meaningless(left, '/', right);
  return join(left, '/', right);
}

export function modulo(left: Value, right: Value): Value {
  if (left.kind === ValueKind.Number && right.kind === ValueKind.Number) return moduloNumbers(left, right);
  throw meaningless(left, '%', right);
}

export function lessThan(left: Value, right: Value): boolean {
  if (left.kind !== ValueKind.Number || right.kind !== ValueKind.Number) throw meaningless(left, '<', right);
  return fuzzyLessThan(left.value, alignedValue(left, right));
}

export function lessOrEqual(left: Value, right: Value): boolean {
  if (left.kind !== ValueKind.Number || right.kind !== ValueKind.Number) throw meaningless(left, '<=', right);
  return fuzzyLessOrEqual(left.value, alignedValue(left, right));
}

export function greaterThan(left: Value, right: Value): boolean {
  if (left.kind !== ValueKind.Number || right.kind !== ValueKind.Number) throw meaningless(left, '>', right);
  return fuzzyGreaterThan(left.value, alignedValue(left, right));
}

export function greaterOrEqual(left: Value, right: Value): boolean {
  if (left.kind !== ValueKind.Number || right.kind !== ValueKind.Number) throw meaningless(left, '>=', right);
  return fuzzyGreaterOrEqual(left.value, alignedValue(left, right));
}

/** The `=` of old Microsoft filters, as in `alpha(opacity=50)`. */
export function singleEquals(left: Value, right: Value): Value {
  return join(left, '=', right);
}

export function unaryPlus(operand: Value): Value {
  return operand.kind === ValueKind.Number ? operand : withSign('+', operand);
}

export function unaryMinus(operand: Value): Value {
  // Dart Sass negates a number with complex units as text.
  if (operand.kind !== ValueKind.Number || operand.units.isComplex) return withSign('-', operand);
  return new SassNumber(-operand.value, operand.units);
}

export function unarySlash(operand: Value): Value {
  return new SassString(`/${toCss(operand)}`, false);
}

function withSign(sign: string, operand: Value): SassString {
  if (operand.kind !== ValueKind.Calculation) return new SassString(sign + toCss(operand), false);
  throw new ScriptError(`A calculation takes no sign, as in ${sign}${describeValue(operand)}. Multiply inside calc().`);
}

function join(left: Value, operator: string, right: Value): SassString {
  return new SassString(toCss(left) + operator + toCss(right), false);
}

function isNumberOrColor(value: Value): boolean {
  return value.kind === ValueKind.Number || value.kind === ValueKind.Color;
}

/** These look like arithmetic, so joining them as text would hide a mistake. */
function refusesSum(left: Value, right: Value): boolean {
  if (left.kind === ValueKind.Calculation || right.kind === ValueKind.Calculation) return true;
  return isNumberOrColor(left) && isNumberOrColor(right);
}

function meaningless(left: Value, operator: string, right: Value): ScriptError {
  const kinds = [left.kind, right.kind];
  let advice = `"${operator}" needs a number on each side.`;
  if (kinds.includes(ValueKind.Color)) advice = 'Use the functions of sass:color to work with a color.';
  else if (kinds.includes(ValueKind.Calculation)) advice = 'Arithmetic on a calculation belongs inside calc().';
  else if (active.level.slashSeparator && [left, right].some((value) => separatorOf(value) === 'slash')) {
    advice = 'In Sass 2, / makes a list. To divide, write math.div().';
  }
  return new ScriptError(`Cannot compute ${describeValue(left)} ${operator} ${describeValue(right)}. ${advice}`);
}
