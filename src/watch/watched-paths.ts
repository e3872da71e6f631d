// The paths that some traces care about, and the folders in which a change to any of them would show.
import { folderOf, type HostPath, nameOf } from '../engine/host.js';
import type { Disk } from '../files/disk.js';
import { Ask, type Question } from '../graph/facts.js';
import { isBelow } from '../files/paths.js';

export class WatchedPaths {
  /** Files that were read, or missed, and the files that links among them lead to. */
  readonly files = new Set<HostPath>();
  /** Present or not. The folders above each are here too, since moving or relinking one of them moves it. */
  readonly folders = new Set<HostPath>();
  /** Folders in which any new name may matter. */
  readonly listed = new Set<HostPath>();
  /** Paths of which only their kind or their real path was asked. */
  readonly others = new Set<HostPath>();

  constructor(
    questions: Iterable<Question>,
    disk: Disk,
    private readonly root: HostPath,
  ) {
    for (const { ask, path, traits } of questions) {
      if (traits.consults === 'nothing') continue;
      if (traits.consults === 'listing') {
        if (!traits.candidates) this.listed.add(path);
        this.addFolder(path);
        continue;
      }
      (ask === Ask.Read ? this.files : this.others).add(path);
      this.addFolder(folderOf(path));
      const entry = disk.listings.get(folderOf(path))?.entries.get(nameOf(path));
      if (ask !== Ask.Read || entry?.isSymbolicLink() === false) continue;
      const real = disk.realPath(path);
      this.files.add(real);
      this.addFolder(folderOf(real));
    }
  }

  has(path: HostPath): boolean {
    return this.files.has(path) || this.folders.has(path) || this.others.has(path);
  }

  /** Adds the folders above too, up to the first that holds the project. Higher ones would send many useless events. */
  private addFolder(start: HostPath): void {
    for (let folder = start; !this.folders.has(folder); folder = folderOf(folder)) {
      this.folders.add(folder);
      if (folder === this.root || isBelow(this.root, folder)) return;
    }
  }
}
