// Real paths of files that need not exist yet.
import { childPath, folderOf, type HostPath, nameOf } from '../engine/host.js';
import type { Disk } from './disk.js';

export class RealPaths {
  private readonly known = new Map<HostPath, HostPath>();

  constructor(private readonly disk: Disk) {}

  /** Of a path that does not exist, the part that does is resolved. */
  of(path: HostPath): HostPath {
    let real = this.known.get(path);
    if (real === undefined) {
      const { disk } = this;
      const parent = folderOf(path);
      real = parent === path || disk.file(path).stat ? disk.realPath(path) : childPath(this.of(parent), nameOf(path));
      this.known.set(path, real);
    }
    return real;
  }
}
