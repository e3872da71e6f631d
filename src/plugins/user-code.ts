// Loads a user's modules, and makes them facts of the trace: their text, all that they import, and whatever decided
// where those imports led. Node cannot load a module anew, so a thread whose code has changed must give way to another.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { childPath, decodePath, displayPath, folderOf, type HostPath, joinPath, urlToPath } from '../engine/host.js';
import type { FileSystem } from '../files/file-system.js';
import { toHostPath } from '../files/paths.js';
import { ABSENT, Ask, type Fact, type Question } from '../graph/facts.js';
import type { Observer } from '../graph/observer.js';
import { isOwnPath } from '../graph/own-files.js';
import type { Recorder } from '../graph/recorder.js';
import { moduleLoads } from './module-loads.js';
import { attempt, UserCodeError } from './user-code-error.js';

/** What `require` adds to a path, in order. */
const ENDINGS = ['', '.js', '.json', '/index.js', '/index.json'];
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/#:]+(?=\/|$)/;
const VARIABLE_READ = /\bprocess\.env(?:\.|\[["'])(\w+)/g;

export interface Folders {
  readonly root: HostPath;
  readonly workingFolder: HostPath;
}

/** What a module's behaviour rests on. */
interface Inputs {
  readonly facts: Set<Fact>;
  /** False if there is more, which cannot be known. A result that used the module is then not cached. */
  isComplete: boolean;
}

export function packageNameOf(specifier: string): string | undefined {
  return PACKAGE_NAME.exec(specifier)?.[0];
}

/** Under Yarn's Plug'n'Play, the files that say where each package lies. There is no `node_modules` to look at. */
function plugAndPlayFiles(parent: HostPath): HostPath[] | undefined {
  if (!process.versions.pnp) return undefined;
  try {
    const map = toHostPath(createRequire(parent).resolve('pnpapi'));
    return [map, childPath(folderOf(map), '.pnp.data.json')];
  } catch {
    // The file lies outside the project, where Node's own rules hold.
    return undefined;
  }
}

export function* foldersFrom(start: HostPath): Generator<HostPath> {
  let folder = start;
  for (; folderOf(folder) !== folder; folder = folderOf(folder)) yield folder;
  yield folder;
}

function dependOn({ facts, isComplete }: Inputs, recorder: Recorder): void {
  for (const fact of facts) recorder.dependOnFact(fact);
  if (!isComplete) recorder.volatile = true;
}

export class UserCode {
  private readonly loads = moduleLoads();
  /** The first answer to each question on which loaded code may rest. */
  private readonly pinned = new Map<Question, Fact>();
  private readonly inputs = new Map<HostPath, Inputs & { readonly revision: number }>();

  constructor(
    private readonly observer: Observer,
    private readonly folders: Folders,
  ) {}

  get system(): FileSystem {
    return this.observer.disk.system;
  }

  get isOutdated(): boolean {
    for (const [question, fact] of this.pinned) if (this.observer.present(question) !== fact) return true;
    return false;
  }

  /** `subject` names the module in an error. Call `dependOnModule` once the code has run, as it may load more. */
  async load(path: HostPath, subject: string): Promise<unknown> {
    if (this.observer.disk.file(path).stat?.kind !== 'file') {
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
    let known = this.inputs.get(path);
    if (known?.revision !== revision) this.inputs.set(path, (known = { revision, ...this.inputsOf(path) }));
    dependOn(known, recorder);
  }

  /** For what code reads by itself. It may keep what it read in a variable, so a change outdates the thread. */
  dependOnData(path: HostPath, recorder: Recorder): void {
    if (isOwnPath(path, this.folders.root)) return;
    const isFolder = recorder.isFolder(path);
    recorder.dependOnFact(this.pin(isFolder ? Ask.List : Ask.Read, path));
    if (this.observer.disk.file(path).stat?.kind === 'other') recorder.volatile = true;
  }

  /** Makes the result depend on where `specifier` leads from the file `parent`. `found` is where it led. */
  dependOnResolution(parent: HostPath, specifier: string, found: HostPath | undefined, recorder: Recorder): void {
    const inputs = { facts: new Set<Fact>(), isComplete: true };
    this.addResolution(parent, specifier, found, inputs);
    dependOn(inputs, recorder);
  }

  show(path: HostPath): string {
    return displayPath(path, this.folders.workingFolder);
  }

  private inputsOf(root: HostPath): Inputs {
    const real = this.observer.disk.realPath(root);
    const inputs = { facts: new Set([this.pin(Ask.RealPath, root)]), isComplete: this.loads.hearsAll };
    if (!inputs.isComplete) this.loads.guessImports(real);
    const modules = new Set([real]);
    for (const path of modules) {
      this.addModule(path, inputs.facts);
      for (const [specifier, imported] of this.loads.imports.get(path) ?? []) {
        this.addResolution(path, specifier, imported, inputs);
        if (imported !== undefined) modules.add(imported);
      }
    }
    return inputs;
  }

  private addModule(path: HostPath, facts: Set<Fact>): void {
    const bytes = this.loads.contents.get(path);
    facts.add(this.pin(Ask.Read, path, bytes));
    // The nearest package.json says what kind of module this is, and what its `#imports` mean.
    this.nearestManifest(path, facts);
    // Libraries read variables such as TERM, which would only spoil the cache.
    if (path.includes('/node_modules/')) return;
    const { observer } = this;
    for (const [, name] of new TextDecoder().decode(bytes).matchAll(VARIABLE_READ)) {
      facts.add(observer.present(observer.table.question(Ask.Setting, '', `env:${name}`)));
    }
  }

  private addResolution(parent: HostPath, specifier: string, found: HostPath | undefined, inputs: Inputs): void {
    const { facts } = inputs;
    const isUrl = specifier.startsWith('file:');
    if (isUrl || /^\.{0,2}(?:\/|$)/.test(specifier)) {
      const path = isUrl ? urlToPath(specifier) : joinPath(folderOf(parent), decodePath(specifier));
      const ending = ENDINGS.find((each) => path + each === found || this.addFile(path + each, facts));
      if (ending !== undefined && path + ending !== found) facts.add(this.pin(Ask.RealPath, path + ending));
      return;
    }
    const name = packageNameOf(specifier);
    if (name === undefined || this.addPackage(parent, name, facts) || found === undefined) return;
    // A package may import itself by name. Otherwise NODE_PATH or a loader found the file, by rules that we cannot see.
    const manifest = this.nearestManifest(parent, facts);
    const isSelf = manifest !== undefined && this.packageNameIn(manifest) === name;
    if (!isSelf) inputs.isComplete = false;
  }

  /** Tells whether these facts say where the package is. */
  private addPackage(parent: HostPath, name: string, facts: Set<Fact>): boolean {
    const maps = plugAndPlayFiles(parent);
    for (const map of maps ?? []) this.addFile(map, facts);
    if (maps) return true;
    for (const folder of foldersFrom(folderOf(parent))) {
      if (folder.endsWith('/node_modules')) continue;
      const installed = joinPath(folder, `node_modules/${name}`);
      if (!['package.json', 'index.js'].some((file) => this.addFile(childPath(installed, file), facts))) continue;
      facts.add(this.pin(Ask.RealPath, installed));
      return true;
    }
    return false;
  }

  private packageNameIn(manifest: HostPath): unknown {
    const { disk } = this.observer;
    try {
      return JSON.parse(String(disk.bytesOf(disk.file(manifest)))).name;
    } catch {
      return undefined;
    }
  }

  private nearestManifest(path: HostPath, facts: Set<Fact>): HostPath | undefined {
    for (const folder of foldersFrom(folderOf(path))) {
      const manifest = childPath(folder, 'package.json');
      if (this.addFile(manifest, facts)) return manifest;
    }
    return undefined;
  }

  /** Tells whether the file is there. */
  private addFile(path: HostPath, facts: Set<Fact>): boolean {
    const fact = this.pin(Ask.Read, path, this.loads.contents.get(path));
    facts.add(fact);
    return fact.answer !== ABSENT;
  }

  private pin(ask: Ask, path: HostPath, loaded?: Uint8Array): Fact {
    const { observer } = this;
    const { disk } = observer;
    const question = observer.table.question(ask, path, '');
    let fact = this.pinned.get(question);
    if (!fact) {
      fact = loaded && disk.hash ? observer.table.fact(question, disk.hash(loaded)) : observer.present(question);
      this.pinned.set(question, fact);
    }
    return fact;
  }
}
