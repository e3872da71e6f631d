// Finds the project that a folder is in: the root of its workspace, the other members, and its package manager.
import fs from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';
import { BuildError } from '../config/build-error.js';
import { JsonFile } from './json-file.js';
import { shown } from './text-file.js';
import { YamlFile } from './yaml-file.js';

/** The two names by which tools load Dart Sass. */
export const SASS_NAMES = ['sass', 'sass-embedded'] as const;
export const DEPENDENCY_SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies'] as const;

export type Manager = 'npm' | 'pnpm' | 'yarn';

export interface Project {
  readonly root: string;
  /** The root's package.json. */
  readonly manifest: JsonFile;
  /** It need not exist. */
  readonly pnpmSettings: YamlFile;
  /** The folder of each package of the workspace, the root first. */
  readonly members: readonly string[];
  readonly manager: Manager;
  /** The manager's major version, if the project shows it. */
  readonly major: number | undefined;
}

const PNPM_SETTINGS = 'pnpm-workspace.yaml';

/** What each manager leaves in a project. An install is better evidence than a lockfile, which may be left over. */
const TRACES: readonly (readonly [file: string, manager: string])[] = [
  ['node_modules/.modules.yaml', 'pnpm'],
  ['node_modules/.yarn-state.yml', 'yarn'],
  ['.pnp.cjs', 'yarn'],
  ['node_modules/.package-lock.json', 'npm'],
  ['node_modules/.yarn-integrity', 'yarn'],
  ['pnpm-lock.yaml', 'pnpm'],
  [PNPM_SETTINGS, 'pnpm'],
  ['yarn.lock', 'yarn'],
  ['package-lock.json', 'npm'],
  ['npm-shrinkwrap.json', 'npm'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
];

export function manifestIn(folder: string): JsonFile {
  return new JsonFile(path.join(folder, 'package.json'));
}

/** `folder` and each above it. */
export function* upFrom(folder: string): Generator<string> {
  for (let at = folder, last = ''; at !== last; last = at, at = path.dirname(at)) yield at;
}

export function findProject(workingFolder: string): Project {
  const start = fs.realpathSync(workingFolder);
  const folders = [...upFrom(start)].filter((folder) => fs.existsSync(path.join(folder, 'package.json')));
  if (folders.length === 0) {
    throw new BuildError('input', 'There is no package.json in this folder or above it. Run --switch in a project.');
  }
  const root = folders.slice(1).find((folder) => holds(folder, folders[0])) ?? folders[0];
  const manifest = manifestIn(root);
  const pnpmSettings = new YamlFile(path.join(root, PNPM_SETTINGS));
  return { root, manifest, pnpmSettings, members: membersOf(root), ...managerOf(root, manifest) };
}

/** A package.json further up may belong to something else, so it is parsed only if it speaks of a workspace. */
function holds(folder: string, member: string): boolean {
  const isWorkspace =
    fs.existsSync(path.join(folder, PNPM_SETTINGS)) ||
    readOrEmpty(path.join(folder, 'package.json')).includes('"workspaces"');
  return isWorkspace && membersOf(folder).includes(member);
}

function membersOf(root: string): string[] {
  const manifest = manifestIn(root);
  const listed =
    new YamlFile(path.join(root, PNPM_SETTINGS)).get('packages') ??
    manifest.get('workspaces', 'packages') ??
    manifest.get('workspaces');
  const patterns = (Array.isArray(listed) ? listed : []).map((each) => path.posix.join(String(each), 'package.json'));
  const found = fastGlob.sync(patterns, { cwd: root, ignore: ['**/node_modules/**'], suppressErrors: true });
  return [...new Set([root, ...found.sort().map((file) => path.resolve(root, file, '..'))])];
}

function managerOf(root: string, manifest: JsonFile): Pick<Project, 'manager' | 'major'> {
  const declared = /^(\w+)@(\d+)/.exec(String(manifest.get('packageManager')));
  const caller = /^(\w+)\/(\d+)/.exec(process.env.npm_config_user_agent ?? '');
  const traced = TRACES.find(([file]) => fs.existsSync(path.join(root, file)))?.[1];
  const manager = declared?.[1] ?? traced ?? caller?.[1] ?? 'npm';
  if (manager !== 'npm' && manager !== 'pnpm' && manager !== 'yarn') {
    const message = `${shown(manifest.path)} is installed with ${manager}, and --switch knows only npm, pnpm and Yarn.`;
    throw new BuildError('usage', `${message} Override both sass and sass-embedded by hand.`);
  }
  const installed = /packageManager\W+(\w+)@(\d+)/.exec(readOrEmpty(path.join(root, 'node_modules/.modules.yaml')));
  const version = [declared, installed, caller].find((match) => match?.[1] === manager)?.[2];
  return { manager, major: version === undefined ? undefined : Number(version) };
}

function readOrEmpty(file: string): string {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
}
