// Finds entries in folders. Every listing goes through a `Host`, so that a watcher knows when to look again.
import { childPath, type Host, type HostPath } from '../../engine/host.js';
import type { Disk } from '../../files/disk.js';
import { isBelow } from '../../files/paths.js';
import { isEntryName } from '../../config/target.js';

export class Walker {
  constructor(
    private readonly host: Host,
    private readonly disk: Disk,
    private readonly cacheFolder: HostPath | undefined,
  ) {}

  /** The entries and folders in a folder, sorted, with `/` after the names of folders. */
  children(folder: HostPath): string[] {
    return this.host
      .list(folder)
      .filter((name) => (name.endsWith('/') ? this.mayEnter(folder, name.slice(0, -1)) : isEntryName(name)));
  }

  /** The paths of the entries below a folder, relative to it. */
  entries(folder: HostPath, prefix = '', found: string[] = []): string[] {
    for (const name of this.children(folder)) {
      if (name.endsWith('/')) this.entries(childPath(folder, name.slice(0, -1)), prefix + name, found);
      else found.push(prefix + name);
    }
    return found;
  }

  private mayEnter(folder: HostPath, name: string): boolean {
    const path = childPath(folder, name);
    if (name === '.git' || path === this.cacheFolder) return false;
    return !this.disk.listing(folder).entries.get(name)?.isSymbolicLink() || !this.closesLoop(path);
  }

  /** Whether a link leads to a folder that the way to it has already passed through. */
  private closesLoop(link: HostPath): boolean {
    const target = this.host.realPath(link);
    for (let end = link.lastIndexOf('/'); end > 0; end = link.lastIndexOf('/', end - 1)) {
      const passed = this.disk.realPath(link.slice(0, end));
      if (passed === target || isBelow(passed, target)) return true;
    }
    return false;
  }
}
