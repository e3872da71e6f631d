// What is remembered of one build of one target.
import type { Diagnostic } from '../../engine/diagnostics.js';
import type { Trace } from '../../graph/facts.js';
import type { OutputHashes } from '../shared/job.js';

export interface BuildRecord {
  /** Of the tool and the options. */
  readonly signature: string;
  readonly trace: Trace;
  readonly diagnostics: readonly Diagnostic[];
  /** What was written, which tells our files from the user's even where the result is not `repeatable`. */
  readonly hashes: OutputHashes | undefined;
  /** Whether a compile is sure to give this result again for as long as the trace holds. */
  readonly repeatable: boolean;
  /** How long the compile took, by which the next one is scheduled. */
  readonly milliseconds: number;
  /** In days, so that a build with nothing to do rewrites the ledger at most once a day. */
  usedOn: number;
}

/** For each target, by its entry's and its output's paths from the root, its last few records, the latest first. */
export type Records = Map<string, BuildRecord[]>;
