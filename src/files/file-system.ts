// The seam between a build and the files and clock that it reads. Tests put a slow, coarse or failing one in its place.
import fs from 'node:fs';
import type { HostPath } from '../engine/host.js';

export interface Stat {
  /** `other` is a device, a pipe or a socket. */
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  readonly ino: number;
}

export interface FolderEntry {
  readonly name: string;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

/** Each follows symbolic links, and throws Node's errors. */
export interface FileSystem {
  /** May give undefined in place of throwing `ENOENT`. */
  stat(path: HostPath): Stat | undefined;
  /** `size` is the expected one. */
  read(path: HostPath, size: number): Buffer;
  list(path: HostPath): readonly FolderEntry[];
  realPath(path: HostPath): string;
  statAsync(path: HostPath): Promise<Stat | undefined>;
  readAsync(path: HostPath): Promise<Buffer>;
  listAsync(path: HostPath): Promise<readonly FolderEntry[]>;
  /** This machine's clock, which need not agree with the files' times. */
  now(): number;
}

const NO_THROW = { throwIfNoEntry: false } as const;
const WITH_TYPES = { withFileTypes: true } as const;

export function toStat(stats: fs.Stats): Stat {
  const type = stats.mode & fs.constants.S_IFMT;
  const kind = type === fs.constants.S_IFREG ? 'file' : type === fs.constants.S_IFDIR ? 'folder' : 'other';
  return { kind, size: stats.size, mtimeMs: stats.mtimeMs, ctimeMs: stats.ctimeMs, ino: stats.ino };
}

/** Times are compared for equality, never for order. */
export function sameStat(a: Stat | undefined, b: Stat | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.ctimeMs === b.ctimeMs && a.mtimeMs === b.mtimeMs && a.size === b.size && a.ino === b.ino && a.kind === b.kind
  );
}

/** Knowing the size spares the second `stat` that `readFileSync` makes. The extra byte shows a file that grew. */
function readKnownSize(path: HostPath, size: number): Buffer {
  if (size === 0) return fs.readFileSync(path);
  const descriptor = fs.openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(size + 1);
    const length = fs.readSync(descriptor, bytes, 0, size + 1, 0);
    return length === size ? bytes.subarray(0, size) : fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export const realFileSystem: FileSystem = {
  stat(path) {
    const stats = fs.statSync(path, NO_THROW);
    return stats && toStat(stats);
  },
  read: readKnownSize,
  list: (path) => fs.readdirSync(path, WITH_TYPES),
  realPath: (path) => fs.realpathSync.native(path),
  statAsync: (path) => fs.promises.stat(path).then(toStat),
  readAsync: (path) => fs.promises.readFile(path),
  listAsync: (path) => fs.promises.readdir(path, WITH_TYPES),
  now: () => Date.now(),
};
