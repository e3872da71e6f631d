// Runs batches of jobs on the main thread and on as many workers as will pay for their start.
import { type HostPath, pathToUrl } from '../../../engine/host.js';
import type { Profiler } from '../../../engine/index.js';
import type { Trace } from '../../../graph/facts.js';
import type { Failure } from '../../shared/events.js';
import { clock, failedJob, timeoutMessage, type Job, type JobOutcome } from '../../shared/job.js';
import type { JobRunner } from '../runner.js';
import type { Workspace } from '../../shared/workspace.js';
import { Batch, type JobListener } from './batch.js';
import { MAIN_THREAD } from './job-states.js';
import { likelyToShareWork } from './likeness.js';
import { OBSERVE_MS, threadsWorthHaving, WORKER_START_MS } from './scheduler.js';
import { BuildWorker, type WorkerListener } from './worker-handle.js';

export interface PoolOptions {
  /** The most threads that compile at once. Undefined is the number of cores. */
  readonly size: number | undefined;
  readonly workersOnly: boolean;
  /** No worker can do the jobs. */
  readonly mainThreadOnly: boolean;
  readonly profiler: Profiler | undefined;
}

/** How often the main thread stops compiling to hear from workers, signals and the caller. */
const LISTEN_EVERY_MS = 20;
const SUPERVISE_EVERY_MS = 100;
/** The engine stops by itself within milliseconds. A worker that takes this much longer is stuck outside it. */
const STUCK_AFTER_MS = 3000;

export class BuildPool implements WorkerListener {
  private readonly threads: BuildWorker[] = [];
  /** The worker that last compiled each entry, and so holds its trees and its reusable work. */
  private readonly warmOn = new Map<HostPath | undefined, BuildWorker>();
  private cores: number | undefined;
  private lastThread = MAIN_THREAD;
  private runner: JobRunner | undefined;
  private batch: Batch | undefined;
  private sharesWork: boolean | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly options: PoolOptions,
  ) {}

  /** One batch at a time. The listener hears of each job exactly once. */
  async run(jobs: readonly Job[], stopOnError: boolean, listener: JobListener): Promise<void> {
    const batch = (this.batch = new Batch(jobs, stopOnError, listener));
    this.sharesWork = undefined;
    for (const thread of this.threads) this.send(thread, batch);
    let supervisor: NodeJS.Timeout | undefined;
    try {
      if (!this.options.workersOnly) await this.workOnMainThread(batch);
      else if (this.threads.length === 0) this.startThread();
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
    for (const thread of this.threads) thread.forget(path);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map((thread) => thread.end()));
  }

  outcome(thread: BuildWorker, batchNumber: number, job: number, outcome: JobOutcome): void {
    const { batch } = this;
    if (batch?.number !== batchNumber) return;
    this.warmOn.set(batch.jobs[job].targets[0].input, thread);
    batch.end(job, outcome);
  }

  progress(thread: BuildWorker, batchNumber: number, job: number, trace: Trace): void {
    const { batch } = this;
    if (batch?.number === batchNumber && batch.states.isWith(job, thread.number)) batch.listener.progress?.(job, trace);
  }

  died(thread: BuildWorker, error: Error | undefined): void {
    const isOutOfMemory = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
    const message = isOutOfMemory ? 'It needs more memory than there is.' : `Its worker died. ${error?.message ?? ''}`;
    this.replace(thread, { kind: 'internal', message: message.trim(), stack: error?.stack }, !isOutOfMemory);
  }

  outdated(thread: BuildWorker): void {
    this.remove(thread);
    const job = this.batch?.jobOf(thread.number) ?? -1;
    if (job >= 0) this.batch?.states.release(job);
    if (this.batch?.remaining) this.startThread();
  }

  private async workOnMainThread(batch: Batch): Promise<void> {
    const { states, jobs } = batch;
    const runner = (this.runner ??= new (await import('../runner.js')).JobRunner(
      this.workspace,
      this.options.profiler,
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
      const needsLargerStack = this.options.mainThreadOnly ? undefined : (): void => void tooDeep.add(job);
      const outcome = await runner.run(jobs[job], { isAbandoned, commit, needsLargerStack });
      if (tooDeep.has(job)) return;
      batch.end(job, outcome);
      if (batch.remaining === 0 || clock() - listenedAt < LISTEN_EVERY_MS) return;
      this.grow(batch);
      await new Promise(setImmediate);
      listenedAt = clock();
    };
    for (let job = 0; job < jobs.length; job++) if (states.claim(job, MAIN_THREAD)) await run(job);
    // A worker that is still on its first job is loading what this thread already has.
    for (const thread of [...this.threads]) {
      const job = thread.isWarm ? -1 : batch.jobOf(thread.number);
      const isQuickerHere = batch.pace < WORKER_START_MS;
      if (job >= 0 && isQuickerHere && states.takeOver(job, thread.number, MAIN_THREAD)) await run(job);
    }
    const wanted = [...tooDeep].filter((job) => states.isWith(job, MAIN_THREAD));
    for (const job of wanted) states.release(job);
    if (wanted.length > 0) this.startThread();
  }

  /** Starts a worker for each share of the waiting work that outweighs its start. */
  private grow(batch: Batch): void {
    const { startedAt, firstEndedAt } = batch;
    const working = this.threads.length + (this.options.workersOnly ? 0 : 1);
    const waiting = batch.remaining - working;
    if (waiting <= 0 || clock() - (firstEndedAt ?? startedAt) < OBSERVE_MS) return;
    this.cores ??= process.getBuiltinModule('node:os').availableParallelism();
    if (working >= (this.options.size ?? this.cores)) return;
    const { user, system } = process.cpuUsage(batch.cpuAtStart);
    const progress = {
      elapsed: clock() - startedAt,
      cpu: (user + system) / 1000,
      firstJob: firstEndedAt && firstEndedAt - startedAt,
      pace: batch.pace,
      working,
      waiting,
      sharesWork: (this.sharesWork ??= likelyToShareWork(this.workspace.disk, batch.jobs)),
    };
    const worthwhile = threadsWorthHaving(progress, this.cores, this.options.size);
    for (let count = working; count < worthwhile; count++) this.startThread();
  }

  private startThread(): void {
    const thread = new BuildWorker(++this.lastThread, this.workspace, this);
    this.threads.push(thread);
    if (this.batch) this.send(thread, this.batch);
  }

  private send(thread: BuildWorker, { number, jobs, states, stopOnError }: Batch): void {
    const warmOn = jobs.map(({ targets }) => this.warmOn.get(targets[0].input)?.number ?? 0);
    thread.send({ batch: number, jobs, states: states.memory, warmOn, stopOnError });
  }

  private supervise(batch: Batch): void {
    const { timeoutSeconds } = this.workspace.settings;
    if (this.options.workersOnly && batch.jobs.some((_, job) => batch.states.isFree(job))) this.grow(batch);
    for (const thread of [...this.threads]) {
      const busyFor = thread.busyFor();
      if (busyFor < STUCK_AFTER_MS) continue;
      const job = batch.jobOf(thread.number);
      // Under `verify` a job compiles twice.
      const allowed = job < 0 ? 0 : timeoutSeconds * 1000 * (batch.jobs[job].claims ? 2 : 1);
      if (busyFor < allowed + STUCK_AFTER_MS) continue;
      const error = { kind: 'error', message: timeoutMessage(timeoutSeconds), trace: [] } as const;
      const entry = batch.jobs[job]?.targets[0].input;
      const trace =
        entry === undefined ? [] : [{ url: pathToUrl(entry), line: 0, column: 0, member: 'root stylesheet' }];
      this.replace(thread, { kind: 'sass', error: { ...error, trace } }, false);
    }
  }

  private remove(thread: BuildWorker): void {
    void thread.end();
    this.threads.splice(this.threads.indexOf(thread), 1);
    for (const [entry, owner] of this.warmOn) if (owner === thread) this.warmOn.delete(entry);
  }

  /** The thread's job fails with `failure`, unless it may have a second try. */
  private replace(thread: BuildWorker, failure: Failure, mayRetry: boolean): void {
    this.remove(thread);
    const { batch } = this;
    if (!batch) return;
    let job = batch.jobOf(thread.number);
    // One that died before its first job could not start. Charging that to a job keeps us from trying for ever.
    if (job < 0 && !thread.isWarm) job = batch.jobs.findIndex((_, free) => batch.states.claim(free, thread.number));
    if (job >= 0 && mayRetry && !batch.retried.has(job)) {
      batch.retried.add(job);
      batch.states.release(job);
    } else if (job >= 0) {
      batch.end(job, failedJob(batch.jobs[job], failure));
    }
    if (batch.remaining > 0) this.startThread();
  }
}
