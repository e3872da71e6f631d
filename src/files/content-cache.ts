// Keeps the contents of files for a caller that hears of no changes, and so must look at the file for every read.
import type { HostPath } from '../engine/host.js';
import { attempt, type FaultHolder } from './errors.js';
import { readFile, type FileSystem } from './file-system.js';
import { isUnchanged, stampOf, type Stamp } from './stamps.js';

/** Several times the largest frameworks together. Past it everything is forgotten, which costs one more read each. */
const MAX_KEPT_BYTES = 64 * 1024 * 1024;

export class ContentCache {
  private readonly files = new Map<HostPath, { readonly bytes: Buffer; readonly stamp: Stamp }>();
  private keptBytes = 0;

  constructor(readonly system: FileSystem) {}

  /** The same array for as long as the content is the same. Undefined if there is no such file, or after a fault. */
  read(path: HostPath, holder: FaultHolder): Buffer | undefined {
    const { system, files } = this;
    const stat = attempt(holder, () => system.stat(path));
    if (!stat) return undefined;
    const known = files.get(path);
    if (known && isUnchanged(known.stamp, stat)) return known.bytes;
    const readAt = system.now();
    const fresh = readFile(system, path, stat, holder);
    // A pipe or a device gives something else each time.
    if (!fresh || stat.kind !== 'file') return fresh;
    const same = known?.bytes.equals(fresh) ? known : undefined;
    const bytes = same?.bytes ?? fresh;
    this.keptBytes += bytes.length - (known?.bytes.length ?? 0);
    if (this.keptBytes > MAX_KEPT_BYTES) {
      files.clear();
      this.keptBytes = bytes.length;
    }
    files.set(path, { bytes, stamp: stampOf(stat, readAt, same?.stamp) });
    return bytes;
  }
}
