// Which file each URL of a target leads to, by the engine's own loader.
import type { Target } from '../../../config/target.js';
import { type HostPath, pathToUrl } from '../../../engine/host.js';
import { Compiler, type Loader } from '../../../engine/index.js';
import type { Project, ProjectFile } from '../../migration.js';
import { entryIn } from './members.js';
import { outlineOf } from './outline.js';

type LoadedSheet = ReturnType<Loader['load']>;

export class Urls {
  readonly entry: ProjectFile | undefined;
  private readonly sheets = new Map<ProjectFile, LoadedSheet>();
  private readonly answers = new Map<string, ProjectFile | undefined>();

  /** Asks at once about every URL that is written, as a plugin's importers answer only during a compile. */
  constructor(
    private readonly project: Project,
    private readonly loader: Loader,
    target: Target,
  ) {
    const path = target.input as HostPath;
    const run = project.runs.find((each) => each.target === target);
    const url = run?.result.loadedUrls[0] ?? pathToUrl(path);
    this.entry = project.fileAt(url);
    if (this.entry === undefined) return;
    this.sheets.set(this.entry, loader.loadEntry({ kind: 'text', text: '', syntax: 'scss', url }));
    for (const file of this.sheets.keys()) {
      const { imports, moduleUrls } = outlineOf(file);
      for (const written of moduleUrls) this.used(file, written);
      for (const { node } of imports) {
        this.imported(file, node.url);
        if (file.isOwn) this.used(file, node.url);
      }
    }
  }

  /** More than one for a glob. Empty if the stylesheet is no file. */
  imported(from: ProjectFile, url: string): ProjectFile[] {
    const sheet = this.sheets.get(from);
    const urls = (sheet && this.loader.expandGlob(url, sheet)) ?? [url];
    return urls.flatMap((each) => this.resolve(from, each, true) ?? []);
  }

  /** What `@use` would load. */
  used(from: ProjectFile, url: string): ProjectFile | undefined {
    return this.resolve(from, url, false);
  }

  private resolve(from: ProjectFile, url: string, forImport: boolean): ProjectFile | undefined {
    const sheet = this.sheets.get(from);
    if (sheet === undefined) return undefined;
    return entryIn(this.answers, `${forImport} ${from.path}\0${url}`, () => {
      try {
        const resolved = this.loader.resolve(url, sheet, forImport);
        const file = this.project.fileAt(resolved.url);
        if (file !== undefined && !this.sheets.has(file)) this.sheets.set(file, this.loader.load(resolved));
        return file;
      } catch {
        // The URL leads nowhere, or to several files.
        return undefined;
      }
    });
  }
}

export async function urlsOfTargets(project: Project): Promise<Urls[]> {
  const compiler = new Compiler();
  const all: Urls[] = [];
  await project.compile({
    adjust(options, target) {
      all.push(new Urls(project, compiler.loader(options), target));
      return { ...options, interrupt: () => 'Only the options were needed.' };
    },
  });
  return all;
}
