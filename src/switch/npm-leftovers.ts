// npm keeps a package that its lockfile or node_modules already has, even against a new override, and then answers
// "up to date". So under npm the switch takes Dart Sass out of both. The other managers need no such help.
import fs from 'node:fs';
import path from 'node:path';
import { inspectInstallation } from './installed.js';
import { isRecord, JsonFile } from './json-file.js';
import { SASS_NAMES, type Project } from './project.js';

const LOCKFILES = ['npm-shrinkwrap.json', 'package-lock.json'];
const NAMES: readonly unknown[] = SASS_NAMES;

export interface Leftovers {
  /** Already edited, in memory. */
  readonly lockfiles: readonly JsonFile[];
  readonly folders: readonly string[];
}

export function findLeftovers(project: Project): Leftovers {
  const lockfiles = LOCKFILES.map((name) => new JsonFile(path.join(project.root, name))).filter(dropDartSass);
  const folders = inspectInstallation(project)
    .dartSass.map(({ folder }) => folder)
    .filter((folder) => isInstallOf(project, folder));
  return { lockfiles, folders };
}

/** Only what npm put there is removed: never what a link leads to, nor a copy under a name that is not overridden. */
function isInstallOf({ root }: Project, folder: string): boolean {
  const parts = path.relative(root, folder).split(path.sep);
  return parts[0] !== '..' && parts.at(-2) === 'node_modules' && NAMES.includes(parts.at(-1));
}

export function removeInstalled({ root }: Project, folders: readonly string[]): void {
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
  // npm's own summary of node_modules, which it would trust over the folders.
  if (folders.length > 0) fs.rmSync(path.join(root, 'node_modules/.package-lock.json'), { force: true });
}

/** Says whether the lockfile had any. */
function dropDartSass(lockfile: JsonFile): boolean {
  const count = dropFromPackages(lockfile.get('packages')) + dropFromTree(lockfile.get('dependencies'));
  if (count > 0) lockfile.rewrite();
  return count > 0;
}

/** Lockfiles from version 2 list each package by its path, with a `name` if it is an alias. */
function dropFromPackages(packages: unknown): number {
  if (!isRecord(packages)) return 0;
  const paths = Object.keys(packages);
  const copies = paths.filter((key) => {
    const name = /(?:^|\/)node_modules\/([^/]+)$/.exec(key)?.[1];
    const entry = packages[key];
    return NAMES.includes(name) && isRecord(entry) && !entry.link && NAMES.includes(entry.name ?? name);
  });
  for (const key of paths) if (copies.some((copy) => key === copy || key.startsWith(`${copy}/`))) delete packages[key];
  return copies.length;
}

/** Lockfiles up to version 2 have a tree by name, where the `version` of an alias is its specifier. */
function dropFromTree(dependencies: unknown): number {
  if (!isRecord(dependencies)) return 0;
  let count = 0;
  for (const [name, entry] of Object.entries(dependencies)) {
    if (!isRecord(entry)) continue;
    const isDartSass = NAMES.includes(name) && /^\d/.test(String(entry.version));
    if (isDartSass) delete dependencies[name];
    count += isDartSass ? 1 : dropFromTree(entry.dependencies);
  }
  return count;
}
