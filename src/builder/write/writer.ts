// Puts outputs in place: atomically, not at all when they are equal, through links and devices, and never over a source.
import fs from 'node:fs';
import path from 'node:path';
import { removeLitter, writeAtomically } from '../../files/atomic.js';
import type { ContentHash } from '../../files/hash.js';
import { displayPath, folderOf, type HostPath } from '../../engine/host.js';
import { Ask, type Trace } from '../../graph/facts.js';
import { causeOf, codeOf, isTransient, meansAbsent } from '../../files/errors.js';
import { toStat, type Stat } from '../../files/file-system.js';
import type { Observer } from '../../graph/observer.js';
import { toHostPath } from '../../files/paths.js';
import { hasRoundedTimes } from '../../files/stamps.js';
import { isDevicePath, isSassFile } from '../../config/target.js';

/** Its message is for the user. */
export class OutputError extends Error {}

export interface Written {
  readonly output: HostPath;
  readonly stat: Stat | undefined;
}

export type Removal = 'removed' | 'left' | 'undecided';

interface Place {
  /** Where the links lead. */
  readonly path: HostPath;
  readonly stats: fs.Stats | undefined;
}

const NO_THROW = { throwIfNoEntry: false } as const;
/** Linux's own limit. */
const MAX_LINKS = 40;
/** Node sets times to the microsecond. */
const TIME_PRECISION_MS = 0.002;
const COMPARE_BYTES = 128 * 1024;
const PERMISSION_BITS = 0o7777;
/** A file that is mounted by itself, or whose folder is closed to us, can be written but not replaced. */
const CANNOT_REPLACE = ['EBUSY', 'EACCES', 'EPERM', 'EXDEV'];
const TRANSIENT_ON_REMOVAL = ['EIO', 'ESTALE'];

function locate(output: HostPath): Place {
  let file = output;
  for (let links = 0; links < MAX_LINKS; links++) {
    if (isDevicePath(file)) return { path: file, stats: undefined };
    const stats = fs.lstatSync(file, NO_THROW);
    if (!stats?.isSymbolicLink()) return { path: file, stats };
    file = toHostPath(path.resolve(fs.realpathSync(folderOf(file)), fs.readlinkSync(file)));
  }
  throw Object.assign(new Error(), { code: 'ELOOP' });
}

/** Compares from the end, where the user's own rules follow a framework's, and stops at the first difference. */
function holds({ path, stats }: Place, bytes: Buffer): boolean {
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

export class OutputWriter {
  private readonly tidied = new Set<HostPath>();

  constructor(
    private readonly observer: Observer,
    private readonly workingFolder: HostPath,
  ) {}

  /** Whether writing would change nothing. */
  isCurrent(output: HostPath, bytes: Buffer): boolean {
    try {
      return holds(locate(output), bytes);
    } catch {
      return false;
    }
  }

  /** Undefined if the file held these bytes already. `trace` names the sources. Throws an `OutputError`. */
  write(output: HostPath, bytes: Buffer, trace: Trace): Written | undefined {
    return this.attempt(output, 'write', () => {
      const place = locate(output);
      this.refuseSource(output, place, trace);
      if (holds(place, bytes)) return undefined;
      if (isDevicePath(place.path) || (place.stats && !place.stats.isFile())) {
        fs.appendFileSync(place.path, bytes);
        return { output, stat: undefined };
      }
      const mtimeMs = Date.now();
      this.replace(place, bytes, mtimeMs);
      const stats = this.observer.disk.hash && fs.statSync(place.path, NO_THROW);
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
      const place = locate(output);
      this.refuseSource(output, place, trace);
      if (place.path === output && place.stats?.isFile()) fs.unlinkSync(output);
    });
  }

  /** Removes a file if it is still one that we wrote. It is `undecided` after an error that may pass. */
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

  private replace({ path: file, stats }: Place, bytes: Buffer, mtimeMs: number): void {
    const folder = folderOf(file);
    const options = { mode: stats && stats.mode & PERMISSION_BITS, mtimeMs };
    if (!this.tidied.has(folder)) {
      this.tidied.add(folder);
      if (fs.mkdirSync(folder, { recursive: true }) === undefined) removeLitter(folder);
    }
    try {
      writeAtomically(file, [bytes], options);
    } catch (error) {
      if (stats && CANNOT_REPLACE.includes(codeOf(error))) return fs.writeFileSync(file, bytes);
      if (!meansAbsent(codeOf(error))) throw error;
      // The folder has gone since we made it.
      fs.mkdirSync(folder, { recursive: true });
      writeAtomically(file, [bytes], options);
    }
  }

  private refuseSource(output: HostPath, { path: file, stats }: Place, trace: Trace): void {
    if (!stats?.isFile()) return;
    const { disk } = this.observer;
    const isThisFile = (source: HostPath): boolean =>
      disk.file(source).stat?.ino === stats.ino && disk.realPath(source) === disk.realPath(file);
    const isLoaded = this.observer.findFact(trace, ({ question }) => {
      return question.ask === Ask.Read && !isSassFile(question.path) && isThisFile(question.path);
    });
    if (!isLoaded && !isSassFile(file)) return;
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
