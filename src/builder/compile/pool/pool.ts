// Runs batches of jobs on the main thread and on as many workers as will pay for their start.
import { BuildError } from '../../../config/build-error.js';
import { runsUserCode } from '../../../config/request.js';
import { type HostPath, pathToUrl } from '../../../engine/host.js';
import type { Compiler, Profiler } from '../../../engine/index.js';
import type { Trace } from '../../../graph/facts.js';
import { reviewTuning, threadsThatFit, usableCores } from '../../../runtime/index.js';
import type { Failure } from '../../shared/events.js';
import { clock, failedJob, timeoutMessage, type Job, type JobOutcome } from '../../shared/job.js';
import type { JobRunner } from '../runner.js';
import type { Workspace } from '../../shared/workspace.js';
import { Batch, type JobListener } from './batch.js';
import { claimJobs, groupJobs, inGivenOrder, type LastCompile } from './job-order.js';
import { MAIN_THREAD } from './job-states.js';
import { Scheduler, type Machine } from './scheduler.js';
import { BuildWorker, type WorkerListener } from './worker-handle.js';

export interface PoolOptions {
  /** The most threads that compile at once. Undefined is the number of cores. */
  readonly size: number | undefined;
  /** The main thread is to stay free, unless no worker can start. */
  readonly workersOnly: boolean;
  /** Only workers have anything to tell the main thread. */
  readonly ownsThread?: boolean;
  /** No worker can do the jobs. */
  readonly mainThreadOnly: boolean;
  readonly profiler: Profiler | undefined;
  /** For the main thread. Undefined is a new one. */
  readonly compiler?: Compiler;
}

/** How often the main thread stops compiling to hear from workers, signals and the caller. */
const LISTEN_EVERY_MS = 20;
const SUPERVISE_EVERY_MS = 100;
/** The engine stops by itself within milliseconds. A worker that takes this much longer is stuck outside it. */
const STUCK_AFTER_MS = 3000;

const THIS_MACHINE: Machine = {
  now: clock,
  cpuTime() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
  cores: usableCores,
  threadsThatFit,
};

export class BuildPool implements WorkerListener {
  private readonly workers: BuildWorker[] = [];
  /** The worker that last compiled each entry, and so holds its trees and its reusable work. */
  private readonly warmOn = new Map<HostPath | undefined, BuildWorker>();
  private readonly scheduler: Scheduler;
  private lastThread = MAIN_THREAD;
  private runner: JobRunner | undefined;
  private batch: Batch | undefined;
  private isMainThreadWarm = false;
  /** The main thread does one job at a time, so each turn at the jobs waits for this one. */
  private mainThreadTurn: Promise<void> = Promise.resolve();
  /** Why a worker could not start. No more are tried after that. */
  private startFailure: Error | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly options: PoolOptions,
  ) {
    this.scheduler = new Scheduler(THIS_MACHINE, options.size);
  }

  /** One batch at a time. The listener hears of each job exactly once. `history` has an item for each job. */
  async run(
    jobs: readonly Job[],
    stopOnError: boolean,
    listener: JobListener,
    history: readonly (LastCompile | undefined)[] = jobs.map(() => undefined),
  ): Promise<void> {
    // A job may not be written before those ahead of it are known not to fail.
    const groups =
      stopOnError || jobs.length === 1
        ? inGivenOrder(jobs.length)
        : groupJobs(
            history,
            jobs.map(({ targets }) => targets[0].input),
          );
    const batch = (this.batch = new Batch(jobs, groups, stopOnError, listener));
    this.scheduler.startBatch(history.map((last) => last?.milliseconds));
    for (const worker of this.workers) this.send(worker, batch);
    let supervisor: NodeJS.Timeout | undefined;
    try {
      if (!this.options.workersOnly) await this.takeTurnOnMainThread(batch);
      else if (this.workers.length === 0) this.findThreadFor(batch);
      if (batch.remaining > 0) supervisor = setInterval(() => this.supervise(batch), SUPERVISE_EVERY_MS);
      await batch.done;
    } finally {
      clearInterval(supervisor);
      this.batch = undefined;
    }
  }

  /** Abandons jobs of the running batch, by their number in it. */
  cancel(test: (job: number) => boolean): void {
    this.batch?.cancel(test);
  }

  /** Tells the workers that a path may have changed, or without one, that any may have. */
  forget(path?: HostPath): void {
    for (const worker of this.workers) worker.forget(path);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.end()));
  }

  outcome(worker: BuildWorker, batchNumber: number, job: number, outcome: JobOutcome): void {
    const { batch } = this;
    if (batch?.number !== batchNumber) return;
    this.warmOn.set(batch.jobs[job].targets[0].input, worker);
    const warmUpMs = this.scheduler.jobEnded(job, outcome.milliseconds, !worker.isWarm);
    batch.end(job, { ...outcome, warmUpMs });
  }

  progress(worker: BuildWorker, batchNumber: number, job: number, trace: Trace): void {
    const { batch } = this;
    if (batch?.number === batchNumber && batch.states.isWith(job, worker.number)) batch.listener.progress?.(job, trace);
  }

  died(worker: BuildWorker, error: Error | undefined): void {
    // Something that the host preloads into every thread may fail in a worker.
    if (error && !worker.hasStarted) this.startFailure = error;
    const isOutOfMemory = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
    const message = isOutOfMemory ? 'It needs more memory than there is.' : `Its worker died. ${error?.message ?? ''}`;
    this.replace(worker, { kind: 'internal', message: message.trim(), stack: error?.stack }, !isOutOfMemory);
  }

  outdated(worker: BuildWorker): void {
    this.remove(worker);
    const job = this.batch?.jobOf(worker.number) ?? -1;
    if (job >= 0) this.batch?.states.release(job);
    if (this.batch?.remaining) this.findThreadFor(this.batch);
  }

  private takeTurnOnMainThread(batch: Batch): Promise<void> {
    const turn = this.mainThreadTurn.then(() => this.workOnMainThread(batch));
    return (this.mainThreadTurn = turn.catch((error) => batch.fail(error)));
  }

  private async workOnMainThread(batch: Batch): Promise<void> {
    const { states, jobs } = batch;
    const { profiler, mainThreadOnly } = this.options;
    const runner = (this.runner ??= new (await import('../runner.js')).JobRunner(
      this.workspace,
      profiler,
      this.options.compiler,
    ));
    let listenedAt = clock();
    // Node cannot enlarge the main thread's stack, which holds fewer calls than the engine allows. A worker's holds all.
    const tooDeep = new Set<number>();
    const run = async (job: number): Promise<void> => {
      const isAbandoned = (): boolean => {
        this.grow(batch);
        return !states.isWith(job, MAIN_THREAD);
      };
      const commit = (): boolean => states.commit(job, MAIN_THREAD);
      const needsLargerStack = mainThreadOnly || this.startFailure ? undefined : (): void => void tooDeep.add(job);
      const isLast = jobs[job].isOfFinalBatch && jobs[job].reuse === 'files' && batch.remaining === 1;
      const outcome = await runner.run(isLast ? { ...jobs[job], reuse: 'last' } : jobs[job], {
        isAbandoned,
        commit,
        needsLargerStack,
      });
      if (tooDeep.has(job)) return;
      if (outcome) this.scheduler.jobEnded(job, outcome.milliseconds, !this.isMainThreadWarm);
      this.isMainThreadWarm = true;
      batch.end(job, outcome);
      if (batch.remaining === 0 || clock() - listenedAt < LISTEN_EVERY_MS) return;
      reviewTuning();
      this.grow(batch);
      // A turn of the event loop lets V8 start a full collection, which a short build is better off without.
      if (!this.options.ownsThread || this.workers.length > 0) await new Promise(setImmediate);
      listenedAt = clock();
    };
    for (const job of claimJobs(batch.groups, (job) => states.claim(job, MAIN_THREAD))) await run(job);
    // A worker that is still on its first job is loading what this thread already has.
    for (const worker of [...this.workers]) {
      const job = worker.isWarm ? -1 : batch.jobOf(worker.number);
      if (job >= 0 && this.scheduler.isShort(job) && states.takeOver(job, worker.number, MAIN_THREAD)) await run(job);
    }
    const wanted = [...tooDeep].filter((job) => states.isWith(job, MAIN_THREAD));
    for (const job of wanted) states.release(job);
    if (wanted.length > 0) this.findThreadFor(batch);
  }

  private grow(batch: Batch): void {
    if (batch.jobs.length === 1 || this.startFailure) return;
    const working = this.workers.length + (this.options.workersOnly ? 0 : 1);
    const wanted = this.scheduler.threadsWanted(working, () => batch.waitingJobs());
    for (let count = working; count < wanted; count++) this.addWorker(batch);
  }

  /** For jobs that no present thread will come to: a new worker, an old one, or failing those, the main thread. */
  private findThreadFor(batch: Batch): void {
    this.addWorker(batch);
    if (!this.startFailure) return;
    if (this.workers.length > 0) return this.send(this.workers[0], batch);
    if (!batch.jobs.some(({ targets }) => targets.some(({ options }) => runsUserCode(options)))) {
      return void this.takeTurnOnMainThread(batch);
    }
    // A thread cannot load a module anew, so the main thread would go on running a plugin after it had changed.
    const message = `Plugins and PostCSS need a worker thread, and none can start: ${this.startFailure.message}`;
    batch.fail(new BuildError('usage', message));
  }

  private addWorker(batch: Batch): void {
    if (this.startFailure) return;
    let worker: BuildWorker;
    try {
      worker = new BuildWorker(++this.lastThread, this.workspace, this);
    } catch (error) {
      return void (this.startFailure = error as Error);
    }
    this.workers.push(worker);
    this.send(worker, batch);
  }

  private send(worker: BuildWorker, { number, jobs, groups, states, stopOnError }: Batch): void {
    const warmOn = jobs.map(({ targets }) => this.warmOn.get(targets[0].input)?.number ?? 0);
    worker.send({ batch: number, jobs, groups, states: states.memory, warmOn, stopOnError });
  }

  private supervise(batch: Batch): void {
    const { timeoutSeconds } = this.workspace.settings;
    if (this.options.workersOnly) this.grow(batch);
    for (const worker of [...this.workers]) {
      const busyFor = worker.busyFor();
      if (busyFor < STUCK_AFTER_MS) continue;
      const job = batch.jobOf(worker.number);
      // Under `verify` a job compiles twice.
      const allowed = job < 0 ? 0 : timeoutSeconds * 1000 * (batch.jobs[job].claims ? 2 : 1);
      if (busyFor < allowed + STUCK_AFTER_MS) continue;
      const error = { kind: 'error', message: timeoutMessage(timeoutSeconds), trace: [] } as const;
      const entry = batch.jobs[job]?.targets[0].input;
      const trace =
        entry === undefined ? [] : [{ url: pathToUrl(entry), line: 0, column: 0, member: 'root stylesheet' }];
      this.replace(worker, { kind: 'sass', error: { ...error, trace } }, false);
    }
  }

  private remove(worker: BuildWorker): void {
    void worker.end();
    this.workers.splice(this.workers.indexOf(worker), 1);
    for (const [entry, owner] of this.warmOn) if (owner === worker) this.warmOn.delete(entry);
  }

  /** The worker's job fails with `failure`, unless it may have a second try. */
  private replace(worker: BuildWorker, failure: Failure, mayRetry: boolean): void {
    this.remove(worker);
    const { batch } = this;
    if (!batch) return;
    let job = batch.jobOf(worker.number);
    // One that died before its first job could not start. Charging that to a job keeps us from trying for ever.
    if (job < 0 && !worker.isWarm && !this.startFailure)
      job = batch.jobs.findIndex((_, free) => batch.states.claim(free, worker.number));
    if (job >= 0 && mayRetry && !batch.retried.has(job)) {
      batch.retried.add(job);
      batch.states.release(job);
    } else if (job >= 0) {
      batch.end(job, failedJob(batch.jobs[job], failure));
    }
    if (batch.remaining > 0) this.findThreadFor(batch);
  }
}
