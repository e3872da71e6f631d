// `@debug`, `@warn` and `@error`.
import { SassError } from '../../source/errors.js';
import { type MessageRule, StatementKind } from '../../syntax/statements.js';
import { inspect, toCss } from '../../values/serialize.js';
import { ValueKind } from '../../values/value.js';
import type { Code, Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';

export function compileMessage(scope: Scope, node: MessageRule): Step {
  const { vm } = scope;
  const code: Code = scope.compile(node.value);
  return (frame) => {
    const value = code(frame);
    vm.at = node.value;
    if (node.kind === StatementKind.Error) throw new SassError(inspect(value), node);
    const isDebug = node.kind === StatementKind.Debug;
    const text = value.kind === ValueKind.String ? value.text : isDebug ? inspect(value) : toCss(value);
    vm.reporter.say(isDebug ? 'debug' : 'warn', text, node);
    return undefined;
  };
}
