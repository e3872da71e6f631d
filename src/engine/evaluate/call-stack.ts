// The Sass call stack. An error is never caught inside the evaluator, so the stack is still whole when it is reported.
import type { StackEntry } from '../source/errors.js';
import type { CompiledArguments } from './calls/arguments.js';
import type { Span } from '../source/file.js';

/** A call or a load in progress. Most are made once for their call site. */
export interface Activation {
  /** Those of a function call that are bound straight to parameters. */
  readonly args?: CompiledArguments;
  /** The call. */
  readonly span: Span;
  /** What was called, as a trace names it. */
  readonly member: string;
  /** Where that was declared, for the profiler. */
  readonly declaration: Span | undefined;
}

export const ROOT_MEMBER = 'root stylesheet';

export function traceOf(span: Span, stack: readonly Activation[]): StackEntry[] {
  const trace: StackEntry[] = [];
  let place = span;
  for (let at = stack.length - 1; at >= 0; at--) {
    trace.push({ span: place, member: stack[at].member });
    place = stack[at].span;
  }
  trace.push({ span: place, member: ROOT_MEMBER });
  return trace;
}
