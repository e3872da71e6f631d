// Runs jobs on this thread, with one compiler that stays warm between them. This is the file that loads the engine.
import {
  type CompileOptions,
  Compiler,
  type CompileResult,
  isStackOverflow,
  type LoadEdge,
  type Profiler,
  type Resumption,
  type Reuse,
} from '../../engine/index.js';
import { displayPath, type HostPath } from '../../engine/host.js';
import type { Diagnostic } from '../../engine/diagnostics.js';
import { CssLoads } from '../../graph/css-loads.js';
import { FAULT, type Trace } from '../../graph/facts.js';
import { causeOf } from '../../files/errors.js';
import { Recorder } from '../../graph/recorder.js';
import { reviewTuning } from '../../runtime/index.js';
import type { Failure, OutputSize } from '../shared/events.js';
import { finish, type Finished } from '../write/finish.js';
import { runsUserCode } from '../../config/request.js';
import type { Target } from '../../config/target.js';
import { Delivery, hashOutputs } from '../write/deliver.js';
import { OutputWriter } from '../write/writer.js';
import { checkpointsOf, type JobCheckpoints } from './checkpoints.js';
import { compileOptionsOf, entryOf } from './engine-options.js';
import type { Extensions } from './extensions.js';
import { clock, failedTarget, internalFailure, timeoutMessage } from '../shared/job.js';
import type { Claim, Job, JobControl, JobOutcome, TargetOutcome } from '../shared/job.js';
import type { Workspace } from '../shared/workspace.js';

/** A watcher cannot wait for the end of a compile to learn its files: an edit to one may be what ends it. */
const PROGRESS_EVERY_MS = 1500;

/** A job's result before anything is written. */
interface Product {
  /** One for each target, unless there is a failure. */
  readonly outputs: readonly Finished[];
  readonly failure: Failure | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly edges: readonly LoadEdge[];
  readonly random: boolean;
  readonly overflowed?: boolean;
  /** In `measure` mode, one for each output. */
  readonly sizes?: readonly OutputSize[];
  readonly resumption?: Resumption;
  /** With what the compile has put there, not yet saved. */
  readonly checkpoints?: JobCheckpoints;
}

function failedProduct(failure: Failure): Product {
  return { outputs: [], failure, diagnostics: [], edges: [], random: false };
}

function needsExtensions(targets: readonly Target[]): boolean {
  return targets.some(({ options }) => runsUserCode(options));
}

function claimOf({ outputs, diagnostics }: Product, index: number): Claim | undefined {
  return outputs[index] && { hashes: hashOutputs(outputs[index].css, outputs[index].map?.()), diagnostics };
}

/** The part in which two results differ. */
function differenceOf(claim: Claim | undefined, fresh: Claim | undefined): string | undefined {
  if (!claim || !fresh) return claim === fresh ? undefined : 'success';
  if (claim.hashes.css !== fresh.hashes.css) return 'CSS';
  if (claim.hashes.map !== fresh.hashes.map) return 'source map';
  const spell = ({ diagnostics }: Claim): string =>
    JSON.stringify(diagnostics.map((each) => [each.kind, each.message, each.excerpt?.start, each.trace]));
  return spell(claim) === spell(fresh) ? undefined : 'warnings';
}

export class JobRunner {
  /** The jobs of one pass share one list of unfinished outputs. */
  private readonly cssLoads = new WeakMap<readonly HostPath[], CssLoads>();
  private readonly writer: OutputWriter;
  private extensions: Extensions | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly profiler?: Profiler,
    private readonly compiler = new Compiler(),
  ) {
    this.writer = new OutputWriter(workspace.observer, workspace.settings.workingFolder);
  }

  /** The job needs a user's code, and what this thread loaded of that has changed since. */
  isOutdatedFor(job: Job): boolean {
    return !!this.extensions && needsExtensions(job.targets) && this.extensions.code.isOutdated;
  }

  /** Gives undefined if the job was abandoned. It never rejects. */
  async run(job: Job, control: JobControl): Promise<JobOutcome | undefined> {
    const start = clock();
    const recorder = new Recorder(this.workspace.observer);
    const product = await this.produce(job, job.claims ? 'none' : job.reuse, recorder, control);
    if (product.overflowed && control.needsLargerStack) {
      control.needsLargerStack();
      return undefined;
    }
    const claims = product.random ? undefined : job.claims;
    // Where the cache has nothing to verify, a compile that reuses work and checkpoints is verified in its place.
    const reused = claims?.includes(undefined) ? await this.produce(job, job.reuse, recorder, control) : undefined;
    const disputes = claims ? this.verify(job, claims, product, reused ?? product) : [];
    if (!control.commit()) return undefined;

    const { failure, diagnostics } = product;
    // The engine names files from the working folder. Only a path inside a message's text cannot be named anew.
    if (diagnostics.some(({ message }) => /\.(?:s[ac]|c)ss\b/.test(message))) recorder.dependOnSetting('workingFolder');
    const trace = recorder.trace(product.edges);
    const waitsFor = this.unfinishedIn(trace, job);
    if (waitsFor.length > 0) {
      return {
        trace,
        diagnostics: [],
        targets: [],
        waitsFor,
        repeatable: false,
        cacheFault: undefined,
        milliseconds: 0,
      };
    }
    const repeatable = !failure && !product.random && !recorder.volatile && job.targets[0].input !== undefined;
    const delivery = new Delivery(this.workspace, this.writer, job.mode, trace);
    const targets: TargetOutcome[] = [];
    for (const [index, target] of job.targets.entries()) {
      try {
        const outcome = !failure
          ? delivery.deliver(target, product.outputs[index], repeatable)
          : failure.kind === 'sass'
            ? await delivery.deliverError(target, failure.error)
            : failedTarget(failure);
        targets.push({ ...outcome, failure: disputes[index] ?? outcome.failure, size: product.sizes?.[index] });
      } catch (error) {
        targets.push(failedTarget(internalFailure(error)));
      }
    }
    const { resumption, checkpoints } = reused ?? product;
    const storedWork = checkpoints?.store.save();
    const cacheFault = this.workspace.store?.fault;
    return {
      trace,
      diagnostics,
      targets,
      resumption,
      storedWork,
      repeatable,
      cacheFault,
      milliseconds: clock() - start,
    };
  }

  /** An entry that loads its own output is refused by the writer. */
  private unfinishedIn(trace: Trace, { unfinished, targets }: Job): HostPath[] {
    if (!unfinished?.length) return [];
    let loads = this.cssLoads.get(unfinished);
    if (!loads) this.cssLoads.set(unfinished, (loads = new CssLoads(this.workspace.observer, unfinished)));
    return loads.in(trace).filter((path) => !targets.some(({ output }) => output === path));
  }

  private async produce(job: Job, reuse: Reuse, recorder: Recorder, control: JobControl): Promise<Product> {
    try {
      const product = await this.compile(job, reuse, recorder, control);
      const fault = recorder.transientFault;
      // The compile was told that something is not there which may well be, so neither its CSS nor its error counts.
      if (fault) return failedProduct(this.unreadable(fault.question.path, causeOf(fault.answer.slice(FAULT.length))));
      return product;
    } catch (error) {
      return failedProduct(internalFailure(error));
    }
  }

  /** Whatever takes part in making the outputs reads its files through `recorder`, and so is in the trace. */
  private async compile(job: Job, reuse: Reuse, recorder: Recorder, control: JobControl): Promise<Product> {
    const { targets, mode } = job;
    const { workingFolder, timeoutSeconds } = this.workspace.settings;
    const bytes = targets[0].stdin ?? this.readEntry(targets[0].input as HostPath, recorder);
    if (!(bytes instanceof Uint8Array)) return failedProduct(bytes);
    const deadline = clock() + timeoutSeconds * 1000;
    let progressAt = clock() + PROGRESS_EVERY_MS;
    const interrupt = (): string | undefined => {
      if (control.onProgress && clock() > progressAt) {
        progressAt = clock() + PROGRESS_EVERY_MS;
        control.onProgress(recorder.trace());
      }
      reviewTuning();
      if (control.isAbandoned()) return 'The compile was abandoned.';
      return clock() > deadline ? timeoutMessage(timeoutSeconds) : undefined;
    };
    const checkpoints = checkpointsOf(job, this.workspace, recorder);
    if (checkpoints) this.compiler.checkpointer ??= new (await import('../../engine/checkpoints.js')).Checkpointer();
    const options = {
      ...(await compileOptionsOf(targets, recorder, this.workspace.settings)),
      reuse,
      checkpoints,
      interrupt,
      profiler: this.profiler,
    };
    if (mode === 'measure') options.outputs = options.outputs.map((print) => ({ ...print, sourceMap: true }));
    const entry = entryOf(targets[0], bytes, workingFolder);
    const runEngine = (given: CompileOptions): CompileResult => this.compiler.compile(entry, given);
    const result = needsExtensions(targets)
      ? await (await this.openExtensions()).compile(targets, options, recorder, runEngine)
      : runEngine(options);
    const { diagnostics, edges, resumption } = result;
    const random = result.random && options.seed === undefined;
    if (!result.ok) {
      const failure = { kind: 'sass', error: result.error } as const;
      return {
        outputs: [],
        failure,
        diagnostics,
        edges,
        random,
        resumption,
        overflowed: isStackOverflow(result.cause),
      };
    }
    const outputs = result.outputs.map((printed, index) => finish(printed, targets[index]));
    const product = { outputs, failure: undefined, diagnostics, edges, random, resumption, checkpoints };
    if (mode !== 'measure') return product;
    const { measure } = await import('./measure.js');
    return { ...product, sizes: result.outputs.map((printed, index) => measure(printed, outputs[index].css.length)) };
  }

  private async openExtensions(): Promise<Extensions> {
    return (this.extensions ??= new (await import('./extensions.js')).Extensions(this.workspace));
  }

  private readEntry(path: HostPath, recorder: Recorder): Uint8Array | Failure {
    try {
      const bytes = recorder.read(path);
      return bytes ?? this.unreadable(path, recorder.isFolder(path) ? 'it is a folder' : 'there is no such file');
    } catch (error) {
      return this.unreadable(path, (error as Error).message);
    }
  }

  private unreadable(path: HostPath, cause: string): Failure {
    return { kind: 'input', message: `Cannot read ${this.shown(path)}: ${cause}.` };
  }

  /** Compares a compile without reuse with the cache, or where that has nothing, with `reused`. */
  private verify(
    job: Job,
    claims: readonly (Claim | undefined)[],
    fresh: Product,
    reused: Product,
  ): (Failure | undefined)[] {
    return job.targets.map(({ input, output }, index) => {
      const part = differenceOf(claims[index] ?? claimOf(reused, index), claimOf(fresh, index));
      if (!part) return undefined;
      const source = claims[index] ? 'The cached result' : 'The result with reuse';
      const message = `${source} for ${this.shown(output ?? input)} differs from a fresh compile in its ${part}.`;
      return { kind: 'verify', message };
    });
  }

  private shown(path: HostPath | undefined): string {
    return path === undefined ? 'standard input' : displayPath(path, this.workspace.settings.workingFolder);
  }
}
