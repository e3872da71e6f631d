// Writes a migration's files so that a kill loses nothing. The old and new bytes of all go into a journal first, and
// the next run finishes from there, even if the project does not compile in between.
import fs from 'node:fs';
import path from 'node:path';
import { diffLines } from 'diff';
import { BuildError } from '../config/build-error.js';
import { isSassFile } from '../config/target.js';
import { childPath, displayPath, folderOf, type HostPath } from '../engine/host.js';
import { removeTemporaryFiles, writeAtomically } from '../files/atomic.js';
import { causeOf, codeOf } from '../files/errors.js';
import { destinationOf, holds, overwrite } from '../files/overwrite.js';
import { toHostPath } from '../files/paths.js';

export const JOURNAL_NAME = '.sassbuild-migration.json';

export interface FileChange {
  readonly path: HostPath;
  /** Undefined for a new file. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

function fileHolds(file: HostPath, bytes: Buffer | undefined): boolean {
  if (bytes === undefined) return !fs.lstatSync(file, { throwIfNoEntry: false });
  return holds({ path: file, stats: fs.statSync(file, { throwIfNoEntry: false }) }, bytes);
}

/** Such a file could still be replaced, but its owner has said that it is not to change. That holds for root too. */
function isReadOnly(file: HostPath): boolean {
  const { S_IWUSR, W_OK } = fs.constants;
  try {
    fs.accessSync(file, W_OK);
    return (fs.statSync(file).mode & S_IWUSR) === 0;
  } catch (error) {
    return codeOf(error) !== 'ENOENT';
  }
}

function changedLines(a: Buffer, b: Buffer): number {
  const parts = diffLines(a.toString('latin1'), b.toString('latin1'));
  return parts.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
}

export class Journal {
  readonly path: HostPath;

  constructor(
    private readonly root: HostPath,
    private readonly workingFolder: HostPath,
  ) {
    this.path = childPath(root, JOURNAL_NAME);
  }

  get exists(): boolean {
    return fs.existsSync(this.path);
  }

  /** `read` is all that the proof rests on. If any of it has changed, or a write fails, all files stay as they were. */
  write(changes: readonly FileChange[], read: ReadonlyMap<HostPath, Buffer>): void {
    if (changes.length === 0) return;
    for (const [file, bytes] of read) this.refuseEdited(file, bytes);
    for (const { path: file } of changes) this.refuseReadOnly(file);
    const files = changes.map(({ path: file, before, after }) => ({
      path: path.relative(this.root, file).replaceAll(path.sep, '/'),
      before: before?.toString('base64'),
      after: after.toString('base64'),
    }));
    removeTemporaryFiles(this.root);
    this.attempt(this.path, () => writeAtomically(this.path, [Buffer.from(JSON.stringify({ files }))]));
    const inodes = [...read.keys()].map((file) => fs.statSync(file).ino);
    try {
      for (const { path: file, before, after } of changes) {
        this.refuseEdited(file, before);
        // Through a hard link, a write in place would also reach another file that a target loads.
        const ino = before ? fs.statSync(file).ino : -1;
        this.put(file, after, inodes.indexOf(ino) === inodes.lastIndexOf(ino));
      }
    } catch (error) {
      this.settle(changes, 'after', 'before');
      throw error;
    }
    fs.rmSync(this.path, { force: true });
  }

  /**
   * Ends the migration that a kill cut short. A file that has been edited since is never replaced. If such a file had
   * not been migrated yet, the others go back as well, so that they fit it and the migration can start anew.
   */
  recover(): 'finished' | 'undone' {
    const changes = this.read().filter((change) => !change.before || fs.existsSync(change.path));
    const isEditedOriginal = ({ path: file, before, after }: FileChange): boolean => {
      // Another file has taken the name of a new one.
      if (!before) return !fileHolds(file, before) && !fileHolds(file, after);
      const present = fs.readFileSync(file);
      return !present.equals(before) && changedLines(present, before) <= changedLines(present, after);
    };
    for (const folder of new Set(changes.map((change) => folderOf(change.path)))) removeTemporaryFiles(folder);
    const goesBack = changes.some(isEditedOriginal);
    if (goesBack) this.settle(changes, 'after', 'before');
    else this.settle(changes, 'before', 'after');
    return goesBack ? 'undone' : 'finished';
  }

  private settle(changes: readonly FileChange[], from: 'before' | 'after', to: 'before' | 'after'): void {
    const [kept, removed] = [changes.filter((change) => change[to]), changes.filter((change) => !change[to])];
    for (const change of kept)
      if (fileHolds(change.path, change[from])) this.put(change.path, change[to] as Buffer, true);
    // A new file goes only if its text is surely back in the file that it came from.
    const isAllBack = kept.every((change) => fileHolds(change.path, change[to]));
    for (const { path: file, after } of isAllBack ? removed : []) {
      if (fileHolds(file, after)) this.attempt(file, () => fs.rmSync(file));
    }
    fs.rmSync(this.path, { force: true });
  }

  private read(): FileChange[] {
    try {
      const { files } = JSON.parse(fs.readFileSync(this.path, 'utf8')) as { files: Record<keyof FileChange, string>[] };
      const changes = files.map((file) => ({
        path: toHostPath(path.resolve(this.root, file.path)),
        before: file.before === undefined ? undefined : Buffer.from(file.before, 'base64'),
        after: Buffer.from(file.after, 'base64'),
      }));
      return changes.filter((change) => isSassFile(change.path.toLowerCase()));
    } catch {
      const problem = `${this.shown(this.path)}, which an interrupted migration left, cannot be read.`;
      throw new BuildError('input', `${problem} Restore the sources from version control, and delete that file.`);
    }
  }

  private refuseEdited(file: HostPath, bytes: Buffer | undefined): void {
    if (fileHolds(file, bytes)) return;
    throw new BuildError('input', `${this.shown(file)} was edited meanwhile, so nothing was migrated. Run again.`);
  }

  private refuseReadOnly(file: HostPath): void {
    if (!isReadOnly(file)) return;
    const advice = 'Make it writable, or leave it out with --quiet-path.';
    throw new BuildError('input', `${this.shown(file)} is read-only, so nothing was migrated. ${advice}`);
  }

  private put(file: HostPath, bytes: Buffer, keepsHardLinks: boolean): void {
    this.attempt(file, () => overwrite(destinationOf(file), bytes, Date.now(), keepsHardLinks));
  }

  private attempt(file: HostPath, write: () => void): void {
    try {
      write();
    } catch (error) {
      throw new BuildError('input', `Cannot write ${this.shown(file)}: ${causeOf(codeOf(error))}.`);
    }
  }

  private shown(file: HostPath): string {
    return displayPath(file, this.workingFolder);
  }
}
