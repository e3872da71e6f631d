// Puts outputs in place and takes them away. It leaves alone one that would not change, and never touches a source.
import fs from 'node:fs';
import { displayPath, folderOf, type HostPath } from '../../engine/host.js';
import { removeTemporaryFiles } from '../../files/atomic.js';
import type { FileState } from '../../files/disk.js';
import { causeOf, codeOf, isTransient, meansAbsent } from '../../files/errors.js';
import { sameStat, toStat, type Stat } from '../../files/file-system.js';
import type { ContentHash } from '../../files/hash.js';
import { isSamePath } from '../../files/letter-case.js';
import { makeFolder } from '../../files/make-folder.js';
import { type Destination, destinationOf, holds, isStream, overwrite } from '../../files/overwrite.js';
import { hasRoundedTimes } from '../../files/stamps.js';
import { Ask, type Trace } from '../../graph/facts.js';
import type { Observer } from '../../graph/observer.js';
import { namesSassFile } from '../shared/sources.js';

/** Its message is for the user. */
export class OutputError extends Error {}

export interface Written {
  readonly output: HostPath;
  /** Undefined unless it is sure to be that of the bytes which were written. */
  readonly stat: Stat | undefined;
}

export type Removal = 'removed' | 'left' | 'undecided';

const NO_THROW = { throwIfNoEntry: false } as const;
/** Node sets times to the microsecond. */
const TIME_PRECISION_MS = 0.002;
const TRANSIENT_ON_REMOVAL = ['EIO', 'ESTALE'];

export class OutputWriter {
  /** They exist, and what killed builds left in them has been removed. */
  private readonly preparedFolders = new Set<HostPath>();

  constructor(
    private readonly observer: Observer,
    private readonly workingFolder: HostPath,
  ) {}

  /** Whether writing would change nothing. */
  isCurrent(output: HostPath, bytes: Buffer): boolean {
    try {
      return holds(destinationOf(output), bytes);
    } catch {
      return false;
    }
  }

  /** Undefined if the file held these bytes already. `trace` names the sources. Throws an `OutputError`. */
  write(output: HostPath, bytes: Buffer, trace: Trace): Written | undefined {
    return this.attempt(output, 'write', () => {
      const destination = destinationOf(output);
      this.refuseSource(output, destination, trace);
      if (holds(destination, bytes)) return undefined;
      if (isStream(destination)) {
        fs.appendFileSync(destination.path, bytes);
        return { output, stat: undefined };
      }
      const mtimeMs = Date.now();
      this.writeFile(destination, bytes, mtimeMs);
      const stats = this.observer.disk.hash && fs.statSync(destination.path, NO_THROW);
      const isAsWeLeftIt = stats?.size === bytes.length && Math.abs(stats.mtimeMs - mtimeMs) < TIME_PRECISION_MS;
      return { output, stat: isAsWeLeftIt ? toStat(stats) : undefined };
    });
  }

  /**
   * Notes the hash of what was written, so that the next build need not read it. The file's time is one that we chose,
   * which no later write will give it again, so it has settled at once unless times are rounded.
   */
  stamp({ output, stat }: Written, hash: ContentHash): void {
    const { stamps, system } = this.observer.disk;
    if (stat) stamps.set(output, { stat, hash, seenAt: system.now(), settled: !hasRoundedTimes(stat) });
  }

  /** Removes the output of a failed entry. A link or a device stays. Throws an `OutputError`. */
  discard(output: HostPath, trace: Trace): void {
    this.attempt(output, 'remove', () => {
      const destination = destinationOf(output);
      this.refuseSource(output, destination, trace);
      if (destination.path === output && destination.stats?.isFile()) fs.unlinkSync(output);
    });
  }

  /** Removes a file if it is still one that we wrote. It is `undecided` after a transient error. */
  removeIfOurs(output: HostPath, isOurs: (hash: ContentHash) => boolean): Removal {
    const { disk } = this.observer;
    const state = disk.file(output);
    const hash = disk.hashOfOutput(output);
    if (state.fault && isTransient(state.fault)) return 'undecided';
    try {
      if (hash === undefined || !isOurs(hash) || !fs.lstatSync(output).isFile()) return 'left';
      fs.unlinkSync(output);
      return 'removed';
    } catch (error) {
      return TRANSIENT_ON_REMOVAL.includes(codeOf(error)) ? 'undecided' : 'left';
    }
  }

  private writeFile(destination: Destination, bytes: Buffer, mtimeMs: number): void {
    const { path } = destination;
    const folder = folderOf(path);
    if (!this.preparedFolders.has(folder)) {
      this.preparedFolders.add(folder);
      if (!makeFolder(folder)) removeTemporaryFiles(folder);
    }
    try {
      overwrite(destination, bytes, mtimeMs, !this.isLinkedToSource(destination));
    } catch (error) {
      if (!meansAbsent(codeOf(error))) throw error;
      // The file or its folder has gone since we looked.
      makeFolder(folder);
      overwrite({ path, stats: undefined }, bytes, mtimeMs, false);
    }
  }

  /** Whether writing in place would also write to a file that this thread has looked at under another name. */
  private isLinkedToSource({ path, stats }: Destination): boolean {
    if (!stats || stats.nlink <= 1) return false;
    const { disk } = this.observer;
    const isOtherLink = (source: FileState): boolean =>
      source.stat?.ino === stats.ino && disk.realPath(source.path) !== disk.realPath(path);
    return [...disk.files.values()].some(isOtherLink);
  }

  private refuseSource(output: HostPath, { path: file, stats }: Destination, trace: Trace): void {
    if (!stats?.isFile()) return;
    const { disk } = this.observer;
    const isThisFile = (source: HostPath): boolean => {
      const { stat } = disk.file(source);
      // Some file systems give each spelling of a name its own inode.
      if (stat?.ino !== stats.ino && stat?.size !== stats.size) return false;
      // A folder that is mounted twice gives one file two real paths.
      if (stats.nlink === 1 && stats.ino !== 0 && sameStat(stat, toStat(stats))) return true;
      return isSamePath(disk, disk.realPath(source), disk.realPath(file));
    };
    const isLoaded = this.observer.findFact(
      trace,
      ({ question }) => question.ask === Ask.Read && isThisFile(question.path),
    );
    if (!isLoaded && !namesSassFile(disk, file)) return;
    const subject = file === output ? 'it is' : `it leads to ${displayPath(file, this.workingFolder)}, which is`;
    throw new OutputError(
      `Cannot write ${displayPath(output, this.workingFolder)}: ${subject} a source. Name another output.`,
    );
  }

  private attempt<T>(output: HostPath, verb: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof OutputError) throw error;
      throw new OutputError(`Cannot ${verb} ${displayPath(output, this.workingFolder)}: ${causeOf(codeOf(error))}.`);
    }
  }
}
