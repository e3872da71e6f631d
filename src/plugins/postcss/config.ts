// Finds and reads a project's PostCSS config, in the forms that postcss-load-config knows. That library does not tell
// which paths it tried, and each of them is an input of the cache.
import { existsSync } from 'node:fs';
import { childPath, folderOf, type HostPath, nameOf } from '../../engine/host.js';
import { isBelow } from '../../files/paths.js';
import type { Recorder } from '../../graph/recorder.js';
import { isOwn } from '../../config/discover.js';
import { attempt, UserCodeError, wrongShape } from '../user-code-error.js';
import { foldersFrom, type Folders, type UserCode } from '../user-code.js';
import { callConfig, type ConfigFacts } from './config-context.js';
import { resolveModule } from './resolve-module.js';

export interface Context {
  readonly code: UserCode;
  readonly recorder: Recorder;
  readonly settings: Folders;
}

export interface PostcssConfig {
  readonly plugins: readonly unknown[];
  readonly options: Record<string, unknown>;
}

const SCRIPTS = ['ts', 'cts', 'mts', 'js', 'cjs', 'mjs'];
const NAMES = [
  'package.json',
  '.postcssrc',
  ...['json', 'yaml', 'yml', ...SCRIPTS].map((extension) => `.postcssrc.${extension}`),
  ...SCRIPTS.map((extension) => `postcss.config.${extension}`),
];
/** The options of PostCSS that a config may give as the name of a module. */
const SYNTAX_OPTIONS = ['parser', 'syntax', 'stringifier'];

export class ConfigFile {
  /** Those loaded so far. */
  readonly modules = new Set<HostPath>();

  private constructor(
    private readonly path: HostPath,
    private readonly text: string,
    private readonly context: Context,
  ) {}

  /** The nearest at or above `folder`, within the repository and not another user's. */
  static find(folder: HostPath, context: Context): ConfigFile {
    const { code, settings } = context;
    // A library's config is for the library's own build.
    const start = isBelow(folder, settings.root) && !folder.includes('/node_modules/') ? folder : settings.root;
    for (const each of foldersFrom(start)) {
      for (const name of NAMES) {
        const path = childPath(each, name);
        const text = readText(path, context);
        if (text === undefined || (name === 'package.json' && !hasPostcssKey(text))) continue;
        if (isOwn(path, settings.root)) return new ConfigFile(path, text, context);
      }
      // This is kept out of the trace, so that a cache still serves a copy of the project without its history.
      if (!isBelow(each, settings.root) && existsSync(childPath(each, '.git'))) break;
    }
    const problem = `There is no PostCSS config in ${start === settings.workingFolder ? 'this folder' : code.show(start)}`;
    throw new UserCodeError(`${problem} or above it. Write a postcss.config.js, or leave out the postcss option.`);
  }

  async read(facts: Omit<ConfigFacts, 'cwd'>): Promise<PostcssConfig> {
    const exported = await this.content();
    const call = (): unknown => callConfig(exported as () => unknown, { ...facts, cwd: folderOf(this.path) });
    const config: unknown = await (typeof exported === 'function'
      ? attempt(`Cannot run ${this.name}`, call)
      : exported);
    if (typeof config !== 'object' || config === null) throw wrongShape(this.name, 'an object', config);
    const { plugins, ...options } = config as Record<string, unknown>;
    for (const key of SYNTAX_OPTIONS) {
      if (typeof options[key] === 'string') options[key] = await this.require(options[key]);
    }
    return { plugins: await this.pluginsOf(plugins ?? []), options };
  }

  /** The default export of a module that the project has installed. */
  async require(specifier: string): Promise<unknown> {
    const { code, recorder } = this.context;
    // The first facts are taken before Node looks, so that an install meanwhile makes them stale.
    code.dependOnResolution(this.path, specifier, undefined, recorder);
    const path = resolveModule(specifier, this.path);
    code.dependOnResolution(this.path, specifier, path, recorder);
    if (path === undefined) {
      const remedy = /^[./]/.test(specifier) ? '' : ` Install it with: npm install --save-dev ${specifier}`;
      throw new UserCodeError(`Cannot find "${specifier}", which ${this.name} needs.${remedy}`);
    }
    return this.load(path, `"${specifier}"`);
  }

  private get name(): string {
    return this.context.code.show(this.path);
  }

  private load(path: HostPath, subject: string): Promise<unknown> {
    this.modules.add(path);
    return this.context.code.load(path, subject);
  }

  private async content(): Promise<unknown> {
    const name = nameOf(this.path);
    if (/\.[cm]?ts$/.test(name) && !('typescript' in process.features && process.features.typescript)) {
      throw new UserCodeError(`This Node cannot run ${this.name}. Use Node 22.18 or later, or write it in JavaScript.`);
    }
    if (/\.[cm]?[jt]s$/.test(name)) return this.load(this.path, this.name);
    const isJson = name.endsWith('.json') || (name === '.postcssrc' && this.text.trimStart().startsWith('{'));
    const parser = isJson ? JSON : ((await this.require('yaml')) as Pick<JSON, 'parse'>);
    const data = await attempt(`Cannot read ${this.name}`, () => parser.parse(this.text));
    return name === 'package.json' ? data.postcss : data;
  }

  private async pluginsOf(given: unknown): Promise<unknown[]> {
    if (typeof given !== 'object') throw wrongShape(`The plugins of ${this.name}`, 'an array or an object', given);
    const listed: unknown[] = Array.isArray(given) ? given : Object.entries(given as object);
    const plugins: unknown[] = [];
    for (const item of listed.filter(Boolean)) {
      const [name, options] = Array.isArray(item) ? item : [item];
      if (options === false) continue;
      // `require()` of an ES module gives its namespace.
      const plugin = typeof name === 'string' ? await this.require(name) : (name?.default ?? name);
      const takesOptions = typeof plugin === 'function' && Object.keys(options ?? {}).length > 0;
      plugins.push(takesOptions ? await attempt(`Cannot start "${name}"`, () => plugin(options)) : plugin);
    }
    return plugins;
  }
}

export function readText(path: HostPath, { code, recorder }: Context): string | undefined {
  try {
    const bytes = recorder.read(path);
    return bytes && new TextDecoder().decode(bytes);
  } catch (error) {
    throw new UserCodeError(`Cannot read ${code.show(path)}: ${(error as Error).message}.`);
  }
}

function hasPostcssKey(manifest: string): boolean {
  try {
    return Boolean(JSON.parse(manifest).postcss);
  } catch {
    // Node itself complains of this file, if it matters.
    return false;
  }
}
