// Writes outputs from the cache.
import type { Store } from '../../cache/store.js';
import type { HostPath } from '../../engine/host.js';
import type { Trace } from '../../graph/facts.js';
import type { Mismatch } from '../plan/planner.js';
import type { Failure } from '../shared/events.js';
import { OutputError, type OutputWriter } from './writer.js';

export interface Restored {
  readonly written: readonly HostPath[];
  readonly failure: Failure | undefined;
}

/** What each of the outputs should hold. Undefined if the cache has lost any of it. */
export function fetchContents(
  store: Pick<Store, 'getBlob'> | undefined,
  mismatches: readonly Mismatch[],
): Buffer[] | undefined {
  const contents = mismatches.map(({ hash }) => store?.getBlob(hash));
  return contents.includes(undefined) ? undefined : (contents as Buffer[]);
}

export function restore(
  writer: OutputWriter,
  mismatches: readonly Mismatch[],
  contents: readonly Buffer[],
  trace: Trace,
): Restored {
  const written: HostPath[] = [];
  try {
    contents.forEach((bytes, at) => {
      const file = writer.write(mismatches[at].path, bytes, trace);
      if (!file) return;
      writer.stamp(file, mismatches[at].hash);
      written.push(file.output);
    });
  } catch (error) {
    if (!(error instanceof OutputError)) throw error;
    return { written, failure: { kind: 'output', message: error.message } };
  }
  return { written, failure: undefined };
}
