// Turns a URL and a folder into the file that they name. What can be worked out without the host (parsed URLs, joined
// paths, canonical URLs) is kept between compiles, so that a repeated load only asks its questions again.
import { ScriptError } from '../source/errors.js';
import type { Syntax } from '../source/file.js';
import type { Candidates, Host, HostPath } from './host.js';
import type { Resolved } from './resolved.js';
import {
  childPath,
  decodePath,
  displayPath,
  folderOf,
  joinPath,
  nameOf,
  normalizeUrl,
  pathToUrl,
  splitUrl,
  urlToPath,
} from './urls.js';

/** A URL as a stylesheet wrote it. */
export interface Request {
  /** Normalised. */
  readonly url: string;
  readonly scheme: string;
  /** The decoded path of a URL that has neither a scheme nor a host. */
  readonly path: string | undefined;
}

/** A folder that loads start from, and where each URL has led from it. */
export interface Folder {
  readonly path: HostPath;
  readonly stems: Map<string, Stem>;
}

/** A path that may still lack its `_`, its extension or its `/index`. */
export interface Stem {
  readonly path: HostPath;
  readonly folder: HostPath;
  readonly name: string;
  /** The name of the file that only `@import` sees. */
  readonly importName: string;
  readonly hasExtension: boolean;
  index: Stem | undefined;
  /** What the last search found, which the next will most likely find too. */
  last: SheetFile | undefined;
}

export interface SheetFile {
  readonly path: HostPath;
  readonly name: string;
  readonly url: string;
  readonly syntax: Syntax;
  readonly folder: Folder;
  readonly asOwn: Resolved;
  readonly asDependency: Resolved;
}

export function hasSheetExtension(name: string): boolean {
  return name.endsWith('.scss') || name.endsWith('.sass') || name.endsWith('.css');
}

function syntaxOf(name: string): Syntax {
  // A load never finds a file with an upper-case extension, but an entry may have one.
  if (name.slice(-'.sass'.length).toLowerCase() === '.sass') return 'indented';
  return name.endsWith('.css') ? 'css' : 'scss';
}

function parseRequest(written: string): Request {
  if (/^[\w@~./-]+$/.test(written) && !written.startsWith('//')) return new PlainRequest(written);
  const url = normalizeUrl(written);
  const { scheme, authority, path } = splitUrl(url);
  return { url, scheme, path: scheme === '' && authority === '' ? decodePath(path) : undefined };
}

/** Most URLs are plain paths, and only an importer ever needs them normalised. */
class PlainRequest implements Request {
  readonly scheme = '';
  readonly path: string;
  private normalized: string | undefined = undefined;

  constructor(path: string) {
    this.path = path;
  }

  get url(): string {
    return (this.normalized ??= normalizeUrl(this.path));
  }
}

/** Long-lived. Nothing in it depends on what the host holds. */
export class Locations {
  private readonly requests = new Map<string, Request>();
  private readonly folders = new Map<HostPath, Folder>();
  private readonly stems = new Map<HostPath, Stem>();
  private readonly files = new Map<HostPath, SheetFile>();

  get size(): number {
    return this.requests.size + this.folders.size + this.stems.size + this.files.size;
  }

  request(written: string): Request {
    let request = this.requests.get(written);
    if (request === undefined) this.requests.set(written, (request = parseRequest(written)));
    return request;
  }

  folder(path: HostPath): Folder {
    let folder = this.folders.get(path);
    if (folder === undefined) this.folders.set(path, (folder = { path, stems: new Map() }));
    return folder;
  }

  /** Where a URL leads from a folder. Undefined for a URL with a scheme. */
  stemFrom(folder: Folder, written: string): Stem | undefined {
    let stem = folder.stems.get(written);
    if (stem === undefined) {
      const request = this.request(written);
      if (request.scheme !== '') return undefined;
      stem = this.stem(
        request.path === undefined ? urlToPath(`file:${request.url}`) : joinPath(folder.path, request.path),
      );
      folder.stems.set(written, stem);
    }
    return stem;
  }

  stem(path: HostPath): Stem {
    let stem = this.stems.get(path);
    if (stem === undefined) {
      const name = nameOf(path);
      const hasExtension = hasSheetExtension(name);
      const end = hasExtension ? name.lastIndexOf('.') : name.length;
      const importName = `${name.slice(0, end)}.import${name.slice(end)}`;
      stem = { path, folder: folderOf(path), name, importName, hasExtension, index: undefined, last: undefined };
      this.stems.set(path, stem);
    }
    return stem;
  }

  file(path: HostPath): SheetFile {
    let file = this.files.get(path);
    if (file === undefined) {
      const name = nameOf(path);
      const url = pathToUrl(path);
      const source = { kind: 'file', path, syntax: syntaxOf(name), folder: this.folder(folderOf(path)) } as const;
      const asOwn = { url, isDependency: false, deprecation: undefined, source };
      const asDependency = { url, isDependency: true, deprecation: undefined, source };
      file = { path, name, url, syntax: source.syntax, folder: source.folder, asOwn, asDependency };
      this.files.set(path, file);
    }
    return file;
  }
}

/** Completes stems by asking the host. One serves one compile, and searches for each stem once. */
export class FileFinder {
  readonly host: Host;
  readonly locations: Locations;
  readonly workingFolder: HostPath | undefined;
  private readonly foundForUse = new Map<Stem, SheetFile | null>();
  private readonly foundForImport = new Map<Stem, SheetFile | null>();

  constructor(host: Host, locations: Locations, workingFolder: HostPath | undefined) {
    this.host = host;
    this.locations = locations;
    this.workingFolder = workingFolder;
  }

  find(stem: Stem, forImport: boolean): SheetFile | undefined {
    const found = forImport ? this.foundForImport : this.foundForUse;
    let file = found.get(stem);
    if (file === undefined) {
      file = this.findFile(stem, forImport) ?? this.findIndex(stem, forImport) ?? null;
      found.set(stem, file);
    }
    return file ?? undefined;
  }

  findPath(path: HostPath, forImport: boolean): SheetFile | undefined {
    return this.find(this.locations.stem(path), forImport);
  }

  /** `url` is as a load writes it. */
  findIn(folder: HostPath, url: string, forImport: boolean): SheetFile | undefined {
    const stem = this.locations.stemFrom(this.locations.folder(folder), url);
    return stem && this.find(stem, forImport);
  }

  /** The same file under the spelling that all loads of it share. */
  inTrueCase(file: SheetFile): SheetFile {
    const path = this.host.trueCase?.(file.path) ?? file.path;
    return path === file.path ? file : this.locations.file(path);
  }

  show(path: HostPath): string {
    return displayPath(path, this.workingFolder);
  }

  private findIndex(stem: Stem, forImport: boolean): SheetFile | undefined {
    if (stem.hasExtension || !this.host.isFolder(stem.path)) return undefined;
    return this.findFile((stem.index ??= this.locations.stem(childPath(stem.path, 'index'))), forImport);
  }

  private findFile(stem: Stem, forImport: boolean): SheetFile | undefined {
    return (forImport ? this.findNamed(stem, stem.importName) : undefined) ?? this.findNamed(stem, stem.name);
  }

  private findNamed(stem: Stem, name: string): SheetFile | undefined {
    if (name === '') return undefined;
    return stem.hasExtension
      ? this.ask(stem, name, 'exact')
      : (this.ask(stem, name, 'sass') ?? this.ask(stem, name, 'css'));
  }

  private ask(stem: Stem, name: string, candidates: Candidates): SheetFile | undefined {
    const names = this.host.find(stem.folder, name, candidates);
    if (names.length === 0) return undefined;
    if (names.length > 1) throw this.ambiguity(stem.folder, names);
    if (stem.last?.name !== names[0]) stem.last = this.locations.file(childPath(stem.folder, names[0]));
    return this.inTrueCase(stem.last);
  }

  private ambiguity(folder: HostPath, names: readonly string[]): ScriptError {
    const paths = names.map((name) => `\n  ${this.show(childPath(folder, name))}`).join('');
    return new ScriptError(`This URL matches ${names.length} files. Rename or remove all but one of them:${paths}`);
  }
}
