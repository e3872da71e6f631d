// The one rule for when a file or a folder counts as unchanged without being read: its stat equals one that had
// *settled* when it was last read. A stat has settled once any further write is sure to change it.
import type { HostPath } from '../engine/host.js';
import { sameStat, type Stat } from './file-system.js';
import type { ContentHash } from './hash.js';

/** FAT and some network shares round times to 2 s, so a younger file can change and keep its stat. */
const SETTLED_AFTER_MS = 3000;

/** Finer times come from a clock that moves in ticks, of up to 16 ms on Windows. */
const CLOCK_TICK_MS = 20;

/** The stat that a path had when it was read. */
export interface Stamp {
  readonly stat: Stat;
  /** When this machine first saw this stat with this content. */
  readonly seenAt: number;
  readonly settled: boolean;
}

export function hasRoundedTimes(stat: Stat): boolean {
  return Number.isInteger(stat.ctimeMs);
}

/**
 * The stamp for a read that began at `readAt`, after `stat` was taken. `earlier` is that of the last read, if that
 * found the same content.
 *
 * Having seen a stat stay the same for a while needs no agreement between clocks. A file's age does, so it counts only
 * where times are so fine that a wrong clock leaves next to no room for a second write.
 */
export function stampOf(stat: Stat, readAt: number, earlier: Stamp | undefined): Stamp {
  const seenAt = earlier && sameStat(earlier.stat, stat) ? earlier.seenAt : readAt;
  const isOld = !hasRoundedTimes(stat) && readAt - Math.max(stat.ctimeMs, stat.mtimeMs) >= SETTLED_AFTER_MS;
  return { stat, seenAt, settled: isOld || readAt - seenAt >= SETTLED_AFTER_MS };
}

/** Whether a path whose stat is now `stat` still holds what it did when it was stamped. */
export function isUnchanged(stamp: Stamp, stat: Stat | undefined): boolean {
  return stamp.settled && sameStat(stamp.stat, stat);
}

/** For a path that someone else read at `time` or later, and that has no stamp from before. It trusts the clocks. */
export function mayHaveChangedSince(stat: Stat, time: number): boolean {
  return stat.ctimeMs > time - (hasRoundedTimes(stat) ? SETTLED_AFTER_MS : CLOCK_TICK_MS);
}

export interface FileStamp extends Stamp {
  readonly hash: ContentHash;
}

/** Stamps from the cache. A build with nothing to do looks at each once, so none is made before it is asked for. */
export interface StoredStamps {
  get(path: HostPath): FileStamp | undefined;
  forEach(visit: (stamp: FileStamp, path: HostPath) => void): void;
}

/** The stamp of each file that was hashed, which spares reading it again. */
export class Stamps {
  private readonly byPath = new Map<HostPath, FileStamp>();
  private stored: StoredStamps | undefined = undefined;
  private fresh = new Set<HostPath>();

  /** They count for the paths that have no stamp yet. */
  addStored(stored: StoredStamps): void {
    this.all();
    this.stored = stored;
  }

  /** The map itself, from which stamps may be removed. */
  all(): Map<HostPath, FileStamp> {
    const { byPath } = this;
    this.stored?.forEach((stamp, path) => byPath.has(path) || byPath.set(path, stamp));
    this.stored = undefined;
    return byPath;
  }

  /** The file's hash, if it counts as unchanged. */
  trustedHash(path: HostPath, stat: Stat): ContentHash | undefined {
    const stamp = this.get(path);
    return stamp && isUnchanged(stamp, stat) ? stamp.hash : undefined;
  }

  /** `readAt` is a time after `stat` was taken and before the bytes were read. */
  record(path: HostPath, stat: Stat, hash: ContentHash, readAt: number): void {
    const old = this.matching(path, stat, hash);
    const { seenAt, settled } = stampOf(stat, readAt, old);
    if (settled !== old?.settled) this.set(path, { stat, hash, seenAt, settled });
  }

  set(path: HostPath, stamp: FileStamp): void {
    this.byPath.set(path, stamp);
    this.fresh.add(path);
  }

  /** Takes another thread's stamp, unless this thread has watched the same stat for longer. */
  adopt(path: HostPath, stamp: FileStamp): void {
    const old = this.matching(path, stamp.stat, stamp.hash);
    if (!old || (stamp.settled && !old.settled)) this.set(path, stamp);
  }

  /** Makes the next look at the file read it. */
  distrust(path: HostPath): void {
    const stamp = this.get(path);
    if (stamp?.settled) this.byPath.set(path, { ...stamp, settled: false });
  }

  /** The stamps that were set since the last call. */
  takeFresh(): [HostPath, FileStamp][] {
    const fresh = this.fresh;
    this.fresh = new Set();
    const stamps: [HostPath, FileStamp][] = [];
    for (const path of fresh) {
      const stamp = this.get(path);
      if (stamp) stamps.push([path, stamp]);
    }
    return stamps;
  }

  private get(path: HostPath): FileStamp | undefined {
    return this.byPath.get(path) ?? this.stored?.get(path);
  }

  private matching(path: HostPath, stat: Stat, hash: ContentHash): FileStamp | undefined {
    const stamp = this.get(path);
    return stamp?.hash === hash && sameStat(stamp.stat, stat) ? stamp : undefined;
  }
}
