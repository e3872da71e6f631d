// Warnings about deprecated uses of the value classes. Inside a custom function they belong to its compile, whose
// logger and lists of deprecations then apply. Elsewhere they go to standard error.
import { type DeprecationId, renderDiagnostic } from '../../engine/diagnostics.js';

export interface DeprecatedUse {
  readonly id: DeprecationId;
  readonly message: string;
}

/** One for each custom function in progress. Once functions await, the newest is the best guess at the user. */
const collectors: DeprecatedUse[][] = [];

export function reportDeprecatedUse(id: DeprecationId, message: string): void {
  const collector = collectors.at(-1);
  if (collector !== undefined) {
    collector.push({ id, message });
    return;
  }
  const style = { color: false, unicode: false, displayUrl: String };
  process.stderr.write(`${renderDiagnostic({ kind: 'warning', message, deprecation: id, trace: [] }, style)}\n\n`);
}

export function startCollecting(uses: DeprecatedUse[]): void {
  collectors.push(uses);
}

export function stopCollecting(uses: DeprecatedUse[]): void {
  collectors.splice(collectors.lastIndexOf(uses), 1);
}
