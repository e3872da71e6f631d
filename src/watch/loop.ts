// The watcher's loop: whenever a fact that some trace holds is no longer true, do again what that trace was of.
import { CssLoads } from '../graph/css-loads.js';
import { Ask, EMPTY_TRACE, type Fact } from '../graph/facts.js';
import type { FileSystem } from '../files/file-system.js';
import { toNativePath } from '../files/paths.js';
import { Recorder } from '../graph/recorder.js';
import { stalenessBetween } from '../graph/staleness.js';
import { TraceIndex } from '../graph/trace-index.js';
import { clock, type Job } from '../builder/shared/job.js';
import type { BuildRequest } from '../builder/shared/request.js';
import { Pipeline } from '../builder/pipeline.js';
import { Session } from '../builder/session.js';
import type { Target } from '../config/target.js';
import { Monitor, type MonitorListener } from './monitor.js';
import type { WatchFolder } from './native.js';
import { WatchedTargets, type Watched } from './targets.js';

/** A file that is gone or empty is often in the middle of being saved, so the build waits this long for the rest. */
const WAIT_FOR_REMOVED_MS = 300;
const WAIT_FOR_EMPTY_MS = 50;
/** The ledger is written this long after a rebuild, when nobody is waiting. */
const SAVE_AFTER_MS = 1000;
/** Files that change under every build are left to the next event or poll, so that the loop cannot spin. */
const MAX_RETRIES_AT_ONCE = 3;
/** After a start from the cache, this many entries are compiled for nothing, so that the first edit finds warm workers. */
const WARM_UP_ENTRIES = 4;

export class WatchLoop implements MonitorListener {
  private readonly session: Session;
  private readonly index: TraceIndex<Watched>;
  private readonly watchedTargets: WatchedTargets;
  private readonly monitor: Monitor;
  /** The targets that still need a result. */
  private readonly dirty = new Set<Watched>(['config', 'inputs']);
  private watchedVersion = -1;
  private pipeline: Pipeline | undefined;
  private isWarmingUp = false;
  private hasCompiled = false;
  private isReady = false;
  private waitingSince: number | undefined;
  private saveTimer: NodeJS.Timeout | undefined;
  private isDue = true;
  private wake: () => void = () => {};
  private ending: { readonly error?: unknown } | undefined;

  constructor(
    private readonly request: BuildRequest,
    system: FileSystem,
    watchFolder: WatchFolder,
  ) {
    this.session = new Session(request, system, true);
    this.index = new TraceIndex(this.session.workspace.observer);
    this.watchedTargets = new WatchedTargets(this.session, request, this.index);
    this.monitor = new Monitor(this.session, request, watchFolder, this);
  }

  /** Resolves once it has been stopped and has released everything. */
  async run(onReady: () => void): Promise<void> {
    try {
      while (!this.ending) {
        if (!this.isDue) await new Promise<void>((resolve) => (this.wake = resolve));
        this.isDue = false;
        await this.catchUp();
        if (this.isReady || this.ending || this.dirty.size > 0) continue;
        this.isReady = true;
        this.request.onEvent?.({ type: 'watching', polling: this.monitor.isPolling });
        onReady();
        if (!this.hasCompiled) await this.warmUp();
      }
      if ('error' in this.ending) throw this.ending.error;
    } finally {
      clearTimeout(this.saveTimer);
      this.watchedTargets.close();
      this.session.save();
      await Promise.all([this.monitor.close(), this.session.pool?.close()]);
    }
  }

  stop(): void {
    this.ending ??= {};
    this.pipeline?.cancel();
    this.session.pool?.cancel(() => true);
    this.wake();
  }

  crash(error: unknown): void {
    this.ending ??= { error };
    this.stop();
  }

  isOutput(path: string): boolean {
    return this.watchedTargets.isOutput(path);
  }

  look(): void {
    this.isDue = true;
    this.wake();
    if (!this.pipeline && !this.isWarmingUp) return;
    const outdated = new Set(this.index.holdersOf(this.index.brokenFacts()));
    if (outdated.size === 0) return;
    if (this.isWarmingUp) this.session.pool?.cancel(() => true);
    this.pipeline?.supersede((target) => outdated.has(target) || outdated.has('config'));
  }

  private async catchUp(): Promise<void> {
    for (let retries = 0; retries <= MAX_RETRIES_AT_ONCE && !this.ending; retries++) {
      const startedAt = clock();
      const broken = this.findBroken(retries > 0);
      if (this.waitsForSave(broken)) break;
      for (const watched of this.index.holdersOf(broken)) this.dirty.add(watched);
      if (this.dirty.size === 0) break;
      await this.updateTargets();
      await this.rebuild(startedAt);
    }
    if (this.ending) return;
    for (const path of this.session.staleMaps.retry())
      this.request.onEvent?.({ type: 'removed', path: toNativePath(path) });
    await this.syncWatches();
  }

  /** After a build, a broken fact may as well mean that a worker saw a change before this thread did. */
  private findBroken(afterBuild: boolean): Fact[] {
    const broken = this.index.brokenFacts();
    for (const { question } of broken) {
      if (afterBuild) this.monitor.forget(question.path);
      else this.session.pool?.forget(question.path);
    }
    if (!afterBuild || broken.length === 0) return broken;
    this.session.workspace.disk.forgetRoutes();
    return this.index.brokenFacts();
  }

  private waitsForSave(broken: readonly Fact[]): boolean {
    const { observer, disk } = this.session.workspace;
    let wait = 0;
    for (const fact of broken) {
      const { ask, path } = fact.question;
      const change = stalenessBetween(fact, observer.present(fact.question));
      // A listing loses names all the time, such as an editor's temporary files.
      if (change.kind === 'file-removed' && (ask !== Ask.List || /\.s[ac]ss$/.test(change.path)))
        wait = WAIT_FOR_REMOVED_MS;
      else if (ask === Ask.Read && disk.file(path).stat?.size === 0) wait = Math.max(wait, WAIT_FOR_EMPTY_MS);
    }
    const left = (this.waitingSince ??= clock()) + wait - clock();
    if (left > 0) this.monitor.pollIn(left);
    else this.waitingSince = undefined;
    return left > 0;
  }

  private async updateTargets(): Promise<void> {
    const { dirty, watchedTargets } = this;
    const isFirst = this.watchedVersion < 0;
    if (dirty.delete('config')) {
      await watchedTargets.reloadConfig();
      dirty.add('inputs');
    }
    if (!dirty.delete('inputs')) return;
    for (const target of await watchedTargets.expand(isFirst)) dirty.add(target);
    const present = new Set<Watched>(watchedTargets.targets);
    for (const watched of dirty) if (!present.has(watched)) dirty.delete(watched);
  }

  private async rebuild(startedAt: number): Promise<void> {
    const { session, index, dirty } = this;
    this.markLoadersOfOutputs();
    const targets = this.watchedTargets.targets.filter((target) => dirty.has(target));
    const isFirst = this.watchedVersion < 0;
    if (this.ending || (targets.length === 0 && !isFirst)) return;
    // Until its compile gives a trace, a target is superseded by a change to what it read last, or to its entry.
    for (const target of targets) if (!index.renew(target)) this.traceEntry(target);
    if (isFirst) void this.syncWatches();
    if (isFirst && this.request.prune)
      (await import('../builder/prune.js')).prune(session, this.request.targets, targets);
    this.pipeline = new Pipeline(session, targets, {
      force: !!this.request.force && !this.isReady,
      watching: true,
      mayUseRemote: isFirst,
      startedAt,
      onTrace: (target, trace, compiled) => {
        dirty.delete(target);
        this.hasCompiled ||= compiled;
        if (trace.facts.length > 0) index.set(target, trace);
      },
      onProgress: (target, trace) => {
        index.set(target, trace);
        void this.syncWatches();
        this.look();
      },
    });
    const result = await this.pipeline.run();
    this.pipeline = undefined;
    this.saveTimer ??= setTimeout(() => this.save(), SAVE_AFTER_MS);
    if (this.request.stopOnError && result?.targets.some(({ status }) => status === 'failed')) this.stop();
  }

  /** A target that loads the output of a dirty one joins the same build, which orders the two and sees any loop. */
  private markLoadersOfOutputs(): void {
    const { dirty, index } = this;
    const { targets } = this.watchedTargets;
    for (let added = targets.filter((target) => dirty.has(target)); added.length > 0 && dirty.size < targets.length;) {
      const loads = new CssLoads(
        this.session.workspace.observer,
        added.flatMap(({ output }) => output ?? []),
      );
      added = targets.filter((target) => !dirty.has(target) && loads.in(index.get(target) ?? EMPTY_TRACE).length > 0);
      for (const target of added) dirty.add(target);
    }
  }

  private traceEntry(target: Target): void {
    const recorder = new Recorder(this.session.workspace.observer);
    if (target.input !== undefined) recorder.dependOnFile(target.input);
    this.index.set(target, recorder.trace());
  }

  private syncWatches(): Promise<void> {
    if (this.watchedVersion !== this.index.version) this.monitor.setQuestions(this.index.questions);
    this.watchedVersion = this.index.version;
    return this.monitor.syncWatches();
  }

  private save(): void {
    this.saveTimer = undefined;
    this.session.save();
  }

  private async warmUp(): Promise<void> {
    const jobs = this.watchedTargets.targets.slice(0, WARM_UP_ENTRIES).map((target): Job => ({
      targets: [target],
      mode: 'inspect',
      reuse: 'all',
      checkpoints: 'off',
      claims: undefined,
    }));
    const pool = await this.session.openPool();
    if (jobs.length === 0 || this.ending) return;
    this.isWarmingUp = true;
    await pool.run(jobs, false, {});
    this.isWarmingUp = false;
    pool.forget();
  }
}
