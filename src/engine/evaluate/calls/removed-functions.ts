// Calls of the global functions that Sass 2 no longer has. They are plain CSS there, which no browser understands.
import type { FunctionCall } from '../../ast/expressions.js';
import { NEWEST_SASS_1 } from '../../source/language.js';
import type { Code } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';

/** Adds a warning to `cssCall`, the code of `node`, if Sass 1 would have run a function there. */
export function warningIfRemoved({ vm, env }: Scope, node: FunctionCall, cssCall: Code): Code {
  const { level } = node.file;
  const absent = level.noLegacyFunctions
    ? vm.library.absentMember(undefined, 'functions', node.name, level)
    : undefined;
  if (absent?.removedBy === undefined || isFilter(node)) return cssCall;
  const message =
    `Sass 2 has no ${node.name}(), so this call is written into the CSS, where it means nothing.\n` +
    `${absent.advice}, or compile this file with --language=${NEWEST_SASS_1}.`;
  return (frame) => {
    vm.reporter.warn(env.source, 'removed-function', message, node);
    return cssCall(frame);
  };
}

/** With one argument, `saturate()` is CSS's own. */
function isFilter({ name, args }: FunctionCall): boolean {
  return name === 'saturate' && args.positional.length + args.named.length < 2;
}
