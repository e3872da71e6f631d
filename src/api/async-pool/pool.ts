// The workers of the asynchronous API, one for each core, started as jobs come.
//
// A worker is held while its job waits on a callback, and that callback may itself wait for a job in the queue. So when
// all workers have waited a while without a sign of life, the newest job, which is the likeliest to be the awaited
// one, gets a worker beyond the limit. A job for which no worker can start runs on this thread.
import { usableCores } from '../../runtime/index.js';
import type { AsyncCompilation, Outcome } from '../job/job.js';
import { Runner } from '../job/runner.js';
import { runOnSameThread } from './same-thread.js';
import { AsyncWorker, type Task, type WorkerListener } from './worker-handle.js';

/** Each worker evaluates a shared library once for itself, and past this many the main thread cannot feed them. */
const MAX_WORKERS = 8;
/** Longer than a read from disk takes, and short enough not to be felt in a nested compile. */
const STALL_MS = 25;
/** Workers that no compiler holds give their memory back after this long without a job. */
const RETIRE_AFTER_MS = 60_000;

export class AsyncPool implements WorkerListener {
  private readonly size = Math.min(usableCores(), MAX_WORKERS);
  /** Oldest first. The oldest has seen the most, so it is preferred. */
  private readonly workers = new Set<AsyncWorker>();
  private readonly queue: Task[] = [];
  private holders = 0;
  /** Why a worker could not start. No more are tried after that. */
  private startFailure: Error | undefined = undefined;
  private runner: Runner | undefined = undefined;
  /** A stall has earned the newest job a worker. */
  private isStalled = false;
  private stallTimer: NodeJS.Timeout | undefined = undefined;
  private retireTimer: NodeJS.Timeout | undefined = undefined;

  run(compilation: AsyncCompilation): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.queue.push({ compilation, resolve, reject });
      this.dispatch();
    });
  }

  /** Starts the first worker ahead of the first job, for a caller that is sure to have one. */
  warmUp(): void {
    if (this.workers.size === 0 && !this.startFailure) this.addWorker();
  }

  /** Keeps the workers, with all that they remember, until `release`. */
  hold(): void {
    this.holders++;
  }

  release(): void {
    this.holders--;
    this.retireLater();
  }

  onFree(): void {
    this.dispatch();
    this.retireLater();
  }

  onDeath(worker: AsyncWorker, error: Error, task: Task | undefined): void {
    this.workers.delete(worker);
    if (worker.messages === 0) this.startFailure = error;
    task?.reject(error);
    this.dispatch();
  }

  private inState(...states: AsyncWorker['state'][]): AsyncWorker[] {
    return [...this.workers].filter((worker) => states.includes(worker.state));
  }

  private dispatch(): void {
    let room = this.size - this.inState('running', 'asking').length;
    for (const worker of this.inState('idle')) {
      const task = room > 0 ? this.queue.shift() : this.isStalled ? this.queue.pop() : undefined;
      if (task === undefined) break;
      this.isStalled = false;
      room--;
      worker.run(task);
    }
    const wanted = Math.min(this.queue.length, Math.max(room, this.isStalled ? 1 : 0));
    for (let count = this.inState('starting').length; count < wanted && !this.startFailure; count++) this.addWorker();
    if (this.startFailure) this.runQueueHere(this.startFailure);
    this.watchForStall();
  }

  private addWorker(): void {
    try {
      this.workers.add(new AsyncWorker(this));
    } catch (error) {
      this.startFailure = error as Error;
    }
  }

  private runQueueHere(noWorker: Error): void {
    const runner = (this.runner ??= new Runner());
    for (const { compilation, resolve, reject } of this.queue.splice(0)) {
      // A callback may start a compile while the engine is in the middle of another.
      Promise.resolve()
        .then(() => runOnSameThread(compilation, runner, noWorker))
        .then(resolve, reject);
    }
  }

  private watchForStall(): void {
    if (this.queue.length === 0) this.isStalled = false;
    if (this.queue.length === 0 || this.stallTimer !== undefined) return;
    const signsOfLife = (): number => [...this.workers].reduce((sum, worker) => sum + worker.messages, 0);
    const allWait = (): boolean => this.inState('starting', 'running').length === 0;
    const before = allWait() ? signsOfLife() : -1;
    // Callbacks that are merely slow look the same, so each further worker takes longer to earn.
    const patience = STALL_MS * Math.max(1, this.inState('asking').length - this.size + 1);
    this.stallTimer = setTimeout(() => {
      this.stallTimer = undefined;
      this.isStalled ||= allWait() && signsOfLife() === before;
      this.dispatch();
    }, patience).unref();
  }

  private retireLater(): void {
    this.retireTimer?.refresh();
    this.retireTimer ??= setTimeout(() => {
      const kept = [...this.workers].slice(0, this.holders > 0 ? this.size : 0);
      for (const worker of this.inState('idle').filter((idle) => !kept.includes(idle))) {
        this.workers.delete(worker);
        worker.end();
      }
    }, RETIRE_AFTER_MS).unref();
  }
}
