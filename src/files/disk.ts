// One thread's view of the files. Each file is examined once and each folder listed once, until it is forgotten.
import { childPath, type HostPath } from '../engine/host.js';
import { codeOf, isTransient, meansAbsent } from './errors.js';
import type { FileSystem, FolderEntry, Stat } from './file-system.js';
import type { ContentHash } from './hash.js';
import { toHostPath } from './paths.js';
import { Stamps } from './stamps.js';

/** One look at the file system. What was concluded from it holds until the disk forgets it, which clears `valid`. */
export interface Observation {
  valid: boolean;
}

export interface FileState extends Observation {
  readonly path: HostPath;
  stat: Stat | undefined;
  /** The code of an error other than absence. */
  fault: string | undefined;
  /** Undefined until the file is read or its stamp is consulted, and always on a disk that does not hash. */
  hash: ContentHash | undefined;
  bytes: Buffer | undefined;
}

export type EntryKind = 'file' | 'folder' | 'absent';

export interface Listing extends Observation {
  readonly path: HostPath;
  readonly stat: Stat | undefined;
  readonly listedAt: number;
  fault: string | undefined;
  readonly entries: Map<string, FolderEntry>;
  /** The names that the entries alone did not decide, such as symbolic links, and what a `stat` found there. */
  probed: Map<string, EntryKind> | undefined;
  folded: Set<string> | undefined;
  /** The names in one text, without case. */
  foldedText: string | undefined;
}

/** `ESTALE` and its like are often gone at the next call. */
const ATTEMPTS = 3;
/** Far above the engine's own limit, whose error says more. This one only keeps a wrong path from filling memory. */
const MAX_READ_BYTES = 1 << 30;

const MAX_SEARCHED_NAMES = 200;
const NOT_ASCII = /[^ -~]/;

function fold(name: string): string {
  // `normalize()` goes through ICU, which ASCII has no need of.
  return (NOT_ASCII.test(name) ? name.normalize() : name).toLowerCase();
}

function foldedText(listing: Listing): string {
  return (listing.foldedText ??= fold([...listing.entries.keys()].join('/')));
}

export function kindOfStat(stat: Stat | undefined): EntryKind {
  return !stat ? 'absent' : stat.kind === 'folder' ? 'folder' : 'file';
}

export class Disk {
  readonly stamps = new Stamps();
  readonly files = new Map<HostPath, FileState>();
  readonly listings = new Map<HostPath, Listing>();
  /** Stands for the symbolic links on the way to any path. Real paths are valid for as long as it is. */
  layout: Observation = { valid: true };
  /** Outlives forgetting, so that the engine gets the same array for the same content. */
  private readonly contents = new Map<HostPath, { readonly hash: ContentHash; readonly bytes: Buffer }>();

  /** Without `hash`, contents are not told apart, which suits a single build that keeps nothing. */
  constructor(
    readonly system: FileSystem,
    readonly hash: ((bytes: Uint8Array) => ContentHash) | undefined,
  ) {}

  file(path: HostPath): FileState {
    const known = this.files.get(path);
    if (known) return known;
    const state = this.adoptStat(path, undefined);
    state.stat = this.attempt(state, () => this.system.stat(path));
    return state;
  }

  adoptStat(path: HostPath, stat: Stat | undefined): FileState {
    const state = { valid: true, path, stat, fault: undefined, hash: undefined, bytes: undefined };
    this.files.set(path, state);
    return state;
  }

  /** Of a regular file that can be read. It reads the file only if its stamp does not tell. */
  hashOf(state: FileState): ContentHash | undefined {
    if (state.stat?.kind !== 'file') return undefined;
    state.hash ??= this.stamps.trustedHash(state.path, state.stat);
    if (state.hash === undefined) this.bytesOf(state);
    return state.hash;
  }

  /** Afterwards the state's hash is of these very bytes. */
  bytesOf(state: FileState): Buffer | undefined {
    const { path, stat } = state;
    if (state.bytes || state.fault || !stat || stat.kind === 'folder') return state.bytes;
    const kept = this.contents.get(path);
    if (kept && kept.hash === this.stamps.trustedHash(path, stat)) {
      state.hash = kept.hash;
      return (state.bytes = kept.bytes);
    }
    const now = this.system.now();
    if (stat.size > MAX_READ_BYTES) state.fault = 'EFBIG';
    const bytes = state.fault ? undefined : this.attempt(state, () => this.system.read(path, stat.size));
    if (bytes) this.adoptBytes(state, bytes, now);
    else state.hash = undefined;
    if (!bytes && !state.fault) state.stat = undefined;
    return state.bytes;
  }

  adoptBytes(state: FileState, bytes: Buffer, readAt: number): void {
    state.bytes = bytes;
    if (!this.hash || state.stat?.kind !== 'file') return;
    const hash = (state.hash = this.hash(bytes));
    this.stamps.record(state.path, state.stat, hash, readAt);
    const kept = this.contents.get(state.path);
    if (kept?.hash === hash) state.bytes = kept.bytes;
    else this.contents.set(state.path, { hash, bytes });
  }

  /** The hash of a file that builds write, and of which nothing is therefore remembered but its stamp. */
  hashOfOutput(path: HostPath): ContentHash | undefined {
    const state = this.file(path);
    const hash = this.hashOf(state);
    state.valid = false;
    this.files.delete(path);
    if (state.bytes) this.contents.delete(path);
    return hash;
  }

  /** A folder that does not exist has no entries. */
  listing(path: HostPath): Listing {
    const known = this.listings.get(path);
    if (known) return known;
    const { stat, fault } = this.file(path);
    const listing = this.adoptListing(path, stat, []);
    listing.fault = fault;
    if (stat?.kind !== 'folder') return listing;
    for (const entry of this.attempt(listing, () => this.system.list(path)) ?? [])
      listing.entries.set(entry.name, entry);
    return listing;
  }

  adoptListing(path: HostPath, stat: Stat | undefined, found: readonly FolderEntry[]): Listing {
    const entries = new Map<string, FolderEntry>();
    for (const entry of found) entries.set(entry.name, entry);
    const listedAt = this.system.now();
    const listing = {
      valid: true,
      path,
      stat,
      listedAt,
      fault: undefined,
      entries,
      probed: undefined,
      folded: undefined,
      foldedText: undefined,
    };
    this.listings.set(path, listing);
    return listing;
  }

  kindIn(listing: Listing, name: string): EntryKind {
    const entry = listing.entries.get(name);
    if (entry && !entry.isSymbolicLink()) return entry.isDirectory() ? 'folder' : 'file';
    // A folder that may not be listed may still be entered.
    return entry || listing.fault ? this.probe(listing, name) : 'absent';
  }

  /** Where letter case or the form of accents does not count, a name may exist that the listing spells otherwise. */
  kindOfOtherSpelling(listing: Listing, name: string): EntryKind {
    if (listing.entries.size === 0) return 'absent';
    listing.folded ??= new Set(foldedText(listing).split('/'));
    return listing.folded.has(fold(name)) ? this.probe(listing, name) : 'absent';
  }

  /** False if it is quick to see that no name in the folder has this part, however it is spelt. */
  mayHold(listing: Listing, part: string): boolean {
    if (listing.fault || listing.entries.size > MAX_SEARCHED_NAMES || NOT_ASCII.test(part)) return true;
    return foldedText(listing).includes(part.toLowerCase());
  }

  realPath(path: HostPath, report: { fault: string | undefined } = { fault: undefined }): HostPath {
    return toHostPath(this.attempt(report, () => this.system.realPath(path)) ?? path);
  }

  /** The next question about `path`, as a file or as a folder, goes to the file system. */
  forget(path: HostPath): void {
    const state = this.files.get(path);
    if (state) state.valid = false;
    this.files.delete(path);
    const listing = this.listings.get(path);
    if (listing) listing.valid = false;
    this.listings.delete(path);
  }

  forgetLayout(): void {
    this.layout.valid = false;
    this.layout = { valid: true };
  }

  /** Forgets every path but those that `keep` accepts. The contents of files that were not in use go as well. */
  forgetAll(keep: (path: HostPath) => boolean = () => false): void {
    for (const path of this.contents.keys()) if (!this.files.has(path) && !keep(path)) this.contents.delete(path);
    for (const path of [...this.files.keys(), ...this.listings.keys()]) if (!keep(path)) this.forget(path);
    this.forgetLayout();
  }

  private probe(listing: Listing, name: string): EntryKind {
    const known = (listing.probed ??= new Map()).get(name);
    if (known) return known;
    const report: { fault: string | undefined } = { fault: undefined };
    const kind = kindOfStat(this.attempt(report, () => this.system.stat(childPath(listing.path, name))));
    if (report.fault && isTransient(report.fault)) listing.fault = report.fault;
    listing.probed.set(name, kind);
    return kind;
  }

  private attempt<T>(report: { fault: string | undefined }, call: () => T): T | undefined {
    for (let attempt = 1; ; attempt++) {
      try {
        return call();
      } catch (error) {
        const code = codeOf(error);
        if (meansAbsent(code)) return undefined;
        if (isTransient(code) && attempt < ATTEMPTS) continue;
        report.fault = code;
        return undefined;
      }
    }
  }
}
