// The engine's host for the API. It outlives a compile, and checks what it remembers against the disk in each one.
import fs from 'node:fs';
import { toHostPath } from '../../interop/paths.js';
import { candidateNames, type Candidates, type Host, type HostPath } from '../../engine/host.js';

/** FAT and some network shares round times to 2 s, so a younger file can change and keep its stat. */
const SETTLED_AFTER_MS = 3000;
/** Several times the largest frameworks together. Past it everything is forgotten, which costs one more read each. */
const MAX_REMEMBERED_BYTES = 64 * 1024 * 1024;

interface Remembered {
  readonly bytes: Buffer;
  /** Absent if the file was too young for its stat to vouch for its content. */
  readonly stats: fs.Stats | undefined;
}

export class Disk implements Host {
  private readonly files = new Map<HostPath, Remembered>();
  private rememberedBytes = 0;

  read(path: HostPath): Uint8Array | undefined {
    const known = this.files.get(path);
    const now = Date.now();
    const stats = unlessMissing(() => fs.statSync(path, { throwIfNoEntry: false }));
    if (stats === undefined) return undefined;
    if (known?.stats !== undefined && isSameStat(known.stats, stats)) return known.bytes;

    const fresh = unlessMissing(() => fs.readFileSync(path));
    if (fresh === undefined) return undefined;
    const bytes = known?.bytes.equals(fresh) ? known.bytes : fresh;
    this.rememberedBytes += bytes.length - (known?.bytes.length ?? 0);
    if (this.rememberedBytes > MAX_REMEMBERED_BYTES) {
      this.files.clear();
      this.rememberedBytes = bytes.length;
    }
    const isSettled = stats.isFile() && now - Math.max(stats.mtimeMs, stats.ctimeMs) > SETTLED_AFTER_MS;
    this.files.set(path, { bytes, stats: isSettled ? stats : undefined });
    return bytes;
  }

  find(folder: HostPath, name: string, candidates: Candidates): readonly string[] {
    return candidateNames(name, candidates).filter((file) => statOf(`${folder}/${file}`)?.isDirectory() === false);
  }

  isFolder(path: HostPath): boolean {
    return statOf(path)?.isDirectory() === true;
  }

  realPath(path: HostPath): HostPath {
    return statOf(path) === undefined ? path : toHostPath(fs.realpathSync.native(path));
  }

  list(folder: HostPath): readonly string[] {
    const names = unlessMissing(() => fs.readdirSync(folder)) ?? [];
    return names.map((name) => (this.isFolder(`${folder}/${name}`) ? `${name}/` : name)).sort();
  }
}

function isSameStat(a: fs.Stats, b: fs.Stats): boolean {
  return a.size === b.size && a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs && a.ino === b.ino;
}

function unlessMissing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** A path that cannot be reached, or cannot be a path at all, holds nothing. */
function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
