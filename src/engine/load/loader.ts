// Resolves and reads the stylesheets of one compile. A URL is tried against the stylesheet that holds it, then the
// importers, then the load paths, then (if asked) node_modules.
//
// A large framework loads a thousand times for each entry, and reused work repeats those loads to check itself. The
// usual path is therefore a few map look-ups, and it builds no strings.
import { ScriptError } from '../source/errors.js';
import type { Syntax } from '../source/file.js';
import type { Stylesheet } from '../ast/statements.js';
import type { Entry } from '../options.js';
import { FileLevels, type LanguageOptions } from './file-levels.js';
import { matchGlob } from './glob.js';
import type { Host, HostPath } from './host.js';
import type { CustomImporter, ImportedText, Importer } from './importer.js';
import { ImporterCalls } from './importers.js';
import { resolveLegacy } from './legacy-importer.js';
import { FileFinder, type Folder, type Locations, type SheetFile, type Stem } from './locations.js';
import { notFound } from './not-found.js';
import { resolveNodeModule } from './packages.js';
import type { FileSource, LoadedSheet, Resolved, TextSource } from './resolved.js';
import type { SheetCache } from './sheet-cache.js';
import { relativeRequest } from './relative-requests.js';
import { dataUrl, encodePath, folderOf, isFileUrl, urlToPath } from './urls.js';

export type { LoadedSheet, Resolved } from './resolved.js';
export { SheetCache } from './sheet-cache.js';

export interface LoadOptions extends LanguageOptions {
  readonly host: Host;
  readonly workingFolder?: HostPath;
  readonly loadPaths?: readonly HostPath[];
  readonly importers?: readonly Importer[];
  readonly resolveNodeModules?: boolean;
  readonly globImports?: boolean;
  readonly fileUrlsNeedLoadPath?: boolean;
}

const CWD_DEPRECATION = {
  id: 'fs-importer-cwd',
  message: 'This stylesheet was found only because it is in the working folder. Say so with --load-path=. instead.',
} as const;

export class Loader {
  readonly levels: FileLevels;
  private readonly cache: SheetCache;
  private readonly options: LoadOptions;
  private readonly locations: Locations;
  private readonly finder: FileFinder;
  private readonly calls: ImporterCalls;
  private readonly importers: readonly Importer[];
  private readonly loadPaths: readonly Folder[];
  private readonly own = new Map<string, LoadedSheet>();
  private readonly dependencies = new Map<string, LoadedSheet>();
  private readonly imported = new Map<string, ImportedText>();
  private readonly texts = new Map<string, LoadedSheet>();
  private readonly nodeModules = new Map<string, SheetFile | undefined>();

  constructor(cache: SheetCache, options: LoadOptions) {
    this.levels = new FileLevels(options.host, options);
    this.cache = cache;
    this.options = options;
    this.locations = cache.open();
    this.finder = new FileFinder(options.host, this.locations, options.workingFolder);
    this.calls = new ImporterCalls(this.finder);
    this.importers = options.importers ?? [];
    this.loadPaths = (options.loadPaths ?? []).map((path) => this.locations.folder(path));
  }

  loadEntry(entry: Entry): LoadedSheet {
    if (entry.kind === 'file') return this.load(this.finder.inTrueCase(this.locations.file(entry.path)).asOwn);
    const { url, importer } = entry;
    const sheet = this.parse(url, entry.syntax, entry.text);
    const ownFolder = url !== undefined && isFileUrl(url) ? folderOf(urlToPath(`${url}_`)) : undefined;
    const path = importer === undefined ? (ownFolder ?? entry.fallbackFolder) : undefined;
    const folder = path === undefined ? undefined : this.locations.folder(path);
    const folderIsFallback = folder !== undefined && ownFolder === undefined;
    return { url, sheet, isDependency: false, folder, importer, folderIsFallback };
  }

  resolve(url: string, from: LoadedSheet, forImport: boolean): Resolved {
    const resolved = this.resolveRelative(url, from, forImport) ?? this.resolveElsewhere(url, from, forImport);
    if (resolved === undefined) throw this.missing(url, from);
    return resolved;
  }

  load(resolved: Resolved): LoadedSheet {
    const { url, isDependency, source } = resolved;
    if (source.kind === 'text') return this.loadText(url, source);
    const loaded = isDependency ? this.dependencies : this.own;
    let result = loaded.get(url);
    if (result === undefined) {
      const isFile = source.kind === 'file';
      const sheet =
        (isDependency ? this.own : this.dependencies).get(url)?.sheet ??
        (isFile ? this.readFile(url, source) : this.readImported(url, source));
      const folder = isFile ? source.folder : undefined;
      result = { url, sheet, isDependency, folder, importer: isFile ? undefined : source, folderIsFallback: false };
      loaded.set(url, result);
    }
    return result;
  }

  /** The URLs that a pattern stands for, from the first folder where it fits anything. Undefined if it is none. */
  expandGlob(url: string, from: LoadedSheet): string[] | undefined {
    if (this.options.globImports !== true || !url.includes('*')) return undefined;
    const { path } = this.locations.request(url);
    if (path === undefined) return undefined;
    for (const folder of this.foldersFor(from)) {
      const matches = matchGlob(this.options.host, folder.path, path);
      if (matches.length === 0) continue;
      return matches
        .filter((match) => this.locations.file(match.path).url !== from.url)
        .map((match) => encodePath(match.written).replaceAll(':', '%3A'));
    }
    return [];
  }

  /** What this compile has loaded from a canonical URL. */
  loaded(url: string): LoadedSheet | undefined {
    return this.own.get(url) ?? this.dependencies.get(url) ?? this.texts.get(url);
  }

  /** Asks the importer once in a compile. */
  importedText(url: string, importer: CustomImporter): ImportedText {
    let text = this.imported.get(url);
    if (text === undefined) this.imported.set(url, (text = this.calls.load(importer, url)));
    return text;
  }

  /** What a source map calls the stylesheet at `url`, if not `url` itself. */
  sourceMapUrl(url: string): string | undefined {
    const text = this.imported.get(url);
    return text && (text.sourceMapUrl ?? dataUrl(text.contents));
  }

  private resolveRelative(url: string, from: LoadedSheet, forImport: boolean): Resolved | undefined {
    if (from.folder !== undefined) {
      if (!this.takesFileUrls(from) && isFileUrl(url)) return undefined;
      const file = this.findFrom(from.folder, url, forImport);
      if (file === undefined) return undefined;
      if (from.folderIsFallback && this.reliesOnFallback(url)) {
        return from.sheet.file.level.noWorkingFolderLoads ? undefined : { ...file.asOwn, deprecation: CWD_DEPRECATION };
      }
      return from.isDependency ? file.asDependency : file.asOwn;
    }
    const written = this.locations.request(url);
    if (from.importer === undefined || written.scheme !== '') return undefined;
    const request = from.url === undefined ? written : relativeRequest(from.url, written.url);
    return this.calls.resolve(from.importer, { request, containingUrl: from.url, forImport }, from.isDependency);
  }

  private reliesOnFallback(url: string): boolean {
    return !url.startsWith('/') && !this.options.loadPaths?.includes(this.options.workingFolder ?? '');
  }

  private resolveElsewhere(url: string, from: LoadedSheet, forImport: boolean): Resolved | undefined {
    const request = this.locations.request(url);
    for (let i = 0; i < this.importers.length; i++) {
      const importer = this.importers[i];
      const resolved =
        importer.kind === 'legacy'
          ? resolveLegacy(importer, { written: url, from, forImport }, this.finder, this.loadPaths)
          : this.calls.resolve(importer, { request, containingUrl: from.url, forImport }, true);
      if (resolved !== undefined) return resolved;
    }
    if (request.scheme === 'file') {
      if (!this.takesFileUrls(from)) return undefined;
      return this.finder.findPath(urlToPath(request.url), forImport)?.asDependency;
    }
    for (let i = 0; i < this.loadPaths.length; i++) {
      const file = this.findFrom(this.loadPaths[i], url, forImport);
      if (file !== undefined) return file.asDependency;
    }
    if (this.options.resolveNodeModules !== true || request.path === undefined) return undefined;
    return this.findNodeModule(request.path, from, forImport)?.asDependency;
  }

  /** Text that was given neither a folder nor a load path may not reach for files. */
  private takesFileUrls(from: LoadedSheet): boolean {
    return this.loadPaths.length > 0 || (from.folder !== undefined && this.options.fileUrlsNeedLoadPath !== true);
  }

  private findFrom(folder: Folder, url: string, forImport: boolean): SheetFile | undefined {
    const stem = this.locations.stemFrom(folder, url);
    return stem === undefined ? undefined : this.finder.find(stem, forImport);
  }

  private findNodeModule(path: string, from: LoadedSheet, forImport: boolean): SheetFile | undefined {
    const { host, workingFolder } = this.options;
    const inFile = from.url !== undefined && isFileUrl(from.url);
    const folder = inFile ? folderOf(host.realPath(urlToPath(from.url))) : (from.folder?.path ?? workingFolder);
    if (folder === undefined) return undefined;
    const key = `${forImport}\0${folder}\0${path}`;
    if (!this.nodeModules.has(key)) this.nodeModules.set(key, resolveNodeModule(this.finder, path, folder, forImport));
    return this.nodeModules.get(key);
  }

  private foldersFor(from: LoadedSheet): readonly Folder[] {
    const skipsOwnFolder = from.folderIsFallback && from.sheet.file.level.noWorkingFolderLoads;
    return from.folder === undefined || skipsOwnFolder ? this.loadPaths : [from.folder, ...this.loadPaths];
  }

  private missing(written: string, from: LoadedSheet): ScriptError {
    const request = this.locations.request(written);
    const stems: Stem[] =
      request.scheme !== 'file'
        ? this.foldersFor(from).flatMap((folder) => this.locations.stemFrom(folder, written) ?? [])
        : this.takesFileUrls(from)
          ? [this.locations.stem(urlToPath(request.url))]
          : [];
    const importers = [...new Set(this.importers).add(from.importer ?? this.importers[0])].filter(Boolean);
    const searchedNodeModules = this.options.resolveNodeModules === true && request.path !== undefined;
    return notFound(this.finder, { written, request, stems, importers, searchedNodeModules });
  }

  private parse(url: string | undefined, syntax: Syntax, text: string | Uint8Array): Stylesheet {
    const { cache } = this;
    const level = this.levels.of(url);
    return typeof text === 'string'
      ? cache.fromText(url, syntax, level, text)
      : cache.fromBytes(url, syntax, level, text);
  }

  private readFile(url: string, { path, syntax }: FileSource): Stylesheet {
    let bytes: Uint8Array | undefined;
    try {
      bytes = this.options.host.read(path);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      throw new ScriptError(`Cannot read ${this.finder.show(path)}: ${error.message}`, undefined, error);
    }
    if (bytes === undefined) throw new ScriptError(`Cannot read ${this.finder.show(path)}: there is no such file.`);
    return this.parse(url, syntax, bytes);
  }

  private loadText(url: string, { text, syntax, folder }: TextSource): LoadedSheet {
    const sheet = this.parse(url, syntax, text);
    const loaded = { url, sheet, isDependency: true, folder, importer: undefined, folderIsFallback: false };
    this.texts.set(url, loaded);
    return loaded;
  }

  private readImported(url: string, importer: CustomImporter): Stylesheet {
    const text = this.importedText(url, importer);
    return this.parse(url, text.syntax, text.contents);
  }
}
