// The stylesheets of a compile, numbered in the order of their first load: the entry, the preludes, then the others.
//
// An archive holds no path or URL of a file. It holds the loads, and a later compile learns the URLs by making them.
import type { Stylesheet } from '../ast/statements.js';
import { preludeUrl } from '../evaluate/entry.js';
import { Source } from '../evaluate/modules/sources.js';
import type { LoadedSheet, Loader, Resolved } from '../load/loader.js';
import { isFileUrl, urlToPath } from '../load/urls.js';
import type { CheckpointStore, CompileOptions } from '../options.js';
import { decodeSource } from '../source/decode.js';
import { SourceFile, type Span, type Syntax } from '../source/file.js';
import type { Level } from '../source/language.js';
import { type Cursor, type Data, required, Unusable } from './items.js';

export const ENTRY_FILE = 0;

/** A file's number times two, plus one if it was loaded as a dependency. */
export type SourceId = number;

export function fileOfSource(source: SourceId): number {
  return source >>> 1;
}

export interface KnownFile {
  readonly file: SourceFile;
  readonly syntax: Syntax;
  readonly hash: string;
  /** Its text came from this importer, and not from the host. */
  readonly importer: LoadedSheet['importer'];
}

/** The properties, besides its text, that affect how a file runs. They can change when a file moves. */
export function traitsOf({ file, syntax }: Pick<KnownFile, 'file' | 'syntax'>, { quietPaths }: CompileOptions): string {
  const { url = '' } = file;
  const isQuiet = quietPaths !== undefined && isFileUrl(url) && quietPaths.matches(urlToPath(url));
  return `${syntax} ${file.level.key}${isQuiet ? ' quiet' : ''}`;
}

/** Its text is read when a message, a map or a call first needs it. */
function unreadFile(url: string, level: Level, read: () => string): SourceFile {
  const file = new SourceFile(url, '', level);
  const get = (): string => Object.defineProperty(file, 'text', { value: read() }).text;
  return Object.defineProperty(file, 'text', { get, configurable: true });
}

/** Stands for a sheet whose top level has run in an earlier process. Its functions and mixins are parsed one by one. */
class UnparsedSheet implements Stylesheet {
  readonly file: SourceFile;
  readonly syntax: Syntax;
  readonly warnings = [];
  readonly globalAssignments = [];
  /** True is always safe: false only lets the evaluator skip a search. */
  readonly hasLocalMembers = true;

  constructor({ file, syntax }: KnownFile) {
    this.file = file;
    this.syntax = syntax;
  }

  get children(): never {
    throw new Unusable();
  }

  get moduleRules(): never {
    throw new Unusable();
  }

  release(): void {}
}

export class FileTable {
  readonly files: KnownFile[] = [];
  readonly options: CompileOptions;
  private readonly ids = new Map<string | undefined, number>();
  private readonly places = new Map<SourceId, LoadedSheet>();
  private readonly resolutions = new Map<SourceId, Resolved>();
  private readonly sources = new Map<SourceId, Source>();
  private readonly loader: Loader;
  private readonly store: CheckpointStore;

  constructor(loader: Loader, entry: LoadedSheet, options: CompileOptions, store: CheckpointStore) {
    const { preludes = [] } = options;
    this.loader = loader;
    this.options = options;
    this.store = store;
    const texts = preludes.map((text, at) => new SourceFile(preludeUrl(at), text, loader.levels.main));
    [entry.sheet.file, ...texts].forEach((file, id) => {
      const known = { file, syntax: id === ENTRY_FILE ? entry.sheet.syntax : 'scss', hash: '', importer: undefined };
      this.places.set(this.add(known) * 2, { ...entry, sheet: new UnparsedSheet(known) });
    });
  }

  /** Notes where a stored load leads now, without parsing the file. */
  addResolved(resolved: Resolved): SourceId {
    const { url, isDependency, source } = resolved;
    if (source.kind === 'text') throw new Unusable();
    const isFile = source.kind === 'file';
    let id = this.ids.get(url);
    if (id === undefined) {
      const level = this.loader.levels.of(url);
      if (isFile) {
        const hash = required(this.store.hashOfFile(source.path));
        const file = unreadFile(url, level, () => this.read(source.path, url, hash));
        id = this.add({ file, syntax: source.syntax, hash, importer: undefined });
      } else {
        const { contents, syntax } = this.loader.importedText(url, source);
        const hash = this.store.hash(JSON.stringify(contents));
        id = this.add({ file: new SourceFile(url, contents, level), syntax, hash, importer: source });
      }
    }
    const known = this.files[id];
    const importer = isFile ? undefined : source;
    if (importer !== known.importer) throw new Unusable();
    const sourceId = id * 2 + Number(isDependency);
    if (!this.places.has(sourceId)) {
      const folder = isFile ? source.folder : undefined;
      const sheet = new UnparsedSheet(known);
      this.places.set(sourceId, { url, sheet, isDependency, folder, importer, folderIsFallback: false });
      this.resolutions.set(sourceId, resolved);
    }
    return sourceId;
  }

  /** Notes a file that this compile has parsed. If a checkpoint has it too, it must still be the same file. */
  addLoaded({ url, sheet: { file, syntax }, importer }: LoadedSheet): void {
    const known = this.files[this.ids.get(url) ?? -1] as KnownFile | undefined;
    if (known?.file === file) return;
    const hash =
      importer === undefined ? this.store.hashOfFile(urlToPath(url!)) : this.store.hash(JSON.stringify(file.text));
    const loaded = { file, syntax, hash: hash ?? '', importer };
    if (known === undefined) this.add(loaded);
    else if (known.hash === hash && known.importer === importer) this.files[this.idOf(file)] = loaded;
    else throw new Unusable();
  }

  /** Forgets all but the first `count` files. */
  truncate(count: number): void {
    for (const { file } of this.files.splice(count)) this.ids.delete(file.url);
  }

  at(id: number): KnownFile {
    return required(this.files[id]);
  }

  urlOf(id: number): string {
    return required(this.at(id).file.url);
  }

  idOf({ url }: Pick<SourceFile, 'url'>): number {
    return required(this.ids.get(url));
  }

  sourceIdOf({ sheet, isDependency }: Source): SourceId {
    return this.idOf(sheet.file) * 2 + Number(isDependency);
  }

  /** For a source that a stored load led to. */
  placeOf(source: SourceId): LoadedSheet {
    return required(this.places.get(source));
  }

  resolvedOf(source: SourceId): Resolved {
    return required(this.resolutions.get(source));
  }

  sourceOf(id: SourceId): Source {
    let source = this.sources.get(id);
    if (source === undefined) this.sources.set(id, (source = new Source(this.placeOf(id))));
    return source;
  }

  writeSpan(fields: Data[], span: Span | undefined): void {
    if (span === undefined) fields.push(null);
    else fields.push(this.idOf(span.file), span.start, span.end);
  }

  readSpan(fields: Cursor): Span {
    return { file: this.at(fields.count()).file, start: fields.count(), end: fields.count() };
  }

  readOptionalSpan(fields: Cursor): Span | undefined {
    return fields.skipsNull() ? undefined : this.readSpan(fields);
  }

  private add(known: KnownFile): number {
    this.ids.set(known.file.url, this.files.length);
    return this.files.push(known) - 1;
  }

  /** The hash may have come from the file's size and times, and the file may have been saved since. */
  private read(path: string, url: string, hash: string): string {
    const bytes = required(this.options.host.read(path));
    if (this.store.hashOfFile(path) !== hash) throw new Unusable();
    return decodeSource(bytes, url);
  }
}
