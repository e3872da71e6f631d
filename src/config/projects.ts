// Joins config files into a tree: the projects that a config names, and the roots that a project inherits from.
import { realpathSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { FileSystemAdapter } from 'fast-glob';
import { splitGlob } from '../files/glob-start.js';
import { CONFIG_NAME, discoverConfigs } from './discover.js';
import { readConfigFile, type ConfigFile } from './file.js';
import { globOf, isGlob, withSlashes } from './glob.js';
import { entriesOf, exists } from './look-up.js';
import { SettingProblem, shown } from '../options/problem.js';

/** A config, and then each that it inherits from. */
export type Lineage = readonly ConfigFile[];

/** Reads the configs of one resolution, and notes in `paths` all that decided it. */
export class ConfigReader {
  constructor(
    private readonly workingFolder: string,
    private readonly paths: Set<string>,
  ) {}

  async lineageOf(path: string): Promise<Lineage> {
    const lineage = [this.read(path)];
    if (basename(path) !== CONFIG_NAME) return lineage;
    for (const candidate of discoverConfigs(lineage[0].folder).found) {
      if (candidate === path) continue;
      const config = this.read(candidate);
      const child = lineage[lineage.length - 1];
      if ((await this.projectsOf(config)).includes(child.path)) lineage.push(config);
    }
    for (const project of lineage.slice(0, -1)) refuseBuildSettings(project);
    return lineage;
  }

  /** `lineage` and that of every project below it, parents first. A project that is named twice counts once. */
  async withProjects(lineage: Lineage, seen = new Set([realpathSync.native(lineage[0].path)])): Promise<Lineage[]> {
    const all = [lineage];
    for (const path of await this.projectsOf(lineage[0])) {
      const identity = realpathSync.native(path);
      if (seen.has(identity)) continue;
      seen.add(identity);
      const project = this.read(path);
      refuseBuildSettings(project);
      all.push(...(await this.withProjects([project, ...lineage], seen)));
    }
    return all;
  }

  private read(path: string): ConfigFile {
    this.paths.add(path);
    return readConfigFile(path, this.workingFolder);
  }

  /** The paths of the projects' configs. */
  private async projectsOf(config: ConfigFile): Promise<string[]> {
    const projects = new Set<string>();
    for (const [index, written] of config.projects.entries()) {
      const negated = written.startsWith('!');
      const pattern = withSlashes(negated ? written.slice(1) : written, config.folder);
      const glob = isGlob(pattern, config.folder);
      for (const folder of glob ? await this.expand(pattern, config.folder) : [resolve(config.folder, pattern)]) {
        const path = join(folder, CONFIG_NAME);
        this.paths.add(path);
        if (negated) projects.delete(path);
        else if (exists(path)) projects.add(path);
        else if (!glob) {
          const message = `names ${shown(written)}, which is not a folder with a ${CONFIG_NAME}.`;
          throw config.errorFor(new SettingProblem(['projects', index], message));
        }
      }
    }
    return [...projects];
  }

  private async expand(glob: string, folder: string): Promise<string[]> {
    const whole = globOf(glob, folder);
    const { folder: start, pattern } = splitGlob(whole.base, whole.pattern);
    const base = resolve(start);
    this.paths.add(base);
    // Nearly every monorepo says `packages/*`, which is not worth loading the glob library for.
    if (pattern === '*') return subfoldersOf(base);
    const { default: fastGlob } = await import('fast-glob');
    const fs = { readdirSync: (path: string) => entriesOf(path, false) } as unknown as Partial<FileSystemAdapter>;
    const options = { cwd: base, onlyDirectories: true, ignore: ['**/node_modules'], fs };
    const folders = fastGlob
      .sync(pattern, options)
      .sort()
      .map((name) => resolve(base, name));
    for (const found of folders) this.paths.add(resolve(found, '..'));
    return folders;
  }
}

function subfoldersOf(folder: string): string[] {
  return entriesOf(folder, true)
    .filter((entry) => entry.isDirectory() || entry.isSymbolicLink())
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .map(({ name }) => join(folder, name))
    .sort();
}

function refuseBuildSettings(project: ConfigFile): void {
  const [key] = Object.keys(project.build);
  if (key === undefined) return;
  const message = `"${key}" is for the whole build, which projects share. Move it to the root's ${CONFIG_NAME}.`;
  throw project.errorFor(new SettingProblem([key], message, 'key'));
}
