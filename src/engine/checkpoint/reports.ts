// Warnings and `@debug`. They are raised again, and not stored as they were shown, because which of them are shown
// depends on what came before, such as the warnings that parsing an edited index file gives.
import type { Activation } from '../evaluate/call-stack.js';
import type { Machine } from '../evaluate/machine.js';
import type { Report } from '../evaluate/reporter.js';
import { DEPRECATIONS, type DeprecationId } from '../source/deprecations.js';
import type { FileTable } from './files.js';
import { type Cursor, type Data, required } from './items.js';

const KINDS: readonly Report['kind'][] = ['compiler', 'selector', 'warn', 'debug'];

/** Most reports share their message with an earlier one, and the outer calls with the one before. */
export function writeReports(files: FileTable, reports: readonly Report[]): Data[] {
  const fields: Data[] = [];
  const messages = new Map<string, number>();
  let previous: readonly Activation[] = [];
  for (const { kind, message, span, deprecation, stack } of reports) {
    fields.push(KINDS.indexOf(kind), messages.get(message) ?? message, deprecation ?? null);
    if (!messages.has(message)) messages.set(message, messages.size);
    files.writeSpan(fields, span);
    let shared = 0;
    while (shared < stack.length && stack[shared] === previous[shared]) shared++;
    const calls: Data[] = [];
    for (const call of stack.slice(shared)) {
      files.writeSpan(calls, call.span);
      calls.push(call.member);
    }
    fields.push(shared, calls);
    previous = stack;
  }
  return fields;
}

/** The outer calls of each report are the loads that are in progress now. */
export function raiseReports(vm: Machine, files: FileTable, fields: Cursor): void {
  const messages: string[] = [];
  let stack: readonly Activation[] = [];
  while (!fields.isDone) {
    const kind = required(KINDS[fields.count()]);
    let message = fields.textIfAny();
    if (message === undefined) message = required(messages[fields.count()]);
    else messages.push(message);
    const deprecation = fields.optionalText() as DeprecationId | undefined;
    if (deprecation !== undefined) required(Object.hasOwn(DEPRECATIONS, deprecation) || undefined);
    const span = files.readSpan(fields);
    stack = stack
      .slice(0, fields.count())
      .concat(fields.list((call) => ({ span: files.readSpan(call), member: call.text(), declaration: undefined })));
    vm.reporter.replay({ kind, message, span, deprecation, stack }, vm.depth);
  }
}
