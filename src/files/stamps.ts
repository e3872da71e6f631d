// The shortcut from a file's times to its hash. A stamp is trusted only once the file has settled: when any further
// write is sure to change its times.
import type { HostPath } from '../engine/host.js';
import { sameStat, type Stat } from './file-system.js';
import type { ContentHash } from './hash.js';

/** FAT and some network shares round times to 2 s, so a younger file can change and keep its stat. */
export const SETTLED_AFTER_MS = 3000;

export interface Stamp {
  readonly stat: Stat;
  readonly hash: ContentHash;
  /** When this machine first saw this stat. */
  readonly seenAt: number;
  readonly settled: boolean;
}

export function hasRoundedTimes(stat: Stat): boolean {
  return Number.isInteger(stat.ctimeMs);
}

/**
 * Having seen a stat stay the same for a while needs no agreement between clocks. A file's age does, so it counts only
 * where times are so fine that a wrong clock leaves next to no room for a second write.
 */
export function hasSettled(stat: Stat, seenAt: number, now: number): boolean {
  if (now - seenAt >= SETTLED_AFTER_MS) return true;
  return !hasRoundedTimes(stat) && now - Math.max(stat.ctimeMs, stat.mtimeMs) >= SETTLED_AFTER_MS;
}

/** Stamps from the cache. A build with nothing to do looks at each once, so none is made before it is asked for. */
export interface StoredStamps {
  get(path: HostPath): Stamp | undefined;
  forEach(visit: (stamp: Stamp, path: HostPath) => void): void;
}

export class Stamps {
  private readonly byPath = new Map<HostPath, Stamp>();
  private stored: StoredStamps | undefined = undefined;
  private fresh = new Set<HostPath>();

  /** They count for the paths that have no stamp yet. */
  addStored(stored: StoredStamps): void {
    this.all();
    this.stored = stored;
  }

  /** The map itself, from which stamps may be removed. */
  all(): Map<HostPath, Stamp> {
    const { byPath } = this;
    this.stored?.forEach((stamp, path) => byPath.has(path) || byPath.set(path, stamp));
    this.stored = undefined;
    return byPath;
  }

  trustedHash(path: HostPath, stat: Stat): ContentHash | undefined {
    const stamp = this.get(path);
    return stamp?.settled && sameStat(stamp.stat, stat) ? stamp.hash : undefined;
  }

  /** `now` is a time after `stat` was taken and before the bytes were read. */
  record(path: HostPath, stat: Stat, hash: ContentHash, now: number): void {
    const old = this.get(path);
    const same = old !== undefined && old.hash === hash && sameStat(old.stat, stat);
    const seenAt = same ? old.seenAt : now;
    const settled = hasSettled(stat, seenAt, now);
    if (!same || settled !== old.settled) this.set(path, { stat, hash, seenAt, settled });
  }

  set(path: HostPath, stamp: Stamp): void {
    this.byPath.set(path, stamp);
    this.fresh.add(path);
  }

  /** Takes another thread's stamp, unless this one has watched the same stat for longer. */
  adopt(path: HostPath, stamp: Stamp): void {
    const old = this.get(path);
    const same = old !== undefined && old.hash === stamp.hash && sameStat(old.stat, stamp.stat);
    if (!same || (stamp.settled && !old.settled)) this.set(path, stamp);
  }

  /** Makes the next look at the file read it. */
  distrust(path: HostPath): void {
    const stamp = this.get(path);
    if (stamp?.settled) this.byPath.set(path, { ...stamp, settled: false });
  }

  /** The stamps that were set since the last call. */
  takeFresh(): [HostPath, Stamp][] {
    const fresh = this.fresh;
    this.fresh = new Set();
    const stamps: [HostPath, Stamp][] = [];
    for (const path of fresh) {
      const stamp = this.get(path);
      if (stamp) stamps.push([path, stamp]);
    }
    return stamps;
  }

  private get(path: HostPath): Stamp | undefined {
    return this.byPath.get(path) ?? this.stored?.get(path);
  }
}
