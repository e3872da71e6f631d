// Finds what may have changed in a `Disk`'s view by a `stat` of each path in it. It reads no content, trusts no event
// and compares no clocks. A transient error says nothing about a file, so what was known of it stays.
import { childPath, type HostPath } from '../engine/host.js';
import { kindOfStat, type Disk, type FileState, type Listing } from './disk.js';
import { codeOf, isTransient } from './errors.js';
import { sameStat, type Stat } from './file-system.js';
import { areSlow, forEachAtOnce, prefetch } from './prefetch.js';
import { isUnchanged, stampOf, type Stamp } from './stamps.js';

/** Some shares do not change a folder's times with its entries, so every so many polls folders are listed anyway. */
const RELIST_EVERY = 16;

interface Probe {
  readonly path: HostPath;
  /** The path to forget if the probe does not hold: its own, or that of the listing which it belongs to. */
  readonly owner: HostPath;
  holds(stat: Stat | undefined): boolean;
}

export class Poller {
  private polls = 0;
  private readonly folderStamps = new Map<HostPath, Stamp>();

  constructor(private readonly disk: Disk) {}

  /** Makes the disk forget each path that may have changed, and gives them. */
  async poll(): Promise<Set<HostPath>> {
    const { disk } = this;
    const doubtful = new Set<HostPath>();
    const probes = this.listProbes();
    const rest = probes.values();
    const judge = (probe: Probe, stat: Stat | undefined): void => {
      if (!probe.holds(stat)) doubtful.add(probe.owner);
    };
    const judgeError = (probe: Probe, error: unknown): void => {
      if (!isTransient(codeOf(error))) judge(probe, undefined);
    };
    const probeNow = (probe: Probe): void => {
      try {
        judge(probe, disk.system.stat(probe.path));
      } catch (error) {
        judgeError(probe, error);
      }
    };
    const isSlow = areSlow(rest, probeNow);
    if (isSlow) {
      await forEachAtOnce([...rest], (probe) =>
        disk.system.statAsync(probe.path).then(
          (stat) => judge(probe, stat),
          (error) => judgeError(probe, error),
        ),
      );
    } else {
      for (const probe of rest) probeNow(probe);
    }

    const folders = new Set([...doubtful].filter((path) => disk.listings.has(path)));
    for (const path of doubtful) disk.forget(path);
    disk.forgetRoutes();
    if (isSlow) await prefetch(disk, doubtful, folders);
    return doubtful;
  }

  private listProbes(): Probe[] {
    const { files, listings } = this.disk;
    const relist = ++this.polls % RELIST_EVERY === 0;
    for (const path of this.folderStamps.keys()) if (!listings.has(path)) this.folderStamps.delete(path);
    const probes: Probe[] = [];
    for (const state of files.values()) {
      const { path } = state;
      const listing = listings.get(path);
      const isSure = this.isSureOfFile(state) && (!listing || this.isSureOfListing(listing, relist));
      probes.push({ path, owner: path, holds: (stat) => isSure && sameStat(stat, state.stat) });
      for (const [name, kind] of listing?.probed ?? []) {
        probes.push({ path: childPath(path, name), owner: path, holds: (stat) => kindOfStat(stat) === kind });
      }
    }
    return probes;
  }

  private isSureOfFile({ path, stat, hash, fault }: FileState): boolean {
    if (fault) return false;
    return hash === undefined || stat?.kind !== 'file' || this.disk.stamps.trustedHash(path, stat) !== undefined;
  }

  private isSureOfListing({ path, stat, listedAt, fault }: Listing, relist: boolean): boolean {
    if (fault || stat?.kind !== 'folder') return !fault;
    const stamp = stampOf(stat, listedAt, this.folderStamps.get(path));
    this.folderStamps.set(path, stamp);
    return !relist && isUnchanged(stamp, stat);
  }
}
