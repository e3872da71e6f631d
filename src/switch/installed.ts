// Finds the copies of Dart Sass that are really installed, whatever package.json and the lockfile say.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isRecord } from './json-file.js';
import { DEPENDENCY_SECTIONS, SASS_NAMES, upFrom, type Project } from './project.js';

export const OWN_NAME = 'sassbuild';

/** As it is named in its own package.json, whatever alias it is installed under. */
const DART_SASS_NAMES: readonly unknown[] = [...SASS_NAMES, 'dart-sass'];

export interface Package {
  /** A real path. */
  readonly folder: string;
  readonly name: string;
  readonly version: string;
  /** The folder that each of its dependencies and peers resolves to. */
  readonly dependencies: () => (string | undefined)[];
}

export interface DartSass extends Package {
  readonly dependents: readonly Package[];
}

export interface Installation {
  readonly dartSass: readonly DartSass[];
  /** Whether the root of the project can load a package of this name. */
  has(name: string): boolean;
}

export function inspectInstallation(project: Project): Installation {
  const plugAndPlay = path.join(project.root, '.pnp.cjs');
  const { packages, has } = fs.existsSync(plugAndPlay) ? readPlugAndPlay(plugAndPlay) : readNodeModules(project);
  const isDartSass = ({ name, folder }: Package): boolean =>
    DART_SASS_NAMES.includes(name) && !project.members.includes(folder);
  const copies = packages.filter(isDartSass);
  const edges = copies.length === 0 ? [] : packages.map((from) => ({ from, to: from.dependencies() }));
  const dartSass = copies.map((copy) => ({
    ...copy,
    dependents: edges.filter(({ to }) => to.includes(copy.folder)).map(({ from }) => from),
  }));
  return { dartSass, has };
}

/** The real folder that Node would load `name` from. */
export function resolvePackage(name: string, from: string): string | undefined {
  for (const folder of upFrom(from)) {
    const candidate = path.join(folder, 'node_modules', name);
    if (fs.existsSync(path.join(candidate, 'package.json'))) return fs.realpathSync(candidate);
  }
  return undefined;
}

/** Undefined if there is no package.json to be read. */
export function readPackage(folder: string): Package | undefined {
  let manifest: unknown;
  try {
    manifest = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
  if (!isRecord(manifest)) return undefined;
  const isInstalled = folder.split(path.sep).includes('node_modules');
  const sections = [...DEPENDENCY_SECTIONS, 'peerDependencies'].filter(
    (each) => !isInstalled || each !== 'devDependencies',
  );
  const names = sections.flatMap((section) => Object.keys(manifest[section] ?? {}));
  return {
    folder,
    name: String(manifest.name ?? path.basename(folder)),
    version: String(manifest.version ?? ''),
    dependencies: () => names.map((name) => resolvePackage(name, folder)),
  };
}

interface Packages extends Pick<Installation, 'has'> {
  readonly packages: readonly Package[];
}

/** It follows links and does not list pnpm's store, which also holds packages that nothing can load any more. */
function readNodeModules({ root, members }: Project): Packages {
  const packages = new Map<string, Package | undefined>();
  const folders = new Set([path.join(root, 'node_modules/.pnpm/node_modules')]);
  const add = (folder: string): void => {
    if (packages.has(folder)) return;
    const found = readPackage(folder);
    const above = [...upFrom(folder)].find((each) => path.basename(each) === 'node_modules');
    packages.set(folder, found);
    // A link to a checkout elsewhere brings that project's own packages, which are not this one's to switch.
    if (above === undefined && !members.includes(folder)) return;
    folders.add(path.join(folder, 'node_modules'));
    // pnpm puts the dependencies of a package beside it.
    if (above !== undefined) folders.add(above);
  };
  members.forEach(add);
  for (const folder of folders) packagesIn(folder).forEach(add);
  return {
    packages: [...packages.values()].filter((each) => each !== undefined),
    has: (name) => resolvePackage(name, root) !== undefined,
  };
}

function packagesIn(nodeModules: string): string[] {
  if (!fs.statSync(nodeModules, { throwIfNoEntry: false })?.isDirectory()) return [];
  return fs.readdirSync(nodeModules).flatMap((name) => {
    const folder = path.join(nodeModules, name);
    if (name.startsWith('.') || !fs.existsSync(folder)) return [];
    return name.startsWith('@') ? packagesIn(folder) : [fs.realpathSync(folder)];
  });
}

interface Locator {
  readonly name: string | null;
  readonly reference: string | null;
}

/** The part of Yarn's Plug'n'Play API that is used here. A pair in place of a reference is an alias. */
interface PlugAndPlay {
  readonly topLevel: Locator;
  getAllLocators(): Locator[];
  getLocator(name: string, reference: string | [string, string]): Locator;
  getPackageInformation(locator: Locator): {
    packageLocation: string;
    packageDependencies: Map<string, string | [string, string] | null>;
  };
}

function readPlugAndPlay(file: string): Packages {
  const api = createRequire(file)(file) as PlugAndPlay;
  const folderOf = (locator: Locator): string => path.resolve(api.getPackageInformation(locator).packageLocation);
  const packages = api.getAllLocators().map((locator): Package => {
    const dependencies = (): string[] =>
      [...api.getPackageInformation(locator).packageDependencies].flatMap(([name, reference]) =>
        reference === null || name === locator.name ? [] : folderOf(api.getLocator(name, reference)),
      );
    // A package from a tarball or a repository is listed under the name that asked for it, which says nothing of it.
    const version = /(?:^|#)npm:([^#:]+)/.exec(locator.reference ?? '')?.[1];
    const name = version === undefined ? `${locator.name} (${locator.reference})` : String(locator.name);
    return { folder: folderOf(locator), name, version: version ?? '', dependencies };
  });
  return { packages, has: (name) => Boolean(api.getPackageInformation(api.topLevel).packageDependencies.get(name)) };
}
