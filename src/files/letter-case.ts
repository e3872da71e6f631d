// Where a file system ignores letter case, one file has many spellings. macOS also ignores the form of accents.
import { childPath, folderOf, type HostPath, nameOf } from '../engine/host.js';
import { Disk, type Listing } from './disk.js';
import { type FaultHolder, isTransient } from './errors.js';
import { foldCase } from './paths.js';

/** A letter with two cases. Beyond ASCII, file systems disagree on what the other case is. */
const LETTER = /[a-z]/i;

/** The name in the listing that differs from `name` only in case, unless `name` is there itself or several do. */
function otherSpellingIn({ entries }: Listing, name: string): string | undefined {
  if (entries.has(name)) return undefined;
  const folded = foldCase(name);
  const matches = [...entries.keys()].filter((each) => foldCase(each) === folded);
  return matches.length === 1 ? matches[0] : undefined;
}

/**
 * Spells each name in `path` as its folder lists it, and a drive in upper case. Symbolic links are not resolved.
 * A name that cannot be looked up stays as it is, and a transient fault on the way is left in `holder`.
 */
export function trueCaseOf(disk: Disk, path: HostPath, holder: FaultHolder): HostPath {
  const above = folderOf(path);
  if (above === path) return path.startsWith('/') ? path : path.toUpperCase();
  const known = disk.routes.trueCases;
  let folder = known.get(above);
  if (folder === undefined) {
    folder = trueCaseOf(disk, above, holder);
    if (!holder.fault) known.set(above, folder);
  }
  const name = nameOf(path);
  // Windows cannot list the shares of a server.
  if (folder.startsWith('//') && folderOf(folder) === folder) return childPath(folder, name);
  const listing = disk.listing(folder);
  if (listing.fault && isTransient(listing.fault)) holder.fault = listing.fault;
  return childPath(folder, otherSpellingIn(listing, name) ?? name);
}

/**
 * Whether case is ignored in the names of a folder, which need not exist yet. It asks for a listed name in the other
 * case, so it is also right for a Windows drive under Linux, or a case-sensitive volume under macOS.
 */
export function ignoresCase(disk: Disk, folder: HostPath): boolean {
  const known = disk.routes.ignoresCase;
  // Outputs are about to be written there, so what is seen of the folder now must not stay in the build's view.
  if (!known.has(folder)) known.set(folder, probeCase(new Disk(disk.system, undefined), folder));
  return known.get(folder) as boolean;
}

function probeCase(disk: Disk, folder: HostPath): boolean {
  const listing = disk.listing(folder);
  for (const [name, entry] of listing.entries) {
    // A link that leads nowhere would seem absent in any spelling.
    if (!LETTER.test(name) || entry.isSymbolicLink()) continue;
    const other = name.replace(LETTER, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
    if (listing.entries.has(other)) return false;
    if (disk.kindOfOtherSpelling(listing, other) !== 'absent') return true;
    // Unless this name has just gone, as temporary files do, its other spelling was not taken for it.
    if (disk.file(childPath(folder, name)).stat) return false;
  }
  const above = folderOf(folder);
  return above === folder ? disk.system.usuallyIgnoresCase : probeCase(disk, above);
}

/** Whether two paths are spellings of one. It asks the disk only if they differ in nothing but case. */
export function isSamePath(disk: Disk, a: HostPath, b: HostPath): boolean {
  if (a === b) return true;
  if (foldCase(a) !== foldCase(b)) return false;
  const folder = folderOf(a);
  // Two drives, or two servers.
  if (folder === a) return true;
  return (nameOf(a) === nameOf(b) || ignoresCase(disk, folder)) && isSamePath(disk, folder, folderOf(b));
}

interface PathEntry<T> {
  readonly path: HostPath;
  readonly value: T;
}

export type PathSet = Pick<PathMap<true>, 'has'>;

/** A map in which all the spellings of a path are one key. */
export class PathMap<T> {
  private readonly byFolded = new Map<string, PathEntry<T>[]>();

  constructor(private readonly disk: Disk) {}

  has(path: HostPath): boolean {
    return this.get(path) !== undefined;
  }

  get(path: HostPath): T | undefined {
    return this.find(this.byFolded.get(foldCase(path)), path);
  }

  /** Gives the value that the path has afterwards. */
  setIfAbsent(path: HostPath, value: T): T {
    const folded = foldCase(path);
    const alike = this.byFolded.get(folded);
    const known = this.find(alike, path);
    if (known !== undefined) return known;
    if (alike) alike.push({ path, value });
    else this.byFolded.set(folded, [{ path, value }]);
    return value;
  }

  private find(alike: readonly PathEntry<T>[] | undefined, path: HostPath): T | undefined {
    return alike?.find((each) => isSamePath(this.disk, each.path, path))?.value;
  }
}

/** A set in which all the spellings of a path are one member. Undefined paths are left out. */
export function pathSetOf(disk: Disk, paths: Iterable<HostPath | undefined>): PathSet {
  const set = new PathMap<true>(disk);
  for (const path of paths) if (path !== undefined) set.setIfAbsent(path, true);
  return set;
}
