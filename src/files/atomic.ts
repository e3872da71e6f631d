// Replaces a file in one step, so that a reader or a kill finds the old content or the new, and never a part.
import fs from 'node:fs';
import { codeOf, errorWithCode } from './errors.js';

const PREFIX = '.sassbuild-';
const SUFFIX = '.tmp';
const PERMISSION_BITS = 0o7777;

interface Owner {
  readonly uid: number;
  readonly gid: number;
  /** If the file cannot be given this owner, the write fails with `EPERM`. */
  readonly isRequired: boolean;
}

export interface WriteOptions {
  readonly owner?: Owner;
  readonly mode?: number;
  readonly mtimeMs?: number;
}

export function isTemporaryName(name: string): boolean {
  return name.startsWith(PREFIX) && /^\d+-[0-9a-z]+\.tmp$/.test(name.slice(PREFIX.length));
}

/** `path` has `/` before its name, and its folder must exist. */
export function writeAtomically(
  path: string,
  pieces: readonly Uint8Array[],
  { owner, mode, mtimeMs }: WriteOptions = {},
): void {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const temporary = `${folder}${PREFIX}${process.pid}-${Math.random().toString(36).slice(2)}${SUFFIX}`;
  const descriptor = fs.openSync(temporary, 'wx');
  try {
    try {
      if (owner) setOwner(descriptor, owner);
      for (const bytes of pieces) writeAll(descriptor, bytes);
      setAttributes(descriptor, mode, mtimeMs);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += fs.writeSync(descriptor, bytes, done, bytes.length - done);
}

function setOwner(descriptor: number, { uid, gid, isRequired }: Owner): void {
  const made = fs.fstatSync(descriptor);
  try {
    if (made.uid !== uid || made.gid !== gid) fs.fchownSync(descriptor, uid, gid);
  } catch {
    if (isRequired) throw errorWithCode('EPERM');
  }
}

function setAttributes(descriptor: number, mode: number | undefined, mtimeMs: number | undefined): void {
  try {
    if (mode !== undefined) fs.fchmodSync(descriptor, mode & PERMISSION_BITS);
    if (mtimeMs !== undefined) fs.futimesSync(descriptor, mtimeMs / 1000, mtimeMs / 1000);
  } catch {
    // Some shares have neither modes nor times to set, and the content is what matters.
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes the temporary files that killed builds left in a folder. */
export function removeTemporaryFiles(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder)) {
      if (isTemporaryName(name) && !isRunning(parseInt(name.slice(PREFIX.length)))) fs.unlinkSync(`${folder}/${name}`);
    }
  } catch {
    // Another build got there first, or the folder cannot be listed. Neither keeps this one from writing.
  }
}
