// The stylesheets that the targets load, which of them may be edited, and their texts as the passes change them.
import { isSassFile } from '../config/target.js';
import { childPath, folderOf, type HostPath, isFileUrl, nameOf, type Syntax, urlToPath } from '../engine/host.js';
import { decodeSource, FileLevels, parseStylesheet, SourceFile, type Stylesheet } from '../engine/syntax.js';
import { isBelow } from '../files/paths.js';
import { Recorder } from '../graph/recorder.js';
import { applyEdits, EditSet, offsetBefore, withUseRules } from './edits.js';
import { encodeLike } from './encoding.js';
import type { Contents, MemoryCompiler } from './memory-compiler.js';
import type { Edit, Place, ProjectFile, Run } from './migration.js';

class LoadedFile implements ProjectFile {
  isOwn = true;
  private tree: Stylesheet | undefined;

  constructor(
    readonly path: HostPath,
    readonly source: SourceFile,
    readonly syntax: Syntax,
  ) {}

  get text(): string {
    return this.source.text;
  }

  get sheet(): Stylesheet {
    return (this.tree ??= parseStylesheet(this.source, this.syntax));
  }

  get lineEnd(): string {
    return /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
  }
}

function syntaxOf(path: HostPath): Syntax {
  return /\.sass$/i.test(path) ? 'indented' : path.endsWith('.css') ? 'css' : 'scss';
}

export class Sources {
  /** The files that have changed, or are new. */
  readonly contents = new Map<HostPath, Buffer>();
  /** Files that would be own, if they did not lie outside the project. */
  readonly outside = new Set<HostPath>();
  /** Files that are left alone for a quiet path or a link in `node_modules`, but are no dependencies by their real path. */
  readonly spared = new Set<HostPath>();
  private readonly byPath = new Map<HostPath, LoadedFile>();
  private readonly byUrl = new Map<string, HostPath>();
  /** For each file, the edits of each pass. */
  private readonly history = new Map<HostPath, Edit[][]>();

  constructor(private readonly compiler: MemoryCompiler) {}

  /** Learns the files that the runs loaded. */
  async add(runs: readonly Run[]): Promise<void> {
    const { disk, settings } = this.compiler.workspace;
    const entryFolders = runs.map(({ target }) => folderOf(disk.realPath(target.input as HostPath)));
    const folders = [...new Set([disk.realPath(settings.root), ...entryFolders])];
    for (const { target, result } of runs) {
      const options = await this.compiler.optionsOf(target);
      const levels = new FileLevels(options.host, options);
      for (const url of result.loadedUrls.filter(isFileUrl)) {
        const written = urlToPath(url);
        const path = disk.realPath(options.host.trueCase?.(written) ?? written);
        const bytes = this.contents.get(path) ?? this.compiler.originals.get(path);
        if (!bytes) continue;
        this.byUrl.set(url, path);
        let file = this.byPath.get(path);
        if (!file) {
          const syntax = (url === result.loadedUrls[0] && target.syntax) || syntaxOf(written);
          file = new LoadedFile(path, new SourceFile(url, decodeSource(bytes, url), levels.of(url)), syntax);
          this.byPath.set(path, file);
        }
        const isForeign = (name: HostPath): boolean =>
          name.includes('/node_modules/') || !!options.quietPaths?.matches(name);
        // An entry's extension may be in upper case.
        if (!isSassFile(path.toLowerCase()) || path.includes('/node_modules/')) file.isOwn = false;
        if (file.isOwn && (isForeign(path) || isForeign(written))) {
          file.isOwn = false;
          this.spared.add(path);
        }
        if (file.isOwn && !folders.some((folder) => isBelow(path, folder))) {
          file.isOwn = false;
          this.outside.add(path);
        }
      }
    }
  }

  /** The stylesheets in the folders of own files that no target loads. */
  unloaded(): HostPath[] {
    const host = new Recorder(this.compiler.workspace.observer);
    const folders = new Set([...this.byPath.values()].filter(({ isOwn }) => isOwn).map(({ path }) => folderOf(path)));
    return [...folders]
      .flatMap((folder) => host.list(folder).map((name) => childPath(folder, name)))
      .filter((path) => isSassFile(path) && !this.byPath.has(host.realPath(path)));
  }

  isFree(path: HostPath): boolean {
    const stem = nameOf(path).replace(/^_|\.s[ac]ss$/g, '');
    const host = new Recorder(this.compiler.workspace.observer);
    const isTaken = (name: string): boolean =>
      name.toLowerCase().replace(/^_|\.(?:s[ac]|c)ss$|\/$/g, '') === stem.toLowerCase();
    return isSassFile(path) && !this.byPath.has(path) && !host.list(folderOf(path)).some(isTaken);
  }

  copy(): Sources {
    const copy = new Sources(this.compiler);
    for (const [path, bytes] of this.contents) copy.contents.set(path, bytes);
    for (const [path, file] of this.byPath) copy.byPath.set(path, file);
    return copy;
  }

  at(path: HostPath): ProjectFile | undefined {
    return this.byPath.get(path);
  }

  /** The URL may be one that no migrated target loads. */
  isOwn(url: string): boolean {
    if (!isFileUrl(url)) return false;
    const host = new Recorder(this.compiler.workspace.observer);
    return !!this.byPath.get(this.compiler.workspace.disk.realPath(host.trueCase(urlToPath(url))))?.isOwn;
  }

  atUrl(url: string | undefined): ProjectFile | undefined {
    const path = url === undefined ? undefined : this.byUrl.get(url);
    return path === undefined ? undefined : this.byPath.get(path);
  }

  /** What the changed files would hold after the edits. */
  contentsWith(edits: readonly Edit[]): Contents {
    const contents = new Map(this.contents);
    for (const [path, ofFile] of new EditSet(edits).byPath) {
      const file = this.byPath.get(path);
      const text = file ? applyEdits(file.text, withUseRules(file, ofFile)) : ofFile[0].text;
      const original = this.compiler.originals.get(path);
      contents.set(path, original ? encodeLike(text, original) : Buffer.from(text));
    }
    return contents;
  }

  apply(edits: readonly Edit[]): void {
    const contents = this.contentsWith(edits);
    for (const [path, ofFile] of new EditSet(edits).byPath) {
      const file = this.byPath.get(path);
      const bytes = contents.get(path) as Buffer;
      this.contents.set(path, bytes);
      if (!file) continue;
      const { url, level } = file.source;
      this.history.set(path, [withUseRules(file, ofFile), ...(this.history.get(path) ?? [])]);
      this.byPath.set(path, new LoadedFile(path, new SourceFile(url, decodeSource(bytes, url), level), file.syntax));
    }
  }

  /** One-based, in the present text or in that on the disk. */
  positionOf({ path, offset }: Place, version: 'present' | 'original'): { line: number; column: number } {
    let { source } = this.byPath.get(path) as LoadedFile;
    if (version === 'original' && this.history.has(path) && this.compiler.originals.has(path)) {
      offset = (this.history.get(path) as Edit[][]).reduce(offsetBefore, offset);
      source = new SourceFile(undefined, decodeSource(this.compiler.originals.get(path) as Buffer, undefined));
    }
    const { line, column } = source.positionAt(offset);
    return { line: line + 1, column: column + 1 };
  }
}
