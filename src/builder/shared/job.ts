// A job is one evaluation of an entry, and the outputs that are made from it. All of this crosses threads.
import type { CacheKey } from '../../cache/store.js';
import type { ContentHash } from '../../files/hash.js';
import type { HostPath } from '../../engine/host.js';
import type { Resumption, Reuse } from '../../engine/index.js';
import type { Diagnostic } from '../../engine/diagnostics.js';
import { EMPTY_TRACE, type Trace } from '../../graph/facts.js';
import type { Failure, OutputSize } from './events.js';
import type { BuildMode } from './request.js';
import type { Target } from '../../config/target.js';

/** The same for every job of a build or a watcher. */
export interface JobSettings {
  readonly root: HostPath;
  readonly workingFolder: HostPath;
  readonly cacheFolder: HostPath | undefined;
  /** Whether anything will ask for the hashes of files. */
  readonly hashing: boolean;
  readonly timeoutSeconds: number;
}

/** What a target's files hold. */
export interface OutputHashes {
  readonly css: ContentHash;
  readonly map: ContentHash | undefined;
  readonly bytes: number;
}

/** A result that `verify` compares with a fresh one. */
export interface Claim {
  readonly hashes: OutputHashes;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Job {
  /** They have one entry, and agree in the options of evaluation. */
  readonly targets: readonly Target[];
  readonly mode: BuildMode;
  readonly reuse: Reuse;
  /** No compile will follow this batch, so its last job need keep nothing. */
  readonly isOfFinalBatch?: boolean;
  /** `eager` stores and resumes however small the work. */
  readonly checkpoints: 'off' | 'on' | 'eager';
  /** Under `verify`: for each target, what the cache holds for it, if anything. */
  readonly claims: readonly (Claim | undefined)[] | undefined;
  /** The outputs that this build may still change. A job that loads one writes nothing, and is run again later. */
  readonly unfinished?: readonly HostPath[];
}

export interface TargetOutcome {
  /** The files that were written, or in `check` mode would be. */
  readonly changed: readonly HostPath[];
  readonly stdout: string | undefined;
  /** Of an error stylesheet too. */
  readonly hashes: OutputHashes | undefined;
  readonly failure: Failure | undefined;
  /** The entry failed, and left no output. */
  readonly isRemoved?: boolean;
  readonly size?: OutputSize;
}

export interface JobOutcome {
  readonly trace: Trace;
  readonly diagnostics: readonly Diagnostic[];
  readonly targets: readonly TargetOutcome[];
  /** The unfinished outputs that the entry loads. With any, no target has an outcome. */
  readonly waitsFor?: readonly HostPath[];
  readonly resumption?: Resumption;
  /** The keys of the checkpoints that the compile stored. */
  readonly storedWork?: readonly CacheKey[];
  /** The same trace would give the same result, so that it may be cached. */
  readonly repeatable: boolean;
  /** The code of the error that keeps this thread from writing to the cache. */
  readonly cacheFault: string | undefined;
  readonly milliseconds: number;
  /** The part of that time which a worker took only because this was its first job. */
  readonly warmUpMs?: number;
}

/** How a running job hears from outside. */
export interface JobControl {
  /** Polled every few milliseconds. */
  isAbandoned(): boolean;
  /** Called before the first write. After it gives true, the job can no longer be abandoned. */
  commit(): boolean;
  /** Told now and then what a long compile has read so far. */
  onProgress?(trace: Trace): void;
  /** Present on a thread with a small stack. Called, in place of `commit`, for a job that overflowed it. */
  needsLargerStack?(): void;
}

export function failedTarget(failure: Failure): TargetOutcome {
  return { changed: [], stdout: undefined, hashes: undefined, failure };
}

export function failedJob(job: Job, failure: Failure, trace = EMPTY_TRACE): JobOutcome {
  const targets = job.targets.map(() => failedTarget(failure));
  return { trace, diagnostics: [], targets, repeatable: false, cacheFault: undefined, milliseconds: 0 };
}

export function internalFailure(error: unknown): Failure {
  const { message, stack } = error instanceof Error ? error : { message: String(error), stack: undefined };
  return { kind: 'internal', message, stack };
}

export function timeoutMessage(seconds: number): string {
  return `This entry took more than ${seconds} s. Look for a loop that never ends, or allow more with --timeout.`;
}

/** A steady clock in milliseconds. `performance` costs a module to load. */
export function clock(): number {
  return process.uptime() * 1000;
}
