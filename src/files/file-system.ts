// The interface through which a build reads files and the clock. Tests put a slow, coarse or failing one in its place.
import fs from 'node:fs';
import type { HostPath } from '../engine/host.js';
import { attempt, errorWithCode, type FaultHolder } from './errors.js';
import { type FolderEntry, listFolder, listFolderAsync, systemPathOf } from './folder-entries.js';

export interface Stat {
  /** `other` is a device, a pipe or a socket. */
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  readonly ino: number;
}

/** Each follows symbolic links, and throws Node's errors. */
export interface FileSystem {
  /** True on Windows and macOS. Any one folder may be otherwise, which `ignoresCase` finds out. */
  readonly usuallyIgnoresCase: boolean;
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
/** Far above the engine's own limit, whose error says more. This one only keeps a wrong path from filling memory. */
const MAX_READ_BYTES = 1 << 30;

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

/** Reads a file whose stat is known. Undefined if it has gone, or after a fault, which is left in `holder`. */
export function readFile(system: FileSystem, path: HostPath, stat: Stat, holder: FaultHolder): Buffer | undefined {
  if (stat.size <= MAX_READ_BYTES) return attempt(holder, () => system.read(path, stat.size));
  holder.fault = 'EFBIG';
  return undefined;
}

/** Knowing the size spares the second `stat` that `readFileSync` makes. The extra byte shows a file that grew. */
function readKnownSize(path: HostPath, size: number): Buffer {
  // No output, map or message could name such a file rightly.
  if (systemPathOf(path) !== path) throw errorWithCode('EILSEQ');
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
  usuallyIgnoresCase: process.platform === 'win32' || process.platform === 'darwin',
  stat(path) {
    const stats = fs.statSync(systemPathOf(path), NO_THROW);
    return stats && toStat(stats);
  },
  read: readKnownSize,
  list: listFolder,
  realPath: (path) => fs.realpathSync.native(path),
  statAsync: async (path) => toStat(await fs.promises.stat(systemPathOf(path))),
  readAsync: (path) => fs.promises.readFile(path),
  listAsync: listFolderAsync,
  now: () => Date.now(),
};
