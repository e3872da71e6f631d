// Keeps the session's view of the files true, and says when it is worth a look. Events make that quick, and sweeps
// make it sure: one follows every event, and they go on slowly for what sends none. Polling is sweeps alone.
import { isTemporaryName } from '../files/atomic.js';
import { childPath, type HostPath, nameOf } from '../engine/host.js';
import type { Question } from '../graph/facts.js';
import { Sweeper } from '../files/sweeper.js';
import { clock } from '../builder/shared/job.js';
import type { BuildRequest } from '../builder/shared/request.js';
import type { Session } from '../builder/session.js';
import { isStylesheet } from '../config/target.js';
import { Interest } from './interest.js';
import { NativeWatcher, type WatchFolder } from './native.js';

/** Long enough for the second file of a checkout to show, and too short to notice after a save. */
const SAVE_DELAY_MS = 1;
/** Once several files have changed, the build waits for this much quiet, but no longer than the limit. */
const BURST_QUIET_MS = 40;
const BURST_LIMIT_MS = 1000;
/** The sweep after an event waits until a quick rebuild is out of its way. */
const FOLLOW_UP_MS = 80;

interface Pace {
  /** The pause is this many times as long as the last sweep took, which bounds the share of a core. */
  readonly factor: number;
  readonly least: number;
  readonly most: number;
}

const POLLING: Pace = { factor: 80, least: 250, most: 2000 };
const BEHIND_EVENTS: Pace = { factor: 300, least: 2000, most: 30_000 };

export interface MonitorListener {
  /** The view may have changed. */
  look(): void;
  isOutput(path: HostPath): boolean;
  crash(error: unknown): void;
}

export class Monitor {
  private native: NativeWatcher | undefined;
  private readonly sweeper: Sweeper;
  private interest: Interest;
  /** Paths that events named, to be forgotten before the next look. */
  private readonly touched = new Set<HostPath>();
  /** The sources that changed since the last quiet spell. */
  private readonly burst = new Set<HostPath>();
  private needsSweep = false;
  private firstHintAt: number | undefined;
  private lastHintAt = -Infinity;
  private hintTimer: NodeJS.Timeout | undefined;
  private sweepTimer: NodeJS.Timeout | undefined;
  /** Sweeps and changes to the set of watches never overlap. */
  private queue: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly session: Session,
    private readonly request: BuildRequest,
    watchFolder: WatchFolder,
    private readonly listener: MonitorListener,
  ) {
    const { disk, settings } = session.workspace;
    this.sweeper = new Sweeper(disk);
    this.interest = new Interest([], disk, settings.root);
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

  /** From now on these are the questions that matter. What else the threads know would go stale unseen. */
  attendTo(questions: Iterable<Question>): void {
    const { disk, settings } = this.session.workspace;
    const interest = (this.interest = new Interest(questions, disk, settings.root));
    disk.forgetAll((path) => interest.has(path));
    this.session.pool?.forget();
  }

  /** Brings the watches in line with the folders that matter and exist, and catches up on what new ones missed. */
  async cover(): Promise<void> {
    const isNew = await this.enqueue(async () => {
      if (!this.native || this.closed) return false;
      const folders = new Map<HostPath, number>();
      for (const folder of this.interest.folders) {
        const { stat } = this.session.workspace.disk.file(folder);
        if (stat?.kind === 'folder') folders.set(folder, stat.ino);
      }
      return this.native.cover(folders);
    });
    if (isNew || !this.sweepTimer) this.sweepIn(0);
  }

  sweepIn(delay: number): void {
    clearTimeout(this.sweepTimer);
    if (!this.closed) this.sweepTimer = setTimeout(() => this.enqueue(() => this.sweep()), delay);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.hintTimer);
    clearTimeout(this.sweepTimer);
    await this.enqueue(async () => this.native?.cover(new Map()));
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T | void> {
    return (this.queue = this.queue.then(work).catch((error) => this.listener.crash(error))) as Promise<T | void>;
  }

  private hint(folder: HostPath, name: string | undefined, moved: boolean): void {
    const { interest } = this;
    const path = childPath(folder, name ?? '');
    if (moved) this.touched.add(folder);
    // A folder's own removal or move is reported under its own name.
    if (name === undefined || (moved && (name === nameOf(folder) || interest.folders.has(path)))) {
      this.native?.distrust(interest.folders.has(path) && name !== nameOf(folder) ? path : folder);
      this.needsSweep = true;
    } else if (interest.has(path)) {
      this.touched.add(path);
      if (interest.files.has(path)) this.burst.add(path);
    } else if (isTemporaryName(name) || this.listener.isOutput(path)) {
      return;
    } else if (isStylesheet(name)) {
      // It may be a file that a running compile has read, and that no trace holds yet.
      this.touched.add(path);
      if (!name.startsWith('.')) this.burst.add(path);
    } else if (!moved || !interest.listed.has(folder)) {
      return;
    }
    this.debounce();
  }

  private debounce(): void {
    const now = clock();
    this.lastHintAt = now;
    this.firstHintAt ??= now;
    if (this.burst.size > 1) this.needsSweep = true;
    if (this.closed || (this.hintTimer && !this.needsSweep)) return;
    clearTimeout(this.hintTimer);
    const delay = this.needsSweep ? Math.min(BURST_QUIET_MS, this.firstHintAt + BURST_LIMIT_MS - now) : SAVE_DELAY_MS;
    this.hintTimer = setTimeout(() => this.takeHints(), Math.max(0, delay));
  }

  private takeHints(): void {
    const { needsSweep } = this;
    this.hintTimer = this.firstHintAt = undefined;
    this.needsSweep = false;
    if (needsSweep) return void this.enqueue(() => this.sweep());
    this.forgetTouched();
    this.sweepIn(FOLLOW_UP_MS);
    this.listener.look();
  }

  private forgetTouched(): void {
    for (const path of this.touched) this.forget(path);
    this.touched.clear();
  }

  private async sweep(): Promise<void> {
    // In the middle of a burst the files are neither the old ones nor the new. Its end brings a sweep.
    if (this.hintTimer) this.needsSweep = true;
    if (this.closed || this.hintTimer) return;
    const start = clock();
    if (start - this.lastHintAt >= BURST_QUIET_MS) this.burst.clear();
    const doubtful = await this.sweeper.sweep();
    for (const path of doubtful) this.session.pool?.forget(path);
    this.forgetTouched();
    if (this.closed) return;
    const { factor, least, most } = this.native ? BEHIND_EVENTS : POLLING;
    const pause = Math.min(most, Math.max(least, (clock() - start) * factor));
    this.sweepIn(this.burst.size > 0 ? FOLLOW_UP_MS : this.native ? pause : (this.request.pollInterval ?? pause));
    this.listener.look();
  }

  private fallBack(): void {
    const { native } = this;
    this.native = undefined;
    void this.enqueue(async () => native?.cover(new Map()));
    const message = `The system cannot watch any more files (${native?.fault}), so changes are found by polling.`;
    this.request.onEvent?.({ type: 'notice', message });
    this.sweepIn(0);
  }
}
