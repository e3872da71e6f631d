// A folder of blobs, named by the hash of their content, and of a few named documents. Everything read is verified,
// and damage is a miss. Nothing here throws: the first failure to write is kept in `fault`, and ends all writing.
import fs from 'node:fs';
import { isTemporaryName, writeAtomically } from '../files/atomic.js';
import { HASH_LENGTH, hashContent, isContentHash, type ContentHash } from '../files/hash.js';
import { FORMAT_FOLDER, GITIGNORE } from './layout.js';

/** A younger file that nothing refers to may belong to a build that is still running. */
const ORPHAN_AGE_MS = 60 * 60 * 1000;
const NO_THROW = { throwIfNoEntry: false } as const;

export interface Document {
  /** Differs whenever the text does. */
  readonly version: ContentHash;
  readonly text: string;
}

export class Store {
  /** The code of the error that ended writing. */
  fault: string | undefined = undefined;
  private readonly data: string;
  private prepared = false;

  constructor(readonly folder: string) {
    this.data = `${folder}/${FORMAT_FOLDER}`;
  }

  get(hash: ContentHash): Buffer | undefined {
    const bytes = isContentHash(hash) ? this.readFile(hash) : undefined;
    return bytes && hashContent(bytes) === hash ? bytes : undefined;
  }

  put(hash: ContentHash, bytes: Uint8Array): void {
    this.writeFile(hash, bytes);
  }

  remove(hash: ContentHash): void {
    if (isContentHash(hash) && this.prepared) this.removeFile(hash);
  }

  /** Undefined also if its version is `known`, which spares verifying and decoding it again. */
  readDocument(name: string, known?: ContentHash): Document | undefined {
    const bytes = this.readFile(name);
    if (!bytes) return undefined;
    const version = bytes.toString('latin1', 0, HASH_LENGTH);
    const body = bytes.subarray(HASH_LENGTH);
    return version !== known && hashContent(body) === version ? { version, text: body.toString() } : undefined;
  }

  /** Gives the new version. */
  writeDocument(name: string, text: string): ContentHash {
    const bytes = Buffer.allocUnsafe(HASH_LENGTH + Buffer.byteLength(text));
    bytes.write(text, HASH_LENGTH);
    const version = hashContent(bytes.subarray(HASH_LENGTH));
    bytes.write(version, 0, 'latin1');
    this.writeFile(name, bytes);
    return version;
  }

  /** Removes the blobs that are not wanted, and what killed builds left behind. */
  removeOrphans(wanted: ReadonlySet<ContentHash>, now: number): void {
    if (!this.prepared) return;
    try {
      for (const name of fs.readdirSync(this.data)) {
        if (wanted.has(name) || !(isContentHash(name) || isTemporaryName(name))) continue;
        const stats = fs.lstatSync(`${this.data}/${name}`, NO_THROW);
        if (stats && Math.abs(now - stats.mtimeMs) > ORPHAN_AGE_MS) this.removeFile(name);
      }
    } catch {
      // The cache was removed meanwhile, which leaves nothing to trim.
    }
  }

  private readFile(name: string): Buffer | undefined {
    const path = `${this.data}/${name}`;
    try {
      // A link or a pipe that came with a restored cache is not ours to follow or to wait on.
      return fs.lstatSync(path, NO_THROW)?.isFile() ? fs.readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  }

  private removeFile(name: string): void {
    try {
      fs.rmSync(`${this.data}/${name}`, { recursive: true, force: true });
    } catch {
      // It takes up room, and does no other harm.
    }
  }

  private writeFile(name: string, bytes: Uint8Array): void {
    // The second attempt is for a cache that was removed or damaged while we ran.
    for (let attempt = 1; this.fault === undefined; attempt++) {
      try {
        if (!this.prepared || attempt > 1) this.prepare();
        if (attempt > 1) this.removeFile(name);
        return writeAtomically(`${this.data}/${name}`, bytes);
      } catch (error) {
        if (attempt > 1) this.fault = (error as NodeJS.ErrnoException).code ?? 'UNKNOWN';
      }
    }
  }

  private prepare(): void {
    const stats = fs.lstatSync(this.data, NO_THROW);
    if (!stats?.isDirectory()) {
      // Writing through a link here would let a restored cache choose where files go.
      if (stats) fs.unlinkSync(this.data);
      fs.mkdirSync(this.data, { recursive: true });
      const isOursAlone = fs.readdirSync(this.folder).length === 1;
      writeAtomically(`${isOursAlone ? this.folder : this.data}/.gitignore`, Buffer.from(GITIGNORE));
    }
    this.prepared = true;
  }
}
