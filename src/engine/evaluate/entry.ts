// Evaluates an entry, and turns whatever stopped that into a diagnostic.
import type { LoadedSheet } from '../load/loader.js';
import { describe } from '../source/describe.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { MediaScopeError } from '../selectors/extend/extension.js';
import { ArgumentTextError, SassError, ScriptError, TextError } from '../source/errors.js';
import { SourceFile } from '../source/file.js';
import { parseStylesheet } from '../parser/parse.js';
import { ROOT_MEMBER, traceOf } from './call-stack.js';
import { compileExpression } from './expressions/expression.js';
import type { Dispatch, Machine } from './machine.js';
import { NO_MODULES } from './modules/chain.js';
import { combine, type Combined } from './modules/combine.js';
import { evaluateAsModule } from './modules/load.js';
import { type Module, moduleOf } from './modules/module.js';
import { programFor } from './modules/program.js';
import { Source } from './modules/sources.js';
import { compileStatement } from './statements/statement.js';

export const DISPATCH: Dispatch = { expression: compileExpression, statement: compileStatement };

/** What traces and source maps call the text of a prelude. */
export function preludeUrl(index: number): string {
  return index === 0 ? 'sassbuild:prelude' : `sassbuild:prelude-${index + 1}`;
}

export function evaluateEntry(vm: Machine, loaded: LoadedSheet): Combined {
  const combined = combine(vm, runEntry(vm, loaded), loaded.sheet.file.span(0, 0));
  vm.profiler?.leave();
  return combined;
}

/** Gives the entry as a module, whose CSS is not yet extended or joined with that of the modules that it uses. */
export function runEntry(vm: Machine, loaded: LoadedSheet): Module {
  const source = vm.sources.of(loaded);
  const start = loaded.sheet.file.span(0, 0);
  vm.at = start;
  if (loaded.url !== undefined) vm.loading.set(loaded.url, undefined);
  vm.profiler?.enter(ROOT_MEMBER, loaded.url, 0, 0);
  const module = mayBeModule(vm) ? evaluateAsModule(vm, source) : undefined;
  const root = module ? { ...module, url: undefined, exports: NO_MODULES.exports } : runWithPreludes(vm, source);
  vm.at = start;
  return root;
}

/** A prelude shares the entry's members. Where edits are expected, an entry's own code replays single statements. */
function mayBeModule({ reuse, options }: Machine): boolean {
  return (reuse === 'files' || reuse === 'last' || reuse === 'eager') && !options.preludes?.length;
}

function runWithPreludes(vm: Machine, source: Source): Module {
  const { loaded } = source;
  if (vm.checkpoints === undefined) runPreludes(vm, loaded);
  else vm.checkpoints.runPreludes(() => runPreludes(vm, loaded));
  runAsEntry(vm, source);
  return moduleOf(undefined, NO_MODULES.exports, vm.header, vm.out, undefined);
}

function runPreludes(vm: Machine, loaded: LoadedSheet): void {
  vm.options.preludes?.forEach((text, at) => {
    const sheet = parseStylesheet(new SourceFile(preludeUrl(at), text, vm.loader.levels.main), 'scss');
    // Its loads are resolved as the entry's are.
    const prelude = new Source({ ...loaded, sheet });
    runAsEntry(vm, prelude);
    for (const work of prelude.work) vm.store.forget(work);
  });
}

export function runAsEntry(vm: Machine, source: Source): void {
  const { members, uses } = vm.sources.entryState;
  programFor(vm, source, 'entry', members, uses).run(undefined);
}

/** Errors that are no fault of the stylesheet are thrown on. */
export function describeFailure(vm: Machine, error: unknown): Diagnostic {
  const origin = error instanceof MediaScopeError ? vm.extendOrigins.get(error.site) : undefined;
  const stack = origin?.slice() ?? vm.stack.slice(0, vm.depth);
  if (error instanceof SassError) {
    const { trace = traceOf(error.span, stack), label, notes } = error.details;
    return describe('error', error.message, error.span, trace, { label, notes });
  }
  let { at } = vm;
  if (error instanceof ArgumentTextError) {
    const notes = at && [{ span: at, label: 'in this call' }];
    return describe('error', error.message, error.span, traceOf(error.span, []), { notes });
  }
  let message: string;
  if (error instanceof ScriptError || error instanceof TextError) {
    message = error.message;
  } else if (isStackOverflow(error)) {
    message = 'Calls or values are nested too deeply for the stack. Look for a recursion that never ends.';
    at = stack.pop()?.span ?? at;
  } else if (error instanceof RangeError) {
    message = 'A value has grown too large to hold. Look for a loop that never ends.';
  } else {
    throw error;
  }
  return describe('error', message, at, at === undefined ? [] : traceOf(at, stack));
}

/** Firefox names it `InternalError`. */
export function isStackOverflow(error: unknown): boolean {
  return (
    error instanceof Error &&
    (error instanceof RangeError ? /stack/i.test(error.message) : error.name === 'InternalError')
  );
}
