// Unary and binary operators. Numbers with the same units are worked out in place; the rest is up to `values/`.
import { SassError } from '../../source/errors.js';
import { type Span, textOf } from '../../source/file.js';
import { type BinaryOperation, type Expression, ExpressionKind, type UnaryOperation } from '../../ast/expressions.js';
import { equals } from '../../values/equality.js';
import { SassNumber } from '../../values/number.js';
import * as operators from '../../values/operators.js';
import { UNITLESS } from '../../values/units.js';
import { FALSE, NULL, TRUE, type Value, ValueKind } from '../../values/value.js';
import type { Machine } from '../machine.js';
import { callableLookup } from '../scope/callables.js';
import type { Code, Frame } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { isCalculationName, operatorSpan } from './calculation.js';
import { compileOperand, type Operand, valueOf } from './operands.js';

export function compileUnary(scope: Scope, node: UnaryOperation): Code {
  const { vm } = scope;
  const operand = scope.compile(node.operand);
  if (node.operator === 'not') {
    return (frame) => {
      const value = operand(frame);
      return value === FALSE || value === NULL ? TRUE : FALSE;
    };
  }
  const { unaryMinus, unaryPlus, unarySlash } = operators;
  const apply = node.operator === '-' ? unaryMinus : node.operator === '+' ? unaryPlus : unarySlash;
  return (frame) => {
    const value = operand(frame);
    vm.at = node;
    return apply(value);
  };
}

export function compileBinary(scope: Scope, node: BinaryOperation): Code {
  const { vm } = scope;
  if (scope.env.plainCss && node.operator !== '=' && node.operator !== '/') return refuseOperator(node);
  const left = compileOperand(scope, node.left);
  const right = compileOperand(scope, node.right);
  switch (node.operator) {
    case 'or':
      return or(left, right);
    case 'and':
      return and(left, right);
    case '==':
      return equality(left, right, TRUE, FALSE);
    case '!=':
      return equality(left, right, FALSE, TRUE);
    case '<':
      return comparison(vm, node, left, right, operators.lessThan);
    case '<=':
      return comparison(vm, node, left, right, operators.lessOrEqual);
    case '>':
      return comparison(vm, node, left, right, operators.greaterThan);
    case '>=':
      return comparison(vm, node, left, right, operators.greaterOrEqual);
    case '+':
      return sum(vm, node, left, right, 1, operators.add);
    case '-':
      return sum(vm, node, left, right, -1, operators.subtract);
    case '*':
      return product(vm, node, left, right);
    case '%':
      return general(vm, node, left, right, operators.modulo);
    case '=':
      return general(vm, node, left, right, operators.singleEquals);
    case '/':
      return slash(scope, node, left, right);
  }
}

type Operator<T> = (left: Value, right: Value) => T;

function refuseOperator(node: BinaryOperation): Code {
  return () => {
    const message =
      'Plain CSS has operators only inside calculations. Wrap this in calc(), or rename the file to .scss.';
    throw new SassError(message, operatorSpan(node));
  };
}

function or(left: Operand, right: Operand): Code {
  return (frame) => {
    const value = valueOf(left, frame);
    return value === FALSE || value === NULL ? valueOf(right, frame) : value;
  };
}

function and(left: Operand, right: Operand): Code {
  return (frame) => {
    const value = valueOf(left, frame);
    return value === FALSE || value === NULL ? value : valueOf(right, frame);
  };
}

function equality(left: Operand, right: Operand, ifEqual: Value, otherwise: Value): Code {
  return (frame) => {
    const a = valueOf(left, frame);
    const b = valueOf(right, frame);
    if (a.kind === ValueKind.String) return b.kind === ValueKind.String && a.text === b.text ? ifEqual : otherwise;
    if (b === NULL) return a === NULL ? ifEqual : otherwise;
    return equals(a, b) ? ifEqual : otherwise;
  };
}

function comparison(vm: Machine, node: Span, left: Operand, right: Operand, compare: Operator<boolean>): Code {
  return (frame) => {
    const a = valueOf(left, frame);
    const b = valueOf(right, frame);
    vm.at = node;
    return compare(a, b) ? TRUE : FALSE;
  };
}

function sum(vm: Machine, node: Span, left: Operand, right: Operand, sign: number, apply: Operator<Value>): Code {
  return (frame) => {
    const a = valueOf(left, frame);
    const b = valueOf(right, frame);
    if (a.kind === ValueKind.Number && b.kind === ValueKind.Number && a.units === b.units) {
      return new SassNumber(a.value + sign * b.value, a.units);
    }
    vm.at = node;
    return apply(a, b);
  };
}

function product(vm: Machine, node: Span, left: Operand, right: Operand): Code {
  return (frame) => {
    const a = valueOf(left, frame);
    const b = valueOf(right, frame);
    if (a.kind === ValueKind.Number && b.kind === ValueKind.Number && b.units === UNITLESS) {
      return new SassNumber(a.value * b.value, a.units);
    }
    vm.at = node;
    return operators.multiply(a, b);
  };
}

function general(vm: Machine, node: Span, left: Operand, right: Operand, apply: Operator<Value>): Code {
  return (frame) => {
    const a = valueOf(left, frame);
    const b = valueOf(right, frame);
    vm.at = node;
    return apply(a, b);
  };
}

function slash(scope: Scope, node: BinaryOperation, left: Operand, right: Operand): Code {
  const { vm } = scope;
  const { source } = scope.env;
  const warns = vm.reporter.wants(source, 'slash-div');
  let message: string | undefined;
  return (frame) => {
    const a = valueOf(left, frame);
    const b = valueOf(right, frame);
    vm.at = node;
    const result = operators.divide(a, b);
    if (a.kind !== ValueKind.Number || b.kind !== ValueKind.Number || result.kind !== ValueKind.Number) return result;
    if (node.allowsSlash && staysBesideSlash(scope, node.left, frame) && staysBesideSlash(scope, node.right, frame)) {
      return new SassNumber(result.value, result.units, [a, b]);
    }
    if (warns) {
      message ??= `This / will become a separator, and stop dividing, in Sass 2.\nWrite ${asDivision(node)}, or wrap it in calc().`;
      vm.reporter.warn(source, 'slash-div', message, node);
    }
    return result;
  };
}

/** Of all calls, only that of a CSS calculation leaves a slash beside it undivided. */
function staysBesideSlash(scope: Scope, operand: Expression, frame: Frame): boolean {
  if (operand.kind !== ExpressionKind.Call) return true;
  if (operand.namespace !== undefined || !isCalculationName(operand.name.toLowerCase())) return false;
  return callableLookup(scope, 'functions', undefined, operand.name).find(operand, frame) === undefined;
}

function asDivision(node: Expression): string {
  if (node.kind === ExpressionKind.Parenthesized) return asDivision(node.inner);
  if (node.kind !== ExpressionKind.Binary || node.operator !== '/') return textOf(node);
  return `math.div(${asDivision(node.left)}, ${asDivision(node.right)})`;
}
