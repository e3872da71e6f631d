// What lasts from one build of a watcher to the next: the view of the files, the ledger and the pool.
import { displayPath, type HostPath } from '../engine/host.js';
import { DependencyReader } from '../graph/dependencies.js';
import { causeOf } from '../files/errors.js';
import { realFileSystem, type FileSystem } from '../files/file-system.js';
import { toHostPath } from '../files/paths.js';
import { BUILD_OPTIONS } from '../options/table.js';
import type { Job } from './shared/job.js';
import { Workspace } from './shared/workspace.js';
import { Ledger } from './record/ledger.js';
import { toolStamps } from './record/tool-stamps.js';
import { StaleMaps } from './write/stale-maps.js';
import { OutputWriter } from './write/writer.js';
import { Planner } from './plan/planner.js';
import type { BuildPool } from './compile/pool/pool.js';
import { runsUserCode, usesRemoteCache, type TargetSpec } from '../config/request.js';
import type { BuildMode, BuildRequest } from './shared/request.js';
import { startTuning, toolHash } from '../runtime/index.js';
import { Signatures } from './plan/signature.js';

function mayBeCached({ input, output }: TargetSpec): boolean {
  return input.kind !== 'stdin' && (output !== undefined || input.kind !== 'file');
}

export class Session {
  readonly mode: BuildMode;
  readonly workspace: Workspace;
  readonly ledger: Ledger;
  readonly signatures: Signatures;
  readonly planner: Planner;
  readonly writer: OutputWriter;
  readonly staleMaps: StaleMaps;
  readonly dependencies: DependencyReader;
  readonly checkpoints: Job['checkpoints'];
  pool: BuildPool | undefined = undefined;
  private hasNotedCacheFault = false;

  constructor(
    readonly request: BuildRequest,
    system: FileSystem,
    private readonly watching: boolean,
  ) {
    const root = toHostPath(request.root);
    const workingFolder = toHostPath(request.workingFolder);
    const wantsCache = !request.profiler && (watching || request.targets.some(mayBeCached));
    const cacheFolder = wantsCache && request.cacheFolder !== undefined ? toHostPath(request.cacheFolder) : undefined;
    const timeoutSeconds = request.timeout ?? BUILD_OPTIONS.timeout.default;
    const keepsResults = cacheFolder !== undefined || (wantsCache && usesRemoteCache(request));
    const hashing = watching || keepsResults;
    this.mode = request.mode ?? 'write';
    this.workspace = new Workspace({ root, workingFolder, cacheFolder, hashing, timeoutSeconds }, system);
    this.ledger = new Ledger(this.workspace);
    // A first build may well be the only one, as in CI without a kept cache, so it spends no time on storing work.
    this.checkpoints = process.env.SASSBUILD_REUSE === 'eager' ? 'eager' : this.ledger.isEmpty ? 'off' : 'on';
    this.signatures = new Signatures(root, workingFolder, keepsResults ? toolHash(toolStamps(this.workspace)) : '');
    this.planner = new Planner(this.workspace, this.ledger, this.signatures);
    this.writer = new OutputWriter(this.workspace.observer, workingFolder);
    this.staleMaps = new StaleMaps(this.writer);
    this.dependencies = new DependencyReader(this.workspace.observer);
  }

  async openPool(): Promise<BuildPool> {
    const { jobs, profiler, workersOnly, ownsThread } = this.request;
    // Neither a profiler nor another file system can be sent to a worker.
    const isConfined = profiler !== undefined || this.workspace.disk.system !== realFileSystem;
    // Only a worker can be stopped when a plugin hangs, or replaced when one changes.
    const hasUserCode = this.request.targets.some(({ options }) => runsUserCode(options));
    // A watcher must hear of the next edit while it compiles the last, and requests must go on during a compile.
    const staysFree = !isConfined && (this.watching || hasUserCode || !!workersOnly || usesRemoteCache(this.request));
    if (!staysFree) startTuning();
    const { BuildPool } = await import('./compile/pool/pool.js');
    return (this.pool ??= new BuildPool(this.workspace, {
      size: isConfined ? 1 : jobs,
      mainThreadOnly: isConfined,
      workersOnly: staysFree,
      ownsThread: !!ownsThread,
      profiler,
      compiler: this.request.compiler,
    }));
  }

  /** After outputs were written or removed that an entry may load, also by way of a link. */
  forgetOutputs(outputs: readonly HostPath[]): void {
    if (outputs.length === 0) return;
    this.workspace.disk.forgetAll();
    for (const output of outputs) this.pool?.forget(output);
    this.pool?.forget();
  }

  save(): void {
    this.ledger.save();
    const fault = this.workspace.store?.fault;
    if (fault) this.noteCacheFault(fault);
  }

  noteCacheFault(code: string): void {
    const { cacheFolder, workingFolder } = this.workspace.settings;
    if (this.hasNotedCacheFault || cacheFolder === undefined) return;
    this.hasNotedCacheFault = true;
    const problem = `The cache in ${displayPath(cacheFolder, workingFolder)} cannot be written: ${causeOf(code)}.`;
    const message = `${problem} The build goes on without it. Move it with --cache-dir, or turn it off with --no-cache.`;
    this.request.onEvent?.({ type: 'notice', message });
  }
}
