// One thread's view of the files. Each file is examined once and each folder listed once, until it is forgotten.
import { childPath, type HostPath } from '../engine/host.js';
import { attempt, type FaultHolder, isTransient } from './errors.js';
import { type FileSystem, readFile, type Stat } from './file-system.js';
import type { FolderEntry } from './folder-entries.js';
import type { ContentHash } from './hash.js';
import { foldCase, NOT_ASCII, toHostPath } from './paths.js';
import { Stamps } from './stamps.js';

/** One look at the file system. What was concluded from it holds until the disk forgets it, which clears `valid`. */
export interface Observation {
  valid: boolean;
}

export interface FileState extends Observation, FaultHolder {
  readonly path: HostPath;
  stat: Stat | undefined;
  /** Undefined until the file is read or its stamp is consulted, and always on a disk that does not hash. */
  hash: ContentHash | undefined;
  bytes: Buffer | undefined;
}

/** `unknown` is a name that cannot be examined, such as a link into a folder that we may not enter. */
export type EntryKind = 'file' | 'folder' | 'absent' | 'unknown';

export interface Listing extends Observation, FaultHolder {
  readonly path: HostPath;
  readonly stat: Stat | undefined;
  readonly listedAt: number;
  readonly entries: Map<string, FolderEntry>;
  /** The names that the entries alone did not decide, such as symbolic links, and what a `stat` found there. */
  probed: Map<string, EntryKind> | undefined;
  /** The names without case, made on first use: as a set, and as one text in which a part can be searched for. */
  folded: Set<string> | undefined;
  foldedText: string | undefined;
}

/** What was found of the folders and links that lead to paths. A change anywhere on the way may alter it. */
export interface Routes extends Observation {
  /** For a folder in any spelling, the one that the listings give it. */
  readonly trueCases: Map<HostPath, HostPath>;
  readonly ignoresCase: Map<HostPath, boolean>;
}

/** In a larger folder, searching the text of all names is slower than looking up each candidate. */
const MAX_SEARCHED_NAMES = 200;

function foldedText(listing: Listing): string {
  return (listing.foldedText ??= foldCase([...listing.entries.keys()].join('/')));
}

export function kindOfStat(stat: Stat | undefined): EntryKind {
  return !stat ? 'absent' : stat.kind === 'folder' ? 'folder' : 'file';
}

export class Disk {
  readonly stamps = new Stamps();
  readonly files = new Map<HostPath, FileState>();
  readonly listings = new Map<HostPath, Listing>();
  routes: Routes = { valid: true, trueCases: new Map(), ignoresCase: new Map() };
  /** Kept when a path is forgotten, so that the same content is the same array, which spares parsing it again. */
  private readonly contents = new Map<HostPath, { readonly hash: ContentHash; readonly bytes: Buffer }>();

  /** A single build that keeps nothing compares no contents, and so gives no `hash`. */
  constructor(
    readonly system: FileSystem,
    readonly hash: ((bytes: Uint8Array) => ContentHash) | undefined,
  ) {}

  file(path: HostPath): FileState {
    const known = this.files.get(path);
    if (known) return known;
    const state = this.adoptStat(path, undefined);
    state.stat = attempt(state, () => this.system.stat(path));
    return state;
  }

  /** This and the other `adopt` methods take in what `prefetch` has fetched. */
  adoptStat(path: HostPath, stat: Stat | undefined): FileState {
    const state = { valid: true, path, stat, fault: undefined, hash: undefined, bytes: undefined };
    this.files.set(path, state);
    return state;
  }

  /** Undefined unless it is a regular file that can be read. It is read only if it does not count as unchanged. */
  hashOf(state: FileState): ContentHash | undefined {
    if (state.stat?.kind !== 'file') return undefined;
    state.hash ??= this.stamps.trustedHash(state.path, state.stat);
    if (state.hash === undefined) this.bytesOf(state);
    return state.hash;
  }

  /** It also replaces a hash that came from a stamp, so that the state's hash is always that of the bytes given. */
  bytesOf(state: FileState): Buffer | undefined {
    const { path, stat } = state;
    if (state.bytes || state.fault || !stat || stat.kind === 'folder') return state.bytes;
    const kept = this.contents.get(path);
    if (kept && kept.hash === this.stamps.trustedHash(path, stat)) {
      state.hash = kept.hash;
      return (state.bytes = kept.bytes);
    }
    const now = this.system.now();
    const bytes = readFile(this.system, path, stat, state);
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

  /** The hash of a file that builds write. Only its stamp is kept, since the rest would soon be out of date. */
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
    const entries = attempt(listing, () => this.system.list(path));
    for (const entry of entries ?? []) listing.entries.set(entry.name, entry);
    // A folder that is still there is not empty just because listing it said that something is absent.
    if (!entries && !listing.fault && attempt(listing, () => this.system.stat(path))) listing.fault = 'ENOENT';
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

  /** Sorted, with `/` after those of folders. An `unknown` one counts as a file, so that reading it reports the fault. */
  namesIn(listing: Listing): string[] {
    const names: string[] = [];
    for (const name of [...listing.entries.keys()].sort()) {
      const kind = this.kindIn(listing, name);
      if (kind !== 'absent') names.push(kind === 'folder' ? `${name}/` : name);
    }
    return names;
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
    return listing.folded.has(foldCase(name)) ? this.probe(listing, name) : 'absent';
  }

  /** False if it is quick to see that no name in the folder has this part, however it is spelt. */
  mayHold(listing: Listing, part: string): boolean {
    if (listing.fault || listing.entries.size > MAX_SEARCHED_NAMES || NOT_ASCII.test(part)) return true;
    return foldedText(listing).includes(part.toLowerCase());
  }

  realPath(path: HostPath, holder: FaultHolder = { fault: undefined }): HostPath {
    return toHostPath(attempt(holder, () => this.system.realPath(path)) ?? path);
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

  forgetRoutes(): void {
    this.routes.valid = false;
    this.routes = { valid: true, trueCases: new Map(), ignoresCase: new Map() };
  }

  /** Forgets every path but those that `keep` accepts. The contents of files that were not in use go as well. */
  forgetAll(keep: (path: HostPath) => boolean = () => false): void {
    for (const path of this.contents.keys()) if (!this.files.has(path) && !keep(path)) this.contents.delete(path);
    for (const path of [...this.files.keys(), ...this.listings.keys()]) if (!keep(path)) this.forget(path);
    this.forgetRoutes();
  }

  private probe(listing: Listing, name: string): EntryKind {
    const known = (listing.probed ??= new Map()).get(name);
    if (known) return known;
    const holder: FaultHolder = { fault: undefined };
    const stat = attempt(holder, () => this.system.stat(childPath(listing.path, name)));
    const kind = holder.fault ? 'unknown' : kindOfStat(stat);
    if (holder.fault && isTransient(holder.fault)) listing.fault = holder.fault;
    listing.probed.set(name, kind);
    return kind;
  }
}
