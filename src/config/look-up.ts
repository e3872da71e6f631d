// Looks for configs and projects on the disk. An error must not pass for absence, or a build would leave them out and
// still succeed.
import { attempt, causeOf, type FaultHolder, isTransient } from '../files/errors.js';
import { realFileSystem } from '../files/file-system.js';
import type { FolderEntry } from '../files/folder-entries.js';
import { toHostPath } from '../files/paths.js';
import { BuildError } from './build-error.js';

function lookUp<T>(path: string, call: () => T, isFatal: (code: string) => boolean): T | undefined {
  const holder: FaultHolder = { fault: undefined };
  const found = attempt(holder, call);
  if (holder.fault && isFatal(holder.fault)) {
    throw new BuildError('input', `Cannot read ${path}: ${causeOf(holder.fault)}.`);
  }
  return found;
}

/** What lies in a folder that we may not enter is not ours, and counts as absent. Throws a `BuildError`. */
export function exists(path: string): boolean {
  return lookUp(path, () => realFileSystem.stat(toHostPath(path)), isTransient) !== undefined;
}

/** None if the folder is absent, or if it is closed to us and not `isRequired`. Throws a `BuildError`. */
export function entriesOf(folder: string, isRequired: boolean): readonly FolderEntry[] {
  const isFatal = (code: string): boolean => isRequired || isTransient(code);
  return lookUp(folder, () => realFileSystem.list(toHostPath(folder)), isFatal) ?? [];
}
