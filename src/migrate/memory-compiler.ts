// Compiles a target as a build would, but with some files replaced in memory, and writes nothing.
import { compileOptionsOf, entryOf } from '../builder/compile/engine-options.js';
import type { Extensions } from '../builder/compile/extensions.js';
import { clock, timeoutMessage } from '../builder/shared/job.js';
import type { Workspace } from '../builder/shared/workspace.js';
import { BuildError } from '../config/build-error.js';
import type { Target } from '../config/target.js';
import {
  candidateNames,
  type Candidates,
  childPath,
  displayPath,
  folderOf,
  type HostPath,
  nameOf,
} from '../engine/host.js';
import { type CompileOptions, Compiler, type CompileResult } from '../engine/index.js';
import { Recorder } from '../graph/recorder.js';
import type { Run, Trial } from './migration.js';

/** By real path. */
export type Contents = ReadonlyMap<HostPath, Buffer>;

class MemoryHost extends Recorder {
  constructor(
    private readonly workspace: Workspace,
    private readonly contents: Contents,
    private readonly originals: Map<HostPath, Buffer>,
  ) {
    super(workspace.observer);
  }

  override read(path: HostPath): Uint8Array | undefined {
    const bytes = super.read(path);
    if (!bytes) return this.inMemory(folderOf(path), nameOf(path));
    const real = this.workspace.disk.realPath(this.trueCase(path));
    if (!this.originals.has(real)) this.originals.set(real, Buffer.from(bytes));
    return this.contents.get(real) ?? this.originals.get(real);
  }

  override find(folder: HostPath, name: string, candidates: Candidates): readonly string[] {
    const found = super.find(folder, name, candidates);
    return found.length > 0 ? found : candidateNames(name, candidates).filter((each) => this.inMemory(folder, each));
  }

  /** A file that a rewrite makes is not on the disk yet. */
  private inMemory(folder: HostPath, name: string): Buffer | undefined {
    const isCandidate = [...this.contents.keys()].some((path) => !this.originals.has(path) && nameOf(path) === name);
    return isCandidate ? this.contents.get(childPath(this.workspace.disk.realPath(folder), name)) : undefined;
  }
}

export class MemoryCompiler {
  /** What each file held when it was first read, by real path. A file that a plugin reads for itself is not here. */
  readonly originals = new Map<HostPath, Buffer>();
  private readonly compiler = new Compiler();
  private extensions: Extensions | undefined;

  constructor(readonly workspace: Workspace) {}

  optionsOf(target: Target, host = new Recorder(this.workspace.observer)): Promise<CompileOptions> {
    return compileOptionsOf([target], host, this.workspace.settings);
  }

  async compile(target: Target, contents: Contents, { language, adjust }: Trial = {}): Promise<Run> {
    const { workingFolder, timeoutSeconds } = this.workspace.settings;
    const host = new MemoryHost(this.workspace, contents, this.originals);
    const entry = entryOf(target, this.readEntry(target.input as HostPath, host), workingFolder);
    const own = await this.optionsOf(target, host);
    const print = { ...own.outputs[0], sourceMap: false, sourceComments: undefined };
    const deadline = clock() + timeoutSeconds * 1000;
    const options: CompileOptions = {
      ...own,
      ...(language && { language, dependencyLanguage: undefined, projectLanguages: undefined }),
      seed: own.seed ?? '',
      quiet: true,
      // A project may have made fatal just what is to be mended.
      fatalDeprecations: undefined,
      interrupt: () => (clock() > deadline ? timeoutMessage(timeoutSeconds) : undefined),
      // Some differences show only in one style, such as that between the number .5 and the text 0.5.
      outputs: [print, { ...print, style: print.style === 'compressed' ? 'expanded' : 'compressed' }],
    };
    const run = (given: CompileOptions): CompileResult =>
      this.compiler.compile(entry, adjust?.(given, target) ?? given);
    let result: CompileResult;
    if (target.options.plugins?.length) {
      this.extensions ??= new (await import('../builder/compile/extensions.js')).Extensions(this.workspace);
      const withoutPostcss = { ...target, options: { ...target.options, postcss: undefined } };
      result = await this.extensions.compile([withoutPostcss, withoutPostcss], options, host, run);
    } else {
      result = run(options);
    }
    return { target, result, css: result.ok ? result.outputs[0].css : undefined };
  }

  private readEntry(path: HostPath, host: MemoryHost): Uint8Array {
    let cause = 'there is no such file';
    try {
      const bytes = host.read(path);
      if (bytes) return bytes;
    } catch (error) {
      cause = (error as Error).message;
    }
    throw new BuildError('input', `Cannot read ${displayPath(path, this.workspace.settings.workingFolder)}: ${cause}.`);
  }
}
