// The project as one pass of a migration sees it, and the proof that edits leave its CSS as it was.
import { BuildError } from '../config/build-error.js';
import type { Target } from '../config/target.js';
import type { Language } from '../engine/diagnostics.js';
import { displayPath, type HostPath } from '../engine/host.js';
import type { Printed } from '../engine/index.js';
import type { Contents, MemoryCompiler } from './memory-compiler.js';
import type { Edit, Project, ProjectFile, Run, Trial } from './migration.js';
import type { Sources } from './sources.js';

/** The CSS that a target gave at one level before any edit. */
export interface Expectation {
  readonly target: Target;
  /** Undefined for the target's own. */
  readonly language: Language | undefined;
  readonly outputs: readonly Printed[];
}

export class ProjectInMemory implements Project {
  readonly targets: readonly Target[];
  readonly files: readonly ProjectFile[];
  private readonly loads = new Map<Target, Set<HostPath | undefined>>();

  constructor(
    private readonly compiler: MemoryCompiler,
    private readonly sources: Sources,
    readonly runs: readonly Run[],
    private readonly expectations: readonly Expectation[],
  ) {
    this.targets = runs.map(({ target }) => target);
    const files = new Set<ProjectFile>();
    for (const { target, result } of runs) {
      const loaded = result.loadedUrls.flatMap((url) => this.fileAt(url) ?? []);
      for (const file of loaded) files.add(file);
      this.loads.set(target, new Set(loaded.map(({ path }) => path)));
    }
    this.files = [...files];
  }

  fileAt(url: string | undefined): ProjectFile | undefined {
    return this.sources.atUrl(url);
  }

  shown(path: HostPath): string {
    return displayPath(path, this.compiler.workspace.settings.workingFolder);
  }

  async compile(trial: Trial = {}): Promise<Run[]> {
    const contents = this.sources.contentsWith(trial.edits ?? []);
    const runs: Run[] = [];
    for (const target of this.targets) runs.push(await this.compiler.compile(target, contents, trial));
    return runs;
  }

  async disprove(edits: readonly Edit[]): Promise<string | undefined> {
    const paths = [...new Set(edits.map(({ path }) => path))];
    const foreign = paths.find((path) => !this.sources.at(path)?.isOwn && !this.isFree(path));
    if (foreign) return `${this.shown(foreign)} is not the project's own`;
    // A bystander's loads are not followed from pass to pass, so it is always compiled.
    const affected = this.expectations.filter(({ target }) =>
      paths.some((path) => this.loads.get(target)?.has(path) ?? true),
    );
    return this.firstDifference(affected, this.sources.contentsWith(edits));
  }

  isFree(path: HostPath): boolean {
    return this.sources.isFree(path);
  }

  supposing(edits: readonly Edit[]): Promise<Project> {
    return new ProjectInMemory(this.compiler, this.sources.copy(), this.runs, this.expectations).after(edits);
  }

  /** The project of the next pass. This one is then out of date. */
  async after(edits: readonly Edit[]): Promise<ProjectInMemory> {
    this.sources.apply(edits);
    const runs = await this.compile();
    await this.sources.add(runs);
    return new ProjectInMemory(this.compiler, this.sources, runs, this.expectations);
  }

  /** Throws if a target gives other CSS even without an edit, as then nothing can be proved. */
  async refuseChance(): Promise<void> {
    const withPlugins = this.expectations.filter(({ target }) => target.options.plugins?.length);
    const difference = await this.firstDifference(withPlugins, this.sources.contents);
    if (difference === undefined) return;
    const advice = 'Nothing can be proved while a plugin gives other results each time.';
    throw new BuildError('input', `Even without an edit, ${difference}. ${advice}`);
  }

  private async firstDifference(expectations: readonly Expectation[], contents: Contents): Promise<string | undefined> {
    for (const { target, language, outputs } of expectations) {
      const { result } = await this.compiler.compile(target, contents, { language });
      if (result.ok && result.outputs.every(({ css }, at) => css === outputs[at].css)) continue;
      const entry = this.shown(target.input as HostPath);
      const level = language ? ` with --language ${language}` : '';
      if (result.ok) return `the CSS of ${entry} would change${level}`;
      return `${entry} would fail${level} (${result.error.message.split('\n')[0].replace(/\.$/, '')})`;
    }
    return undefined;
  }
}
