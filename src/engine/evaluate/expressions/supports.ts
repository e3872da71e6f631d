// The conditions of `@supports`, as text.
import type { Expression, SupportsCondition } from '../../ast/expressions.js';
import { toCss } from '../../values/serialize.js';
import type { TextCode } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileText } from './interpolation.js';

export function compileSupportsCondition(scope: Scope, node: SupportsCondition): TextCode {
  switch (node.kind) {
    case 'and':
    case 'or': {
      const left = compileOperand(scope, node.left, node.kind);
      const right = compileOperand(scope, node.right, node.kind);
      return (frame) => `${left(frame)} ${node.kind} ${right(frame)}`;
    }
    case 'not': {
      const inner = compileOperand(scope, node.inner, undefined);
      return (frame) => `not ${inner(frame)}`;
    }
    case 'interpolation':
      return compileCss(scope, node.expression, false);
    case 'declaration': {
      const { vm } = scope;
      const name = compileCss(scope, node.name, true);
      const value = compileCss(scope, node.value, true);
      return (frame) => {
        const outer = vm.inSupportsDeclaration;
        vm.inSupportsDeclaration = true;
        const text = `(${name(frame)}:${node.custom ? '' : ' '}${value(frame)})`;
        vm.inSupportsDeclaration = outer;
        return text;
      };
    }
    case 'function': {
      const name = compileText(scope, node.name);
      const args = compileText(scope, node.args);
      return (frame) => `${name(frame)}(${args(frame)})`;
    }
    case 'anything': {
      const contents = compileText(scope, node.contents);
      return (frame) => `(${contents(frame)})`;
    }
  }
}

function compileOperand(scope: Scope, node: SupportsCondition, operator: 'and' | 'or' | undefined): TextCode {
  const text = compileSupportsCondition(scope, node);
  const needsParentheses =
    node.kind === 'not' || ((node.kind === 'and' || node.kind === 'or') && node.kind !== operator);
  return needsParentheses ? (frame) => `(${text(frame)})` : text;
}

/** Compiles an expression whose value is printed as CSS. */
export function compileCss(scope: Scope, node: Expression, quote: boolean): TextCode {
  const { vm } = scope;
  const code = scope.compile(node);
  return (frame) => {
    const value = code(frame);
    vm.at = node;
    return toCss(value, quote);
  };
}
