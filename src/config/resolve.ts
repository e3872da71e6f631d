// Lays the caller's settings over the config's, and gives the request for a build. The command and the API both start
// here. Precedence: the caller, the target, its project, the root, the environment.
import { delimiter, join, relative, resolve } from 'node:path';
import { type Language, reaches } from '../engine/diagnostics.js';
import { LANGUAGE_VARIABLE, languageInVariable, languageRange } from '../options/language.js';
import { BuildError } from './build-error.js';
import type { ProjectLanguages } from './project-languages.js';
import type { ConfiguredBuild, Reloaded, TargetOptions, TargetSpec } from './request.js';
import { CONFIG_NAME, discoverConfigs } from './discover.js';
import type { CheckedOptions } from '../options/for-engine.js';
import {
  BUILD_OPTIONS,
  TARGET_OPTIONS,
  targetOptionsWhere,
  type BuildSettings,
  type TargetSettings,
} from '../options/table.js';
import { SettingProblem } from '../options/problem.js';
import type { ConfigReader, Lineage } from './projects.js';
import { readLayer, type Layer, type LayerTarget } from './settings.js';

export interface Invocation {
  readonly workingFolder: string;
  /** A path, false for none, or undefined for the nearest. */
  readonly config: string | false | undefined;
  /** If it has targets, even none, the config's are not built. */
  readonly overrides: Layer;
}

export interface Resolution {
  /** All that settings decide. The caller adds the mode, the listener and the like. */
  readonly request: ConfiguredBuild;
  readonly settings: BuildSettings;
  /** What a target would have that set nothing itself. */
  readonly options: TargetOptions;
  /** For each of the request's targets, the config files that it takes settings from. */
  readonly configsOfTargets: readonly (readonly string[])[];
  /** The targets of the root config and of all its projects, whether or not the request has them. */
  readonly configuredTargets: () => Promise<TargetSpec[]>;
}

/** Throws a `BuildError` if the variable names no level. */
export function languageOfEnvironment(): Language | undefined {
  try {
    return languageInVariable(process.env[LANGUAGE_VARIABLE]);
  } catch (error) {
    throw error instanceof SettingProblem ? new BuildError('usage', error.sentence(String)) : error;
  }
}

/** `layers` has the strongest first. */
function merge(layers: readonly CheckedOptions[]): Pick<TargetSpec, 'options' | 'extension' | 'exclude'> {
  const merged = Object.assign({}, ...layers.toReversed()) as Record<string, unknown>;
  for (const [key] of targetOptionsWhere(({ addsUp }) => addsUp)) {
    merged[key] = layers.flatMap((layer): unknown => layer[key] ?? []);
  }
  const { extension, exclude, ...rest } = merged as CheckedOptions;
  const fromEnvironment = process.env.SASS_PATH?.split(delimiter).map((path) => resolve(path)) ?? [];
  const loadPaths = [...new Set([...(rest.loadPaths ?? []), ...fromEnvironment])];
  // Asking for an embedded map is asking for a map, whatever a weaker layer says.
  const decider = layers.find((layer) => layer.sourceMap !== undefined || layer.embedSourceMap);
  const language = rest.language ?? languageOfEnvironment();
  return { options: { ...rest, language, loadPaths, sourceMap: decider?.sourceMap }, extension, exclude };
}

/** A CI job moves the cache with the variable, so that outranks the config. A flag outranks both. */
function cacheFolderOf({ workingFolder, overrides }: Invocation, root: string, configured: string | undefined): string {
  const chosen = overrides.build.cacheDir ?? (process.env.SASSBUILD_CACHE_DIR || configured);
  return chosen ? resolve(workingFolder, chosen) : join(root, BUILD_OPTIONS.cacheDir.default);
}

function inProject(options: TargetOptions, lineage: Lineage, projects: ProjectLanguages | undefined): TargetOptions {
  const projectLanguages = projects?.forTarget(lineage[0]?.folder, options.language);
  return projectLanguages === undefined ? options : { ...options, projectLanguages };
}

/** Every project of the tree, whether or not it is built now: a stylesheet may load files of any. */
async function projectLanguagesOf(
  reader: ConfigReader,
  lineage: Lineage,
  built: Lineage[],
  overrides: Layer,
): Promise<ProjectLanguages | undefined> {
  const root = lineage.slice(-1);
  if (root[0].projects.length === 0 || overrides.options.language !== undefined) return undefined;
  const languageOf = (configs: Lineage): Language | undefined =>
    configs.find(({ options }) => options.language)?.options.language ?? languageOfEnvironment();
  let all = built;
  try {
    if (lineage.length > 1 || overrides.targets) all = await reader.withProjects(root);
  } catch (error) {
    // A mistake in the config of another project need not stop a build that has chosen no level.
    if (!(error instanceof BuildError) || languageOf(lineage) !== undefined) throw error;
  }
  return new (await import('./project-languages.js')).ProjectLanguages(all, languageOf);
}

/** Refuses a setting that no level of this build accepts. Throws a `SettingProblem` for one of the caller's. */
function checkNeeds(options: readonly TargetOptions[], overrides: Layer, configs: Lineage): void {
  const unmet = ({ needs }: Layer): SettingProblem | undefined =>
    needs.find(({ language }) => !options.some((each) => reaches(languageRange(each).newest, language)))?.problem;
  const own = unmet(overrides);
  if (own !== undefined) throw own;
  for (const config of configs) {
    const problem = unmet(config);
    if (problem !== undefined) throw config.errorFor(problem);
  }
}

function specOf(
  target: LayerTarget,
  overrides: Layer,
  lineage: Lineage,
  projects: ProjectLanguages | undefined,
): TargetSpec {
  // A target that the caller gave is more particular than the caller's general options.
  const own = overrides.targets ? [target.options, overrides.options] : [overrides.options, target.options];
  const merged = merge([...own, ...lineage.map((config) => config.options)]);
  const output = target.needsExtension
    ? target.output + (merged.extension ?? TARGET_OPTIONS.extension.default)
    : target.output;
  return { input: target.input, output, ...merged, options: inProject(merged.options, lineage, projects) };
}

function nothingToBuild({ workingFolder, config }: Invocation, path: string | undefined): BuildError {
  const name = (path: string): string => relative(workingFolder, path);
  if (path)
    return new BuildError('usage', `${name(path)}:1:1: There is nothing to build. Add "targets": ["src:dist"].`);
  const [foreign] = config === false ? [] : discoverConfigs(workingFolder).foreign;
  const advice = foreign
    ? `${name(foreign)} is another user's, so it is used only if --config names it.`
    : `Name a mapping such as src:dist, or write a ${CONFIG_NAME} with --init.`;
  return new BuildError('usage', `There is nothing to build. ${advice}`);
}

function configPathOf({ workingFolder, config }: Invocation, paths: Set<string>): string | undefined {
  if (config !== undefined) return config === false ? undefined : resolve(workingFolder, config);
  const { found, absent } = discoverConfigs(workingFolder);
  for (const path of absent) paths.add(path);
  return found[0];
}

async function resolveNoting(invocation: Invocation, paths: Set<string>): Promise<Resolution> {
  const { workingFolder, overrides } = invocation;
  const path = configPathOf(invocation, paths);
  let lineage: Lineage = [];
  let lineages: Lineage[] = [lineage];
  let projects: ProjectLanguages | undefined;
  let reader: ConfigReader | undefined;
  if (path !== undefined) {
    reader = new (await import('./projects.js')).ConfigReader(workingFolder, paths);
    lineage = await reader.lineageOf(path);
    lineages = overrides.targets ? [lineage] : await reader.withProjects(lineage);
    projects = await projectLanguagesOf(reader, lineage, lineages, overrides);
  }
  const chosen = lineages.flatMap((lineage) =>
    (overrides.targets ?? lineage[0]?.targets ?? []).map((target) => ({ target, lineage })),
  );
  if (chosen.length === 0 && !overrides.targets) throw nothingToBuild(invocation, path);

  const rootConfig = lineage.at(-1);
  const root = rootConfig?.folder ?? workingFolder;
  const { cache, cacheDir, ...settings } = { ...rootConfig?.build, ...overrides.build };
  const request: ConfiguredBuild = {
    ...settings,
    targets: chosen.map(({ target, lineage }) => specOf(target, overrides, lineage, projects)),
    root,
    workingFolder,
    cacheFolder: cache === false ? undefined : cacheFolderOf(invocation, root, cacheDir),
    reload: () => reload(invocation),
  };
  const general = merge([overrides.options, ...lineage.map((config) => config.options)]).options;
  const options = inProject(general, lineage, projects);
  checkNeeds([options, ...request.targets.map((target) => target.options)], overrides, lineages.flat());
  return {
    request,
    settings: { ...settings, cache, cacheDir },
    options,
    configsOfTargets: chosen.map(({ lineage }) => lineage.map(({ path }) => path)),
    configuredTargets: async () =>
      ((await reader?.withProjects(lineage.slice(-1))) ?? []).flatMap((each) =>
        (each[0].targets ?? []).map((target) => specOf(target, { ...overrides, targets: undefined }, each, projects)),
      ),
  };
}

async function reload(invocation: Invocation): Promise<Reloaded> {
  const paths = new Set<string>();
  try {
    const { request } = await resolveNoting(invocation, paths);
    return { ok: true, targets: request.targets, paths: [...paths] };
  } catch (error) {
    // Besides mistakes, a file can vanish between two looks at it, and a watcher must outlive both.
    return { ok: false, message: (error as Error).message, paths: [...paths] };
  }
}

/** Rejects with a `BuildError`, or with a `SettingProblem` for one of the overrides. */
export function resolveInvocation(invocation: Invocation): Promise<Resolution> {
  return resolveNoting(invocation, new Set());
}

/** A target as the config has it. */
export type TargetDescription = string | (TargetSettings & { readonly in: string; readonly out?: string });

export interface ProgramOptions extends TargetSettings, BuildSettings {
  /** Paths are relative to this. Default: the process's working folder. */
  readonly cwd?: string;
  /** The config's path, or false for none. Default: the nearest. */
  readonly config?: string | false;
  /** In place of the config's targets. */
  readonly targets?: readonly TargetDescription[];
}

/** The request, for `runBuild` or `runWatch`, that a program's options ask for. Rejects with a `BuildError`. */
export async function requestFromOptions({ cwd = '.', config, ...settings }: ProgramOptions): Promise<ConfiguredBuild> {
  if (typeof cwd !== 'string') throw new BuildError('usage', '"cwd" must be a path.');
  if (config !== undefined && config !== false && typeof config !== 'string') {
    throw new BuildError('usage', '"config" must be a path, or false for none.');
  }
  const workingFolder = resolve(cwd);
  try {
    return (await resolveInvocation({ workingFolder, config, overrides: readLayer(settings, workingFolder) })).request;
  } catch (error) {
    throw error instanceof SettingProblem ? new BuildError('usage', error.sentence()) : error;
  }
}
