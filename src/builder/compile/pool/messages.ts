// What the main thread and a worker say to each other.
import type { HostPath } from '../../../engine/host.js';
import type { Trace } from '../../../graph/facts.js';
import type { FileStamp } from '../../../files/stamps.js';
import type { TableDelta } from '../../../graph/transfer.js';
import type { Job, JobOutcome, JobSettings } from '../../shared/job.js';
import type { Groups } from './job-order.js';

/** The exit code of a worker that gives way to a new one, because a plugin that it loaded has changed. */
export const OUTDATED_EXIT_CODE = 75;

export interface WorkerStart {
  readonly thread: number;
  readonly settings: JobSettings;
  /** One `Int32` that the worker raises as each job starts and ends, so that it is odd during a job. */
  readonly jobCounter: Int32Array;
}

export interface BatchMessage {
  readonly batch: number;
  readonly jobs: readonly Job[];
  readonly groups: Groups;
  /** The memory of the batch's `JobStates`. */
  readonly states: SharedArrayBuffer;
  /** For each job, the thread that compiled its entry last, or 0. */
  readonly warmOn: readonly number[];
  readonly stopOnError: boolean;
  /** The paths that may have changed since the worker's last batch. */
  readonly changed: readonly HostPath[];
  /** Any other path may have changed too, though its stat would show it. */
  readonly anyMayHaveChanged: boolean;
}

export interface JobMessage {
  readonly batch: number;
  readonly job: number;
  /** Undefined while the job is still running. */
  readonly outcome: Omit<JobOutcome, 'trace'> | undefined;
  /** In the terms of this and the earlier deltas. */
  readonly trace: Trace;
  readonly delta: TableDelta;
  readonly stamps: readonly [HostPath, FileStamp][];
}
