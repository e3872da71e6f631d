// Most operands are a literal or a local variable. Reading those in place spares a closure, and a call that V8 cannot inline.
import { type Expression, ExpressionKind } from '../../ast/expressions.js';
import { colorFromLiteral } from '../../values/color/color.js';
import { SassNumber } from '../../values/number.js';
import { SassString } from '../../values/string.js';
import { UNITLESS, unitOf } from '../../values/units.js';
import { NULL, sassBoolean, type Value } from '../../values/value.js';
import type { Code, Frame } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';

/** The slot of a local variable, the value of a literal, or code for anything else. */
export type Operand = number | Value | Code;

export function compileOperand(scope: Scope, node: Expression): Operand {
  return operandInPlace(scope, node) ?? scope.compile(node);
}

/** Undefined if it takes code. */
export function operandInPlace(scope: Scope, node: Expression): Operand | undefined {
  if (node.kind !== ExpressionKind.Variable) return literalValue(node);
  const slot = node.namespace === undefined ? scope.certainSlot(node.name, node.start) : -1;
  return slot < 0 ? undefined : slot;
}

export function valueOf(operand: Operand, frame: Frame): Value {
  if (typeof operand === 'number') return frame[operand] as Value;
  return typeof operand === 'function' ? operand(frame) : operand;
}

export function literalValue(node: Expression): Value | undefined {
  switch (node.kind) {
    case ExpressionKind.String: {
      const { plain } = node.text;
      return plain === undefined ? undefined : new SassString(plain, node.quoted);
    }
    case ExpressionKind.Number:
      return new SassNumber(node.value, node.unit === undefined ? UNITLESS : unitOf(node.unit));
    case ExpressionKind.Color:
      return colorFromLiteral(node.rgb, node.alpha, node.original);
    case ExpressionKind.Boolean:
      return sassBoolean(node.value);
    case ExpressionKind.Null:
      return NULL;
    default:
      return undefined;
  }
}
