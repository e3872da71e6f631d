// The engine's host for the API. Unlike a build, it asks the disk again for each name, since a program's importer may
// write a file in the middle of a compile and then return it.
import { ScriptError } from '../../engine/diagnostics.js';
import { candidateNames, type Candidates, childPath, type Host, type HostPath } from '../../engine/host.js';
import { ContentCache } from '../../files/content-cache.js';
import { Disk } from '../../files/disk.js';
import { attempt, causeOf, type FaultHolder, isTransient } from '../../files/errors.js';
import { type FileSystem, realFileSystem, type Stat } from '../../files/file-system.js';
import { trueCaseOf } from '../../files/letter-case.js';
import { toHostPath, toNativePath } from '../../files/paths.js';

function unreadable(path: HostPath, code: string): ScriptError {
  return new ScriptError(`Cannot read ${toNativePath(path)}: ${causeOf(code)}.`);
}

export class ApiHost implements Host {
  private readonly contents: ContentCache;
  /** The listings that this compile has used to spell paths. */
  private spellings: Disk | undefined = undefined;

  constructor(private readonly system: FileSystem = realFileSystem) {
    this.contents = new ContentCache(system);
  }

  /** Call it before each compile. Only the contents of files are kept from one to the next. */
  renewed(): this {
    this.spellings = undefined;
    return this;
  }

  read(path: HostPath): Uint8Array | undefined {
    const holder: FaultHolder = { fault: undefined };
    const bytes = this.contents.read(path, holder);
    if (holder.fault) throw new Error(causeOf(holder.fault));
    return bytes;
  }

  find(folder: HostPath, name: string, candidates: Candidates): readonly string[] {
    return candidateNames(name, candidates).filter((file) => {
      const stat = this.stat(childPath(folder, file));
      return stat !== undefined && stat.kind !== 'folder';
    });
  }

  isFolder(path: HostPath): boolean {
    return this.stat(path)?.kind === 'folder';
  }

  realPath(path: HostPath): HostPath {
    return toHostPath(this.lookUp(path, (holder) => attempt(holder, () => this.system.realPath(path))) ?? path);
  }

  trueCase(path: HostPath): HostPath {
    if (!this.system.usuallyIgnoresCase) return path;
    const disk = (this.spellings ??= new Disk(this.system, undefined));
    return this.lookUp(path, (holder) => trueCaseOf(disk, path, holder));
  }

  list(folder: HostPath, mustBeReadable?: boolean): readonly string[] {
    const disk = new Disk(this.system, undefined);
    const listing = disk.listing(folder);
    const names = disk.namesIn(listing);
    if (listing.fault && (mustBeReadable || isTransient(listing.fault))) throw unreadable(folder, listing.fault);
    return names;
  }

  private stat(path: HostPath): Stat | undefined {
    return this.lookUp(path, (holder) => attempt(holder, () => this.system.stat(path)));
  }

  /** What may not be looked at holds nothing, as in Dart Sass. After a transient fault, though, we do not know. */
  private lookUp<T>(path: HostPath, look: (holder: FaultHolder) => T): T {
    const holder: FaultHolder = { fault: undefined };
    const found = look(holder);
    if (holder.fault && isTransient(holder.fault)) throw unreadable(path, holder.fault);
    return found;
  }
}
