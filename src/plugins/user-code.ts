// Loads a user's modules, and makes them facts of the trace: their text, all that they import, and whatever decided
// where those imports led. Node cannot load a module anew, so a thread whose code has changed must give way to another.
import { pathToFileURL } from 'node:url';
import { childPath, decodePath, displayPath, folderOf, type HostPath, joinPath, urlToPath } from '../engine/host.js';
import { ABSENT, Ask, type Fact, type Question } from '../graph/facts.js';
import type { Recorder } from '../graph/recorder.js';
import type { Workspace } from '../builder/shared/workspace.js';
import { moduleLoads } from './module-loads.js';
import { attempt, UserCodeError } from './user-code-error.js';

/** What `require` adds to a path, in order. */
const ENDINGS = ['', '.js', '.json', '/index.js', '/index.json'];
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/#:]+(?=\/|$)/;
const VARIABLE_READ = /\bprocess\.env(?:\.|\[["'])(\w+)/g;

export function* foldersFrom(start: HostPath): Generator<HostPath> {
  let folder = start;
  for (; folderOf(folder) !== folder; folder = folderOf(folder)) yield folder;
  yield folder;
}

export class UserCode {
  private readonly loads = moduleLoads();
  /** The first answer to each question on which loaded code may rest. */
  private readonly pinned = new Map<Question, Fact>();
  private readonly footprints = new Map<HostPath, { readonly revision: number; readonly facts: Set<Fact> }>();

  constructor(private readonly workspace: Workspace) {}

  get isOutdated(): boolean {
    for (const [question, fact] of this.pinned) if (this.workspace.observer.present(question) !== fact) return true;
    return false;
  }

  /** `subject` names the module in an error. Call `dependOnModule` once the code has run, as it may load more. */
  async load(path: HostPath, subject: string): Promise<unknown> {
    if (this.workspace.disk.file(path).stat?.kind !== 'file') {
      throw new UserCodeError(`Cannot load ${subject}: there is no such file.`);
    }
    const namespace = await attempt(`Cannot load ${subject}`, () => import(pathToFileURL(path).href));
    const exported: unknown = namespace.default;
    // This is how a compiler from ES modules to CommonJS writes a default export.
    const { __esModule: isCompiled, default: inner } = Object(exported) as Record<string, unknown>;
    return isCompiled && inner !== undefined ? inner : exported;
  }

  dependOnModule(path: HostPath, recorder: Recorder): void {
    const revision = this.loads.revision();
    let known = this.footprints.get(path);
    if (known?.revision !== revision) this.footprints.set(path, (known = { revision, facts: this.footprint(path) }));
    for (const fact of known.facts) recorder.dependOnFact(fact);
  }

  /** For what code reads by itself. It may keep what it read in a variable, so a change outdates the thread. */
  dependOnData(path: HostPath, recorder: Recorder): void {
    const isFolder = recorder.isFolder(path);
    recorder.dependOnFact(this.pin(isFolder ? Ask.List : Ask.Read, path));
    if (this.workspace.disk.file(path).stat?.kind === 'other') recorder.volatile = true;
  }

  /** Makes the result depend on where `specifier` leads from the file `parent`. */
  dependOnResolution(parent: HostPath, specifier: string, recorder: Recorder): void {
    const facts = new Set<Fact>();
    this.addResolution(parent, specifier, undefined, facts);
    for (const fact of facts) recorder.dependOnFact(fact);
  }

  show(path: HostPath): string {
    return displayPath(path, this.workspace.settings.workingFolder);
  }

  private footprint(root: HostPath): Set<Fact> {
    const real = this.workspace.disk.realPath(root);
    const facts = new Set([this.pin(Ask.RealPath, root)]);
    const modules = new Set([real]);
    for (const path of modules) {
      this.addModule(path, facts);
      for (const [specifier, imported] of this.loads.imports.get(path) ?? []) {
        this.addResolution(path, specifier, imported, facts);
        if (imported !== undefined) modules.add(imported);
      }
    }
    return facts;
  }

  private addModule(path: HostPath, facts: Set<Fact>): void {
    const bytes = this.loads.contents.get(path);
    facts.add(this.pin(Ask.Read, path, bytes));
    // The nearest package.json says what kind of module this is, and what its `#imports` mean.
    for (const folder of foldersFrom(folderOf(path))) if (this.addFile(childPath(folder, 'package.json'), facts)) break;
    // Libraries read variables such as TERM, which would only spoil the cache.
    if (path.includes('/node_modules/')) return;
    const { observer } = this.workspace;
    for (const [, name] of new TextDecoder().decode(bytes).matchAll(VARIABLE_READ)) {
      facts.add(observer.present(observer.table.question(Ask.Setting, '', `env:${name}`)));
    }
  }

  private addResolution(parent: HostPath, specifier: string, found: HostPath | undefined, facts: Set<Fact>): void {
    const isUrl = specifier.startsWith('file:');
    if (isUrl || /^\.{0,2}(?:\/|$)/.test(specifier)) {
      const path = isUrl ? urlToPath(specifier) : joinPath(folderOf(parent), decodePath(specifier));
      const ending = ENDINGS.find((each) => path + each === found || this.addFile(path + each, facts));
      if (ending !== undefined && path + ending !== found) facts.add(this.pin(Ask.RealPath, path + ending));
      return;
    }
    const name = PACKAGE_NAME.exec(specifier)?.[0];
    if (name === undefined) return;
    for (const folder of foldersFrom(folderOf(parent))) {
      if (folder.endsWith('/node_modules')) continue;
      const home = joinPath(folder, `node_modules/${name}`);
      if (!this.addFile(childPath(home, 'package.json'), facts)) continue;
      facts.add(this.pin(Ask.RealPath, home));
      return;
    }
  }

  /** Tells whether the file is there. */
  private addFile(path: HostPath, facts: Set<Fact>): boolean {
    const fact = this.pin(Ask.Read, path, this.loads.contents.get(path));
    facts.add(fact);
    return fact.answer !== ABSENT;
  }

  private pin(ask: Ask, path: HostPath, loaded?: Uint8Array): Fact {
    const { observer, disk } = this.workspace;
    const question = observer.table.question(ask, path, '');
    let fact = this.pinned.get(question);
    if (!fact) {
      fact = loaded && disk.hash ? observer.table.fact(question, disk.hash(loaded)) : observer.present(question);
      this.pinned.set(question, fact);
    }
    return fact;
  }
}
