// One build of some targets, in its four steps:
//   plan     ask the ledger what each target needs, and then any remote cache
//   compile  run the engine for those that the cache cannot answer, on as many threads as pay
//   write    put the outputs in place, from the cache here or from a compile on its own thread
//   record   enter each result in the ledger, and report it
import { usesRemoteCache } from '../config/request.js';
import type { Target } from '../config/target.js';
import type { HostPath } from '../engine/host.js';
import { EMPTY_TRACE, type Trace } from '../graph/facts.js';
import { groupByEvaluation, jobsOf } from './compile/jobs.js';
import type { JobListener } from './compile/pool/batch.js';
import type { BuildPool } from './compile/pool/pool.js';
import { Order } from './plan/order.js';
import type { Plan } from './plan/planner.js';
import type { BuildRecord } from './record/record.js';
import { recordOf, updateLedger } from './record/update.js';
import type { RemoteCache, RemoteHit } from './remote/remote-cache.js';
import { Report } from './report.js';
import type { Session } from './session.js';
import type { BuildResult, TargetStatus } from './shared/events.js';
import { clock, type JobOutcome, type TargetOutcome } from './shared/job.js';
import { separateHardLinks } from './write/hard-links.js';
import { fetchContents, restore } from './write/restore.js';

export interface PipelineOptions {
  readonly force: boolean;
  /** Whether more builds will follow in this process. */
  readonly watching: boolean;
  /** A watcher's rebuilds are of one person's edits, which no other machine has or wants. */
  readonly mayUseRemote: boolean;
  readonly startedAt: number;
  /** About the mappings, and not any one target. They count for `failOnWarning`. */
  readonly warnings?: readonly string[];
  /** Told what each target depends on as it ends, and whether that took a compile. */
  readonly onTrace?: (target: Target, trace: Trace, compiled: boolean) => void;
  /** Told what a long compile depends on so far. */
  readonly onProgress?: (target: Target, trace: Trace) => void;
}

export class Pipeline {
  private readonly report: Report;
  private readonly order: Order;
  /** The pool while it runs this build's jobs, and the plans of each job. */
  private running: { readonly pool: BuildPool; readonly groups: readonly Plan[][] } | undefined;
  /** Under `stopOnError`, a target is restored only once no target before it can fail. */
  private readonly postponed = new Map<Target | undefined, () => void>();
  /** Undefined until something needs a compile, and null if there is none to use. */
  private remote: RemoteCache | null | undefined;
  private isCancelled = false;

  constructor(
    private readonly session: Session,
    private readonly targets: readonly Target[],
    private readonly options: PipelineOptions,
  ) {
    this.report = new Report(targets, session.request, session.dependencies, options);
    this.order = new Order(session.workspace);
  }

  /** Gives undefined if it was cancelled. */
  async run(): Promise<BuildResult | undefined> {
    for (let targets = this.targets; targets.length > 0; targets = this.nextPass()) {
      const plans = await this.plan(targets);
      if (this.isCancelled) return undefined;
      await this.answerOrCompile(plans.filter((plan) => !this.answerFromCache(plan)));
      if (this.isCancelled) return undefined;
      // These stand behind a target that waits for a later pass, perhaps for one of them.
      for (const write of this.postponed.values()) write();
    }
    await this.remote?.finish();
    return this.isCancelled ? undefined : this.report.end();
  }

  cancel(): void {
    this.isCancelled = true;
    this.remote?.abort();
    this.running?.pool.cancel(() => true);
  }

  /** Abandons the compiles of these targets. They get no result. */
  supersede(isOutdated: (target: Target) => boolean): void {
    const { running } = this;
    running?.pool.cancel((job) => running.groups[job].some(({ target }) => isOutdated(target)));
  }

  private async plan(targets: readonly Target[]): Promise<readonly Plan[]> {
    const { planner, mode } = this.session;
    const { force, watching } = this.options;
    if (!force) await planner.prepare(targets);
    const plans = targets.map((target) => planner.plan(target, force, mode));
    if (mode !== 'write' || this.targets.length === 1) return plans;
    // A watcher's later builds have only some of the targets, so its first looks at the links of all.
    const changing = plans.filter(({ hit, mismatches }) => watching || !hit || mismatches.length > 0);
    separateHardLinks(
      changing.map(({ target }) => target),
      this.targets,
    );
    return this.order.startPass(plans);
  }

  /** Gives false if the target needs a compile. */
  private answerFromCache(plan: Plan, remoteHit?: RemoteHit): boolean {
    const { request, mode, workspace } = this.session;
    const { hit, target, mismatches } = plan;
    if (this.report.stopped) {
      this.report.add(target, { status: 'skipped', trace: EMPTY_TRACE });
      return true;
    }
    if (!hit || request.verify) return false;
    const contents = mode === 'write' ? fetchContents(remoteHit ?? workspace.store, mismatches) : [];
    if (!contents) return false;
    const write = (): void => this.writeFromCache(plan, hit, contents);
    if (request.stopOnError && this.report.firstOpen !== target) this.postponed.set(target, write);
    else write();
    return true;
  }

  /** For the targets that the local cache cannot answer. */
  private async answerOrCompile(plans: readonly Plan[]): Promise<void> {
    if (plans.length === 0) return;
    const { request, workspace, planner, mode } = this.session;
    if (this.remote === undefined && this.options.mayUseRemote && usesRemoteCache(request)) {
      this.remote = (await import('./remote/remote-cache.js')).openRemoteCache(workspace, request) ?? null;
    }
    if (this.isCancelled) return this.remote?.abort();
    if (!this.remote) return this.compile(plans, false);
    const use = (missed: Plan, hit: RemoteHit): Plan | undefined => {
      if (this.isCancelled || this.order.holdsBack(missed.target, hit.record.trace)) return undefined;
      const plan = planner.withHit(missed, hit.record, mode);
      return this.answerFromCache(plan, hit) ? undefined : plan;
    };
    for await (const misses of this.remote.missesOf(plans, use))
      await this.compile(misses, misses.length < plans.length);
  }

  /** With `mayBeMore`, other compiles of this build may follow. */
  private async compile(plans: readonly Plan[], mayBeMore: boolean): Promise<void> {
    const { request, ledger } = this.session;
    const groups = groupByEvaluation(plans, request);
    const reuse = this.options.watching
      ? 'all'
      : groups.length > 1 || mayBeMore || request.compiler
        ? 'files'
        : 'calls';
    // With a remote cache even a first build has work to resume from, and others to store it for.
    const wanted = this.remote && this.session.checkpoints === 'off' ? 'on' : this.session.checkpoints;
    const checkpoints = this.options.force ? 'off' : wanted;
    const isOfFinalBatch = reuse === 'files' && !mayBeMore && !request.compiler;
    const jobs = jobsOf(groups, request, { reuse, isOfFinalBatch, unfinished: this.order.unfinished, checkpoints });
    const pool = await this.session.openPool();
    if (this.isCancelled) return;
    this.running = { pool, groups };
    const history = groups.map(([{ name }]) => (name === undefined ? undefined : ledger.recordsOf(name)[0]));
    const listener: JobListener = {
      ended: (job, outcome) => this.jobEnded(groups[job], outcome),
      progress: (job, trace) => groups[job].forEach(({ target }) => this.options.onProgress?.(target, trace)),
    };
    await pool.run(jobs, !!request.stopOnError, listener, history);
    this.running = undefined;
  }

  private writeFromCache(plan: Plan, hit: BuildRecord, contents: readonly Buffer[]): void {
    const { mode, writer } = this.session;
    const { target, mismatches, reason } = plan;
    const { trace, diagnostics } = hit;
    this.postponed.delete(target);
    if (this.report.stopped) return this.report.add(target, { status: 'skipped', trace });
    const start = clock();
    const { written, failure } = restore(writer, mismatches, contents, trace);
    this.record(plan, hit);
    const status = failure ? 'failed' : mismatches.length === 0 ? 'unchanged' : mode === 'check' ? 'stale' : 'restored';
    this.options.onTrace?.(target, trace, false);
    this.report.add(target, { status, trace, reason, diagnostics, written, failure, milliseconds: clock() - start });
  }

  /** A job has no outcome if it was abandoned. */
  private jobEnded(plans: readonly Plan[], outcome: JobOutcome | undefined): void {
    if (outcome?.cacheFault) this.session.noteCacheFault(outcome.cacheFault);
    plans.forEach((plan, at) => {
      const { target } = plan;
      if (outcome?.waitsFor) this.order.wait(target, outcome.waitsFor, outcome.trace);
      else if (outcome) this.recordCompile(plan, outcome, outcome.targets[at]);
      else if (this.options.watching || this.isCancelled) this.report.omit(target);
      else this.report.add(target, { status: 'skipped', trace: EMPTY_TRACE });
    });
    for (let write; (write = this.postponed.get(this.report.firstOpen));) write();
  }

  private recordCompile(plan: Plan, job: JobOutcome, outcome: TargetOutcome): void {
    const { mode } = this.session;
    const { trace, diagnostics, milliseconds } = job;
    const { changed, stdout, failure, size } = outcome;
    const record = recordOf(plan.signature.result, job, outcome);
    if (record) this.record(plan, record);
    if (record && !failure) this.remote?.share(plan, record, job.storedWork);
    const isConfirmed = plan.hit !== undefined && !plan.reason && changed.length === 0;
    let status: TargetStatus = isConfirmed ? 'unchanged' : 'compiled';
    if (mode === 'check') status = changed.length > 0 ? 'stale' : 'unchanged';
    if (failure) status = 'failed';
    const reason = status === 'unchanged' ? undefined : plan.reason;
    const delivered = mode === 'write' ? { written: changed, stdout } : undefined;
    // A compile that resumed ran on a machine of its own, and left no work in memory.
    this.options.onTrace?.(plan.target, trace, job.resumption?.kind !== 'resumed');
    const resumption = outcome === job.targets[0] ? job.resumption : undefined;
    this.report.add(plan.target, {
      status,
      trace,
      reason,
      resumption,
      diagnostics,
      failure,
      milliseconds,
      size,
      ...delivered,
    });
  }

  private record({ name, target, hit }: Plan, record: BuildRecord): void {
    if (name === undefined) return;
    const { ledger, mode, workspace, staleMaps } = this.session;
    const isWritten = mode === 'write';
    if (isWritten) staleMaps.follow(target.output as HostPath, record, ledger.recordsOf(name));
    updateLedger(ledger, workspace.observer, { name, record, hit, isForced: this.options.force, isWritten });
  }

  /** The targets that waited for outputs which are now final. Those that wait for one another fail. */
  private nextPass(): Target[] {
    const { order } = this;
    if (order.isAnyWaiting) this.session.forgetOutputs(order.unfinished);
    while (order.isAnyWaiting) {
      const ready = order.takeReady();
      if (ready.size > 0) return this.targets.filter((target) => ready.has(target));
      for (const { target, trace, message } of order.takeLoop()) {
        this.options.onTrace?.(target, trace, true);
        this.report.add(target, { status: 'failed', trace, failure: { kind: 'input', message } });
      }
    }
    return [];
  }
}
