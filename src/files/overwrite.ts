// Gives a path new content, and keeps what else the user has set up there: its symbolic links, owner, mode and hard
// links. The file is replaced in one step wherever that keeps them, and is written in place otherwise.
import fs from 'node:fs';
import path from 'node:path';
import { folderOf, type HostPath } from '../engine/host.js';
import { writeAll, writeAtomically } from './atomic.js';
import { codeOf, errorWithCode } from './errors.js';
import { isDescriptorPath, toHostPath } from './paths.js';

/** Where the symbolic links of a path lead. */
export interface Destination {
  readonly path: HostPath;
  /** Undefined if nothing is there yet, and for an open descriptor. */
  readonly stats: fs.Stats | undefined;
}

/** Linux's own limit. */
const MAX_LINKS = 40;
const COMPARE_BYTES = 128 * 1024;
/** The file is mounted by itself, its folder is read-only or closed to us, or a new file cannot be given its owner. */
const CANNOT_REPLACE = ['EBUSY', 'EXDEV', 'EROFS', 'EACCES', 'EPERM'];
const MAY_NOT_WRITE = ['EACCES', 'EPERM'];

export function destinationOf(start: HostPath): Destination {
  let file = start;
  for (let links = 0; links < MAX_LINKS; links++) {
    if (isDescriptorPath(file)) return { path: file, stats: undefined };
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats?.isSymbolicLink()) return { path: file, stats };
    file = toHostPath(path.resolve(fs.realpathSync(folderOf(file)), fs.readlinkSync(file)));
  }
  throw errorWithCode('ELOOP');
}

/** A device, a pipe or an open descriptor, which can only be appended to. */
export function isStream({ path, stats }: Destination): boolean {
  return stats ? !stats.isFile() : isDescriptorPath(path);
}

/** Compares from the end, where two versions of a file most often differ, and stops at the first difference. */
export function holds({ path, stats }: Destination, bytes: Buffer): boolean {
  if (!stats?.isFile() || stats.size !== bytes.length) return false;
  const chunk = Buffer.allocUnsafe(Math.min(bytes.length, COMPARE_BYTES));
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    for (let end = bytes.length; end > 0; end -= chunk.length) {
      const start = Math.max(0, end - chunk.length);
      const length = fs.readSync(descriptor, chunk, 0, end - start, start);
      if (bytes.compare(chunk, 0, length, start, end) !== 0) return false;
    }
    return true;
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** For a regular file, or a new one in a folder that exists. `mtimeMs` is set only if the file is replaced. */
export function overwrite({ path, stats }: Destination, bytes: Buffer, mtimeMs: number, keepsHardLinks: boolean): void {
  if (!stats) return writeAtomically(path, [bytes], { mtimeMs });
  const { mode, uid, gid } = stats;
  const replace = (isRequired: boolean): void =>
    writeAtomically(path, [bytes], { mode, mtimeMs, owner: { uid, gid, isRequired } });
  if (stats.nlink > 1 && !keepsHardLinks) return replace(false);
  if (stats.nlink <= 1 && succeeds(() => replace(true), CANNOT_REPLACE)) return;
  // A file that we may not write, such as one that root left in our folder, can still be replaced by one of our own.
  if (!succeeds(() => writeInPlace(path, bytes), MAY_NOT_WRITE)) replace(false);
}

/** It is cut to length afterwards, so that a reader never finds it empty. */
function writeInPlace(path: HostPath, bytes: Buffer): void {
  const descriptor = fs.openSync(path, fs.constants.O_WRONLY);
  try {
    writeAll(descriptor, bytes);
    fs.ftruncateSync(descriptor, bytes.length);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Gives false after an error with one of these codes, and throws any other. */
function succeeds(work: () => void, codes: readonly string[]): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (codes.includes(codeOf(error))) return false;
    throw error;
  }
}
