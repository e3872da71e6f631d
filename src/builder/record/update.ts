// Enters what a build found out about a target in the ledger.
import type { Observer } from '../../graph/observer.js';
import type { JobOutcome, TargetOutcome } from '../shared/job.js';
import type { Ledger } from './ledger.js';
import type { BuildRecord } from './record.js';

export interface Update {
  /** The target's name in the ledger. */
  readonly name: string;
  readonly record: BuildRecord;
  /** The record that the plan found to hold, which `record` is or replaces. */
  readonly hit: BuildRecord | undefined;
  readonly isForced: boolean;
  /** Whether the outputs now hold what `record` says. Under `--check` they were left alone. */
  readonly isWritten: boolean;
}

/** Undefined if the target's files were left as they were, so that their record must stay too. */
export function recordOf(signature: string, job: JobOutcome, target: TargetOutcome): BuildRecord | undefined {
  const { hashes, isRemoved } = target;
  if (!hashes && !isRemoved) return undefined;
  const repeatable = job.repeatable && hashes !== undefined;
  const diagnostics = repeatable ? job.diagnostics : [];
  const milliseconds = job.milliseconds - (job.warmUpMs ?? 0);
  return { signature, trace: job.trace, diagnostics, hashes, repeatable, milliseconds, usedOn: 0 };
}

export function updateLedger(ledger: Ledger, observer: Observer, update: Update): void {
  const { name, record, hit, isForced, isWritten } = update;
  // A result that was not written and cannot be used again is of no use to any later build.
  if (!isWritten && !record.repeatable) return;
  const [latest] = ledger.recordsOf(name);
  const isOutdated = (old: BuildRecord): boolean =>
    old === hit || (isForced && old.signature === record.signature && !observer.firstBroken(old.trace));
  ledger.put(name, record, isOutdated);
  // `--check` writes no files, so the record that describes them must stay first.
  // Otherwise `--explain` would later report an altered output, where a source changed.
  if (!isWritten && latest?.repeatable && !isOutdated(latest)) ledger.put(name, latest);
}
