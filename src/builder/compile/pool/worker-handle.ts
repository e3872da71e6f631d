// The main thread's end of one worker.
import type { Worker } from 'node:worker_threads';
import type { HostPath } from '../../../engine/host.js';
import type { Trace } from '../../../graph/facts.js';
import { TraceReceiver } from '../../../graph/transfer.js';
import { startWorker } from '../../../runtime/index.js';
import { clock, type JobOutcome } from '../../shared/job.js';
import type { Workspace } from '../../shared/workspace.js';
import { OUTDATED_EXIT_CODE, type BatchMessage, type JobMessage, type WorkerStart } from './messages.js';

export interface WorkerListener {
  outcome(thread: BuildWorker, batch: number, job: number, outcome: JobOutcome): void;
  progress(thread: BuildWorker, batch: number, job: number, trace: Trace): void;
  died(thread: BuildWorker, error: Error | undefined): void;
  outdated(thread: BuildWorker): void;
}

export class BuildWorker {
  /** It has ended a job, so it holds what entries share. */
  isWarm = false;
  private readonly worker: Worker;
  private readonly jobCounter: Int32Array;
  private readonly changed = new Set<HostPath>();
  private anyMayHaveChanged = false;
  private lastCount = 0;
  private lastCountAt = 0;
  private ended = false;

  /** Throws a `WorkerUnavailableError` if no worker can start. */
  constructor(
    readonly number: number,
    { settings, observer, disk }: Workspace,
    listener: WorkerListener,
  ) {
    const jobCounter = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    this.jobCounter = jobCounter;
    this.worker = startWorker('sassbuild-build-worker', { thread: number, settings, jobCounter } satisfies WorkerStart);
    const receiver = new TraceReceiver(observer.table);
    this.worker.on('message', ({ batch, job, outcome, trace, delta, stamps }: JobMessage) => {
      if (this.ended) return;
      receiver.addDelta(delta);
      for (const [path, stamp] of stamps) disk.stamps.adopt(path, stamp);
      if (!outcome) return listener.progress(this, batch, job, receiver.unpack(trace));
      listener.outcome(this, batch, job, { ...outcome, trace: receiver.unpack(trace) });
      this.isWarm = true;
    });
    let cause: Error | undefined;
    this.worker.on('error', (error) => (cause = error));
    this.worker.on('exit', (code) => {
      if (this.ended) return;
      // A plugin may exit with the same code, but only during a job.
      if (code === OUTDATED_EXIT_CODE && Atomics.load(this.jobCounter, 0) % 2 === 0) listener.outdated(this);
      else listener.died(this, cause);
    });
  }

  send(message: Omit<BatchMessage, 'changed' | 'anyMayHaveChanged'>): void {
    this.worker.postMessage({
      ...message,
      changed: [...this.changed],
      anyMayHaveChanged: this.anyMayHaveChanged,
    } satisfies BatchMessage);
    this.changed.clear();
    this.anyMayHaveChanged = false;
  }

  /** Without a path, any file may have changed. */
  forget(path?: HostPath): void {
    if (path === undefined) this.anyMayHaveChanged = true;
    else this.changed.add(path);
  }

  /** It has loaded its code and taken a job. */
  get hasStarted(): boolean {
    return Atomics.load(this.jobCounter, 0) > 0;
  }

  /** For how long it has been in one job, counted from the first call that found it there. */
  busyFor(): number {
    const count = Atomics.load(this.jobCounter, 0);
    if (count !== this.lastCount) this.lastCountAt = clock();
    this.lastCount = count;
    return count % 2 === 0 ? 0 : clock() - this.lastCountAt;
  }

  end(): Promise<unknown> {
    this.ended = true;
    return this.worker.terminate();
  }
}
