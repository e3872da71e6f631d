// Keeps the session's view of the files up to date, and tells its listener when that may have changed. Native events
// make this quick, and polling makes it sure: a poll follows every event, and slow ones go on for changes that send none.
// Under `--poll` there are no events, and the polls come more often.
import { isTemporaryName } from '../files/atomic.js';
import { childPath, type HostPath, nameOf } from '../engine/host.js';
import type { Question } from '../graph/facts.js';
import { Poller } from '../files/poller.js';
import { clock } from '../builder/shared/job.js';
import type { BuildRequest } from '../builder/shared/request.js';
import type { Session } from '../builder/session.js';
import { isStylesheet } from '../config/target.js';
import { WatchedPaths } from './watched-paths.js';
import { NativeWatcher, type WatchFolder } from './native.js';

/** Long enough for the second file of a checkout to show, and too short to notice after a save. */
const SAVE_DELAY_MS = 1;
/** Once several files have changed, the build waits for this much quiet, but no longer than the limit. */
const BURST_QUIET_MS = 40;
const BURST_LIMIT_MS = 1000;
/** The poll after an event waits until a quick rebuild is out of its way. */
const FOLLOW_UP_MS = 80;

interface Pace {
  /** The pause is this many times as long as the last poll took, which bounds the share of a core. */
  readonly factor: number;
  readonly least: number;
  readonly most: number;
}

const POLLING: Pace = { factor: 80, least: 250, most: 2000 };
const BEHIND_EVENTS: Pace = { factor: 300, least: 2000, most: 30_000 };

export interface MonitorListener {
  /** Called when the view of the files may have changed, so that the traces need checking. */
  look(): void;
  isOutput(path: HostPath): boolean;
  crash(error: unknown): void;
}

export class Monitor {
  private native: NativeWatcher | undefined;
  private readonly poller: Poller;
  private watchedPaths: WatchedPaths;
  /** Paths that events named, to be forgotten before the next look. */
  private readonly touched = new Set<HostPath>();
  /** The sources that changed since the last quiet spell. */
  private readonly burst = new Set<HostPath>();
  private needsPoll = false;
  private firstHintAt: number | undefined;
  private lastHintAt = -Infinity;
  private hintTimer: NodeJS.Timeout | undefined;
  private pollTimer: NodeJS.Timeout | undefined;
  /** Polls and changes to the set of watches never overlap. */
  private queue: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly session: Session,
    private readonly request: BuildRequest,
    watchFolder: WatchFolder,
    private readonly listener: MonitorListener,
  ) {
    const { disk, settings } = session.workspace;
    this.poller = new Poller(disk);
    this.watchedPaths = new WatchedPaths([], disk, settings.root);
    if (!request.poll) this.native = new NativeWatcher(watchFolder, this.hint.bind(this), () => this.fallBack());
  }

  get isPolling(): boolean {
    return !this.native;
  }

  /** Makes every thread read the path again. */
  forget(path: HostPath): void {
    const { disk } = this.session.workspace;
    disk.stamps.distrust(path);
    disk.forget(path);
    this.session.pool?.forget(path);
  }

  /** Watches only what these questions concern. The threads forget every other path, whose changes would go unseen. */
  setQuestions(questions: Iterable<Question>): void {
    const { disk, settings } = this.session.workspace;
    const watchedPaths = (this.watchedPaths = new WatchedPaths(questions, disk, settings.root));
    disk.forgetAll((path) => watchedPaths.has(path));
    this.session.pool?.forget();
  }

  /** Brings the watches in line with the folders that matter and exist, and catches up on what new ones missed. */
  async syncWatches(): Promise<void> {
    const isNew = await this.enqueue(async () => {
      if (!this.native || this.closed) return false;
      const folders = new Map<HostPath, number>();
      for (const folder of this.watchedPaths.folders) {
        const { stat } = this.session.workspace.disk.file(folder);
        if (stat?.kind === 'folder') folders.set(folder, stat.ino);
      }
      return this.native.syncWatches(folders);
    });
    if (isNew || !this.pollTimer) this.pollIn(0);
  }

  pollIn(delay: number): void {
    clearTimeout(this.pollTimer);
    if (!this.closed) this.pollTimer = setTimeout(() => this.enqueue(() => this.poll()), delay);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.hintTimer);
    clearTimeout(this.pollTimer);
    await this.enqueue(async () => this.native?.syncWatches(new Map()));
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T | void> {
    return (this.queue = this.queue.then(work).catch((error) => this.listener.crash(error))) as Promise<T | void>;
  }

  private hint(folder: HostPath, name: string | undefined, moved: boolean): void {
    const { watchedPaths } = this;
    const path = childPath(folder, name ?? '');
    if (moved) this.touched.add(folder);
    // A folder's own removal or move is reported under its own name.
    if (name === undefined || (moved && (name === nameOf(folder) || watchedPaths.folders.has(path)))) {
      this.native?.distrust(watchedPaths.folders.has(path) && name !== nameOf(folder) ? path : folder);
      this.needsPoll = true;
    } else if (watchedPaths.has(path)) {
      this.touched.add(path);
      if (watchedPaths.files.has(path)) this.burst.add(path);
    } else if (isTemporaryName(name) || this.listener.isOutput(path)) {
      return;
    } else if (isStylesheet(name)) {
      // It may be a file that a running compile has read, and that no trace holds yet.
      this.touched.add(path);
      if (!name.startsWith('.')) this.burst.add(path);
    } else if (!moved || !watchedPaths.listed.has(folder)) {
      return;
    }
    this.debounce();
  }

  private debounce(): void {
    const now = clock();
    this.lastHintAt = now;
    this.firstHintAt ??= now;
    if (this.burst.size > 1) this.needsPoll = true;
    if (this.closed || (this.hintTimer && !this.needsPoll)) return;
    clearTimeout(this.hintTimer);
    const delay = this.needsPoll ? Math.min(BURST_QUIET_MS, this.firstHintAt + BURST_LIMIT_MS - now) : SAVE_DELAY_MS;
    this.hintTimer = setTimeout(() => this.takeHints(), Math.max(0, delay));
  }

  private takeHints(): void {
    const { needsPoll } = this;
    this.hintTimer = this.firstHintAt = undefined;
    this.needsPoll = false;
    if (needsPoll) return void this.enqueue(() => this.poll());
    this.forgetTouched();
    this.pollIn(FOLLOW_UP_MS);
    this.listener.look();
  }

  private forgetTouched(): void {
    for (const path of this.touched) this.forget(path);
    this.touched.clear();
  }

  private async poll(): Promise<void> {
    // In the middle of a burst, some files are old and some new. The poll is put off until the burst has ended.
    if (this.hintTimer) this.needsPoll = true;
    if (this.closed || this.hintTimer) return;
    const start = clock();
    if (start - this.lastHintAt >= BURST_QUIET_MS) this.burst.clear();
    const doubtful = await this.poller.poll();
    for (const path of doubtful) this.session.pool?.forget(path);
    this.forgetTouched();
    if (this.closed) return;
    const { factor, least, most } = this.native ? BEHIND_EVENTS : POLLING;
    const pause = Math.min(most, Math.max(least, (clock() - start) * factor));
    this.pollIn(this.burst.size > 0 ? FOLLOW_UP_MS : this.native ? pause : (this.request.pollInterval ?? pause));
    this.listener.look();
  }

  private fallBack(): void {
    const { native } = this;
    this.native = undefined;
    void this.enqueue(async () => native?.syncWatches(new Map()));
    const message = `The system cannot watch any more files (${native?.fault}), so changes are found by polling.`;
    this.request.onEvent?.({ type: 'notice', message });
    this.pollIn(0);
  }
}
