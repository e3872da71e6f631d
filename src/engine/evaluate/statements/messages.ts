// `@debug`, `@warn` and `@error`.
import { SassError } from '../../source/errors.js';
import { type MessageRule, StatementKind } from '../../ast/statements.js';
import { inspect, toCss } from '../../values/serialize.js';
import { ValueKind } from '../../values/value.js';
import { type Activation, traceOf } from '../call-stack.js';
import type { Code, Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';

export function compileMessage(scope: Scope, node: MessageRule): Step {
  const { vm } = scope;
  const code: Code = scope.compile(node.value);
  return (frame) => {
    const value = code(frame);
    vm.at = node.value;
    if (node.kind === StatementKind.Error) throw userError(inspect(value), node, vm.stack.slice(0, vm.depth));
    const isDebug = node.kind === StatementKind.Debug;
    const text = value.kind === ValueKind.String ? value.text : isDebug ? inspect(value) : toCss(value);
    vm.reporter.say(isDebug ? 'debug' : 'warn', text, node);
    return undefined;
  };
}

/** An `@error` in a function or mixin rejects the call, so that is where it is shown. */
function userError(message: string, node: MessageRule, stack: readonly Activation[]): SassError {
  const call = stack.findLast(({ member }) => member.endsWith('()'));
  if (call === undefined) return new SassError(message, node);
  return new SassError(message, call.span, { trace: traceOf(node, stack).slice(1) });
}
