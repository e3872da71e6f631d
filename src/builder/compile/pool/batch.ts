// The jobs of one build while they run. Each ends exactly once: with an outcome, or cancelled.
import type { Trace } from '../../../graph/facts.js';
import type { Job, JobOutcome } from '../../shared/job.js';
import type { Groups } from './job-order.js';
import { JobStates } from './job-states.js';

export interface JobListener {
  /** The outcome is undefined for a job that was cancelled. */
  ended?(job: number, outcome: JobOutcome | undefined): void;
  /** What a long job on a worker has read so far. */
  progress?(job: number, trace: Trace): void;
}

let batches = 0;

export class Batch {
  readonly number = ++batches;
  readonly states: JobStates;
  /** Rejects on `fail`, and if the listener throws. */
  readonly done: Promise<void>;
  /** The jobs that have already cost a worker its life. */
  readonly retried = new Set<number>();
  private readonly ended: Uint8Array;
  private endedCount = 0;
  private resolve!: () => void;
  private reject!: (error: unknown) => void;

  constructor(
    readonly jobs: readonly Job[],
    readonly groups: Groups,
    readonly stopOnError: boolean,
    readonly listener: JobListener,
  ) {
    this.states = JobStates.ofSize(jobs.length);
    this.ended = new Uint8Array(jobs.length);
    this.done = new Promise((resolve, reject) => Object.assign(this, { resolve, reject }));
    // It may reject while the main thread is still in its share of the jobs, before anything awaits it.
    this.done.catch(() => {});
  }

  get remaining(): number {
    return this.jobs.length - this.endedCount;
  }

  /** The jobs that no thread has begun. */
  waitingJobs(): number[] {
    return this.groups.flatMap((group) => group.filter((job) => this.states.isFree(job)));
  }

  /** The job that a thread is working on, or -1. */
  jobOf(thread: number): number {
    return this.ended.findIndex((ended, job) => !ended && this.states.isWith(job, thread));
  }

  end(job: number, outcome: JobOutcome | undefined): void {
    if (this.ended[job]) return;
    this.ended[job] = 1;
    this.endedCount++;
    try {
      this.listener.ended?.(job, outcome);
    } catch (error) {
      this.fail(error);
    }
    if (this.stopOnError && outcome?.targets.some(({ failure }) => failure)) this.cancel((later) => later > job);
    if (this.remaining === 0) this.resolve();
  }

  fail(error: unknown): void {
    this.reject(error);
    this.cancel(() => true);
  }

  /** A job that has begun to write is left to end. */
  cancel(test: (job: number) => boolean): void {
    const cancelled = this.jobs
      .map((_, job) => job)
      .filter((job) => !this.ended[job] && test(job) && this.states.cancel(job));
    for (const job of cancelled) this.end(job, undefined);
  }
}
