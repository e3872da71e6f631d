// `1/2` is a number that still prints as `1/2`. Storing, passing or returning it makes it a plain quotient, with a warning.
import type { Span } from '../../source/file.js';
import { type Expression, ExpressionKind } from '../../ast/expressions.js';
import type { SassNumber } from '../../values/number.js';
import { inspect } from '../../values/serialize.js';
import { type Value, ValueKind } from '../../values/value.js';
import type { Code } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';

/** Compiles an expression whose value is to be stored, passed or returned. */
export function compileStored(scope: Scope, node: Expression): Code {
  const code = scope.compile(node);
  return mayKeepSlash(node) ? stripping(scope, code, node) : code;
}

function stripping(scope: Scope, code: Code, node: Expression): Code {
  return (frame) => withoutSlash(scope, code(frame), node);
}

/** Variables and calls never give such a number. */
function mayKeepSlash(node: Expression): boolean {
  switch (node.kind) {
    case ExpressionKind.Binary:
      return node.allowsSlash || node.operator === 'and' || node.operator === 'or';
    case ExpressionKind.Parenthesized:
      return mayKeepSlash(node.inner);
    case ExpressionKind.Unary:
      return mayKeepSlash(node.operand);
    default:
      return node.kind === ExpressionKind.CssIf;
  }
}

export function withoutSlash(scope: Scope, value: Value, span: Span): Value {
  if (value.kind !== ValueKind.Number || value.slash === undefined) return value;
  // The number came from a file in Sass 1, and this file has no `/` to mend.
  if (scope.env.source.sheet.file.level.slashSeparator) return value.withoutSlash();
  const message = `This / will become a separator, and stop dividing, in Sass 2.\nWrite ${asDivision(value)}.`;
  scope.vm.reporter.warn(scope.env.source, 'slash-div', message, span);
  return value.withoutSlash();
}

function asDivision(number: SassNumber): string {
  const { slash } = number;
  return slash === undefined ? inspect(number) : `math.div(${asDivision(slash[0])}, ${asDivision(slash[1])})`;
}
