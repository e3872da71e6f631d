// One build of some targets: those that the cache can answer are settled here, and the others go to the pool.
import type { HostPath } from '../engine/host.js';
import type { Diagnostic } from '../engine/diagnostics.js';
import { EMPTY_TRACE, type Trace } from '../graph/facts.js';
import { toNativePath } from '../files/paths.js';
import type { Staleness } from '../graph/staleness.js';
import type { BuildResult, Failure, TargetResult, TargetStatus } from './shared/events.js';
import { clock, type Claim, type Digest, type Job, type JobOutcome, type TargetOutcome } from './shared/job.js';
import type { BuildRecord } from './record/record.js';
import { OutputError } from './write/writer.js';
import type { Mismatch, Plan } from './plan/planner.js';
import type { Pool } from './compile/pool/pool.js';
import { Report } from './report.js';
import type { Session } from './session.js';
import type { Target } from '../config/target.js';

export interface PipelineOptions {
  readonly force: boolean;
  /** Whether the compilers will be asked for more after this round. */
  readonly lasting: boolean;
  readonly startedAt: number;
  /** Told what each target depends on as it ends, and whether that took a compile. */
  readonly onTrace?: (target: Target, trace: Trace, compiled: boolean) => void;
  /** Told what a long compile depends on so far. */
  readonly onProgress?: (target: Target, trace: Trace) => void;
}

interface Ending {
  readonly status: TargetStatus;
  readonly trace: Trace;
  readonly reason?: Staleness;
  readonly diagnostics?: readonly Diagnostic[];
  readonly written?: readonly HostPath[];
  readonly stdout?: string;
  readonly failure?: Failure;
  readonly milliseconds?: number;
}

interface Step {
  readonly index: number;
  readonly plan: Plan;
  readonly reason: Staleness | undefined;
}

const NONE: readonly never[] = [];

export class Pipeline {
  private readonly report: Report;
  /** The steps of each job. */
  private readonly groups: Step[][] = [];
  private readonly groupsByEntry = new Map<HostPath | undefined, Step[][]>();
  /** Under `stopOnError`, what the cache answers waits until nothing before it can fail. */
  private readonly waiting = new Map<number, () => void>();
  private pool: Pool | undefined;
  private isCancelled = false;

  constructor(
    private readonly session: Session,
    private readonly targets: readonly Target[],
    private readonly options: PipelineOptions,
  ) {
    this.report = new Report(targets.length, session.request, options.startedAt);
  }

  /** Gives undefined if it was cancelled. */
  async run(): Promise<BuildResult | undefined> {
    const { planner } = this.session;
    if (!this.options.force) await planner.prepare(this.targets);
    if (!this.isCancelled)
      this.targets.forEach((target, index) => this.schedule(index, planner.plan(target, this.options.force)));
    if (this.groups.length > 0) await this.compile();
    return this.isCancelled ? undefined : this.report.end();
  }

  cancel(): void {
    this.isCancelled = true;
    this.pool?.cancel(() => true);
  }

  /** Abandons the compiles of these targets. They get no result. */
  supersede(isOutdated: (target: Target) => boolean): void {
    this.pool?.cancel((job) => this.groups[job].some(({ plan }) => isOutdated(plan.target)));
  }

  private schedule(index: number, plan: Plan): void {
    const { request, mode, planner, workspace } = this.session;
    const { hit, target } = plan;
    if (this.report.stopped) return this.end(index, target, { status: 'skipped', trace: EMPTY_TRACE });
    if (!hit) return this.enqueue({ index, plan, reason: plan.reason });
    const start = clock();
    const mismatches =
      mode === 'inspect' ? NONE : planner.mismatchesOf(target.output as HostPath, hit.digest as Digest);
    const step = { index, plan, reason: mismatches.length === 0 ? undefined : (plan.reason ?? mismatches[0].reason) };
    if (request.verify) return this.enqueue(step);
    const blobs: readonly (Buffer | undefined)[] =
      mode === 'write' ? mismatches.map(({ hash }) => workspace.store?.getBlob(hash)) : NONE;
    if (blobs.includes(undefined)) return this.enqueue(step);
    const answer = (): void => this.answer(step, hit, mismatches, blobs as Buffer[], start);
    if (request.stopOnError && this.report.firstOpen < index) this.waiting.set(index, answer);
    else answer();
  }

  private answer(step: Step, hit: BuildRecord, mismatches: readonly Mismatch[], blobs: Buffer[], start: number): void {
    const { mode, workspace } = this.session;
    const { trace, diagnostics } = hit;
    if (this.report.stopped) return this.end(step.index, step.plan.target, { status: 'skipped', trace });
    const written: HostPath[] = [];
    let failure: Failure | undefined;
    try {
      blobs.forEach((bytes, at) => {
        const file = workspace.writer.write(mismatches[at].path, bytes, trace);
        if (!file) return;
        workspace.writer.stamp(file, mismatches[at].hash);
        written.push(file.output);
      });
    } catch (error) {
      if (!(error instanceof OutputError)) throw error;
      failure = { kind: 'output', message: error.message };
    }
    this.record(step.plan, hit);
    const status = failure ? 'failed' : mismatches.length === 0 ? 'unchanged' : mode === 'check' ? 'stale' : 'restored';
    const milliseconds = clock() - start;
    this.options.onTrace?.(step.plan.target, trace, false);
    this.end(step.index, step.plan.target, {
      status,
      trace,
      reason: step.reason,
      diagnostics,
      written,
      failure,
      milliseconds,
    });
  }

  /** One entry with several styles is evaluated once. */
  private enqueue(step: Step): void {
    const { target, signature } = step.plan;
    const groups = this.groupsByEntry.get(target.input) ?? [];
    const fits = ([{ plan }]: Step[]): boolean =>
      plan.signature.evaluation === signature.evaluation &&
      plan.target.syntax === target.syntax &&
      plan.target.stdin === target.stdin;
    // Under `stopOnError` a later target must not be written along with an earlier one.
    const group = this.session.request.stopOnError ? undefined : groups.find(fits);
    if (group) return void group.push(step);
    groups.push([step]);
    this.groups.push(groups[groups.length - 1]);
    this.groupsByEntry.set(target.input, groups);
  }

  private async compile(): Promise<void> {
    const { request, mode } = this.session;
    const claimOf = ({ plan: { hit } }: Step): Claim | undefined =>
      hit && { digest: hit.digest as Digest, diagnostics: hit.diagnostics };
    const jobs = this.groups.map((steps): Job => ({
      targets: steps.map(({ plan }) => plan.target),
      mode,
      reuse: request.profiler ? 'none' : this.options.lasting ? 'all' : this.groups.length === 1 ? 'calls' : 'files',
      claims: request.verify ? steps.map(claimOf) : undefined,
    }));
    const pool = await this.session.openPool();
    if (this.isCancelled) return;
    this.pool = pool;
    await pool.run(jobs, !!request.stopOnError, {
      ended: (job, outcome) => this.hear(this.groups[job], outcome),
      progress: (job, trace) => this.groups[job].forEach(({ plan }) => this.options.onProgress?.(plan.target, trace)),
    });
    this.pool = undefined;
  }

  private hear(steps: readonly Step[], outcome: JobOutcome | undefined): void {
    if (outcome?.cacheFault) this.session.noteCacheFault(outcome.cacheFault);
    steps.forEach((step, at) => {
      if (outcome) this.conclude(step, outcome, outcome.targets[at]);
      else if (this.options.lasting || this.isCancelled) this.report.add(step.index, null);
      else this.end(step.index, step.plan.target, { status: 'skipped', trace: EMPTY_TRACE });
    });
    for (let answer; (answer = this.waiting.get(this.report.firstOpen));) answer();
  }

  private conclude(
    { index, plan, reason }: Step,
    job: JobOutcome,
    { changed, stdout, digest, failure }: TargetOutcome,
  ): void {
    const { mode } = this.session;
    const { trace, diagnostics, milliseconds } = job;
    const repeatable = job.repeatable && digest !== undefined;
    // Any other failure left the files alone, and so leaves their record alone.
    if (digest || failure?.kind === 'sass') {
      const signature = plan.signature.result;
      this.record(plan, {
        signature,
        trace,
        diagnostics: repeatable ? diagnostics : NONE,
        digest,
        repeatable,
        usedOn: 0,
      });
    }
    const isConfirmed = plan.hit !== undefined && !reason && changed.length === 0;
    let status: TargetStatus = isConfirmed ? 'unchanged' : 'compiled';
    if (mode === 'check') status = changed.length > 0 ? 'stale' : 'unchanged';
    if (failure) status = 'failed';
    const written = mode === 'write' ? changed : NONE;
    this.options.onTrace?.(plan.target, trace, true);
    this.end(index, plan.target, {
      status,
      trace,
      reason: status === 'unchanged' ? undefined : reason,
      diagnostics,
      written,
      stdout: mode === 'write' ? stdout : undefined,
      failure,
      milliseconds,
    });
  }

  private record({ name, target, hit }: Plan, record: BuildRecord): void {
    if (name === undefined) return;
    const { ledger, mode, workspace } = this.session;
    const before = ledger.recordsOf(name);
    if (mode === 'write') this.session.staleMaps.follow(target.output as HostPath, record, before);
    // The latest record says what the files hold, so a mode that writes nothing must not displace it with a failure.
    if (mode !== 'write' && !record.repeatable) return;
    const isOutdated = (old: BuildRecord): boolean =>
      old === hit ||
      (this.options.force && old.signature === record.signature && !workspace.observer.firstBroken(old.trace));
    ledger.put(name, record, isOutdated);
    // Nor with a success, or the next build would blame the output for what a source did.
    if (mode !== 'write' && before[0]?.repeatable && !isOutdated(before[0])) ledger.put(name, before[0]);
  }

  private end(index: number, { input, output }: Target, ending: Ending): void {
    const { session } = this;
    const { trace } = ending;
    const result: TargetResult = {
      input: input && toNativePath(input),
      output: output && toNativePath(output),
      status: ending.status,
      written: ending.written?.map(toNativePath) ?? NONE,
      stdout: ending.stdout,
      reason: ending.reason,
      diagnostics: ending.diagnostics ?? NONE,
      failure: ending.failure,
      milliseconds: ending.milliseconds ?? 0,
      dependencies: () => session.dependencies.read(trace, input),
    };
    this.report.add(index, result);
  }
}
