// A `Store` in a folder, with one file for each blob and each record. Any number of threads and processes may share it.
// The modification time of a record's file says when it was last used.
import fs from 'node:fs';
import { isTemporaryName, writeAtomically } from '../files/atomic.js';
import { codeOf } from '../files/errors.js';
import { hashContent, isContentHash, type ContentHash } from '../files/hash.js';
import { makeFolder } from '../files/make-folder.js';
import { FORMAT_FOLDER, GITIGNORE, isFormatFolder, RECORD_SUFFIX } from './layout.js';
import { DAY_MS, RECORD_LIMITS, type Limits } from './limits.js';
import { openRecord, sealRecord } from './record-file.js';
import type { CacheKey, LazyRecord, Store } from './store.js';

/** A younger file that nothing refers to may belong to a build that is still running. */
const ORPHAN_AGE_MS = 60 * 60 * 1000;
/** Records are trimmed, on average, each time that this share of their room has been written. */
const TRIM_AFTER_SHARE = 1 / 16;
const NO_THROW = { throwIfNoEntry: false } as const;

/** For work that only saves room, and that another build may be doing at the same time. */
function ifPossible(work: () => void): void {
  try {
    work();
  } catch {
    // The file has gone, or the cache is read-only. Neither changes a result.
  }
}

export class DiskStore implements Store {
  fault: string | undefined = undefined;
  private readonly data: string;
  /** The data folder is known to be a real folder, so it is safe to write and remove in it. */
  private isPrepared = false;

  constructor(
    private readonly folder: string,
    private readonly now: () => number = Date.now,
    private readonly limits: Limits = RECORD_LIMITS,
  ) {
    this.data = `${folder}/${FORMAT_FOLDER}`;
  }

  getBlob(hash: ContentHash): Buffer | undefined {
    // The hash may come from a forged record, and must not be able to name a path.
    const bytes = isContentHash(hash) ? this.readFile(hash, (path) => fs.readFileSync(path)) : undefined;
    return bytes && hashContent(bytes) === hash ? bytes : undefined;
  }

  putBlob(hash: ContentHash, bytes: Uint8Array): void {
    this.writeFile(hash, [bytes]);
  }

  removeBlobs(hashes: Iterable<ContentHash>): void {
    if (this.isPrepared) for (const hash of hashes) if (isContentHash(hash)) this.removeFile(hash);
  }

  getRecord(key: CacheKey): Buffer | undefined {
    const record = this.openRecord(key);
    return record?.load(0, record.bytes.length) ? record.bytes : undefined;
  }

  openRecord(key: CacheKey): LazyRecord | undefined {
    const name = key + RECORD_SUFFIX;
    // Its user would otherwise take it for sound each time, and never write a new one.
    const remove = (): void => ifPossible(() => fs.lstatSync(this.data).isDirectory() && this.removeFile(name));
    return this.readFile(name, (path, { size, mtimeMs }) => {
      const record = openRecord(key, path, size, remove);
      const now = this.now();
      // Once a day is enough for trimming, and lets nearly every read write nothing.
      if (record && now - mtimeMs > DAY_MS) ifPossible(() => fs.utimesSync(path, now / 1000, now / 1000));
      return record;
    });
  }

  putRecord(key: CacheKey, bytes: Uint8Array): void {
    this.writeFile(key + RECORD_SUFFIX, sealRecord(key, bytes), this.now());
    // No process knows how much the others wrote. Chance, in proportion to size, needs no count that they share.
    const isTrimDue = Math.random() * this.limits.bytes * TRIM_AFTER_SHARE < bytes.length;
    if (isTrimDue && this.isPrepared) ifPossible(() => this.trimRecords(fs.readdirSync(this.data)));
  }

  trim(wanted: ReadonlySet<ContentHash>): void {
    if (!this.isPrepared) return;
    ifPossible(() => {
      const names = fs.readdirSync(this.data);
      for (const name of names) {
        const isOrphan = isContentHash(name) ? !wanted.has(name) : isTemporaryName(name);
        if (isOrphan) this.removeIfOlder(`${this.data}/${name}`, ORPHAN_AGE_MS);
      }
      this.trimRecords(names);
      for (const name of fs.readdirSync(this.folder)) {
        const isOtherFormat = isFormatFolder(name) && name !== FORMAT_FOLDER;
        if (isOtherFormat) this.removeIfOlder(`${this.folder}/${name}`, this.limits.days * DAY_MS);
      }
    });
  }

  /** Removes those that are too old, and then those least recently used until the rest fit. */
  private trimRecords(names: readonly string[]): void {
    const records = names.flatMap((name) => {
      const stats = name.endsWith(RECORD_SUFFIX) ? fs.lstatSync(`${this.data}/${name}`, NO_THROW) : undefined;
      return stats ? { name, size: stats.size, usedAt: stats.mtimeMs } : [];
    });
    const oldest = this.now() - this.limits.days * DAY_MS;
    let bytes = 0;
    for (const { name, size, usedAt } of records.sort((a, b) => b.usedAt - a.usedAt)) {
      bytes += size;
      if (usedAt < oldest || bytes > this.limits.bytes) this.removeFile(name);
    }
  }

  private removeIfOlder(path: string, ageMs: number): void {
    const stats = fs.lstatSync(path, NO_THROW);
    if (!stats || Math.abs(this.now() - stats.mtimeMs) <= ageMs) return;
    ifPossible(() => fs.rmSync(path, { recursive: true, force: true }));
  }

  private readFile<T>(name: string, read: (path: string, stats: fs.Stats) => T): T | undefined {
    const path = `${this.data}/${name}`;
    try {
      // A link or a pipe that came with a restored cache is not ours to follow or to wait on.
      const stats = fs.lstatSync(path, NO_THROW);
      return stats?.isFile() ? read(path, stats) : undefined;
    } catch {
      return undefined;
    }
  }

  private removeFile(name: string): void {
    ifPossible(() => fs.rmSync(`${this.data}/${name}`, { recursive: true, force: true }));
  }

  private writeFile(name: string, pieces: readonly Uint8Array[], mtimeMs?: number): void {
    // The second attempt is for a cache that was removed or damaged while we ran.
    for (let attempt = 1; this.fault === undefined; attempt++) {
      try {
        if (!this.isPrepared || attempt > 1) this.prepare();
        if (attempt > 1) this.removeFile(name);
        return writeAtomically(`${this.data}/${name}`, pieces, { mtimeMs });
      } catch (error) {
        if (attempt > 1) this.fault = codeOf(error);
      }
    }
  }

  private prepare(): void {
    const stats = fs.lstatSync(this.data, NO_THROW);
    if (!stats?.isDirectory()) {
      // Writing through a link here would let a restored cache choose where files go.
      if (stats) fs.unlinkSync(this.data);
      makeFolder(this.data);
      const isOursAlone = fs.readdirSync(this.folder).length === 1;
      writeAtomically(`${isOursAlone ? this.folder : this.data}/.gitignore`, [Buffer.from(GITIGNORE)]);
    }
    this.isPrepared = true;
  }
}
