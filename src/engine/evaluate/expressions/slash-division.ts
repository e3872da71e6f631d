// In Sass 2 `/` separates a list, and binds more loosely than any operator. In a calculation it still divides, so the
// tree of `1 + 2 / 4` has to be regrouped there.
import { type Expression, ExpressionKind, type BinaryOperator, type ListLiteral } from '../../ast/expressions.js';
import { PRECEDENCE } from '../../parser/operations.js';

export function isSlashList(node: ListLiteral): boolean {
  return node.separator === 'slash' && !node.bracketed;
}

/** The tree that the same text has where `/` is an operator. */
export function asOperations({ items }: ListLiteral): Expression {
  return items.reduce((left, item) => append(left, '/', item));
}

/** Adds the operands and operators of `right`, one by one. */
function append(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  if (right.kind !== ExpressionKind.Binary) return attach(left, operator, right);
  return append(append(left, operator, right.left), right.operator, right.right);
}

function attach(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  const { file, start } = left;
  const { end } = right;
  if (left.kind === ExpressionKind.Binary && PRECEDENCE[left.operator] < PRECEDENCE[operator]) {
    return { ...left, end, right: attach(left.right, operator, right) };
  }
  return { kind: ExpressionKind.Binary, file, start, end, operator, left, right, allowsSlash: false };
}
