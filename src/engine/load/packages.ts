// Finds stylesheets in npm packages: for `pkg:` URLs, and for `~name` and bare names with `resolveNodeModules`.
import { exports as resolveExports, type Package } from 'resolve.exports';
import { ScriptError } from '../source/errors.js';
import type { HostPath } from './host.js';
import { type FileFinder, hasSheetExtension, type SheetFile } from './locations.js';
import { childPath, decodePath, folderOf, joinPath, nameOf, splitUrl } from './urls.js';

interface Specifier {
  readonly name: string;
  /** Empty for the package itself. */
  readonly subpath: string;
}

interface Manifest {
  readonly root: HostPath;
  /** Its path, for messages. */
  readonly shown: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

/** Every load from a package reads its manifest, which may list hundreds of exports. */
const parsedManifests = new WeakMap<Uint8Array, unknown>();

/** Undefined if `path` does not start with what could be a package's name. */
function parseSpecifier(path: string): Specifier | undefined {
  const match = /^(@[^/\\%]+\/[^/\\%]+|[^@./\\%][^/\\%]*)(?:\/([^]*))?$/.exec(path);
  return match === null ? undefined : { name: match[1], subpath: match[2] ?? '' };
}

function findPackageRoot(finder: FileFinder, name: string, start: HostPath): HostPath | undefined {
  for (let folder = start; ; folder = folderOf(folder)) {
    const root = joinPath(folder, `node_modules/${name}`);
    if (finder.host.isFolder(root)) return root;
    if (folderOf(folder) === folder) return undefined;
  }
}

function readManifest(finder: FileFinder, root: HostPath): Manifest | undefined {
  const path = childPath(root, 'package.json');
  const shown = finder.show(path);
  let fields: unknown;
  try {
    const bytes = finder.host.read(path);
    if (bytes === undefined) return undefined;
    fields = parsedManifests.get(bytes) ?? JSON.parse(new TextDecoder().decode(bytes));
    parsedManifests.set(bytes, fields);
  } catch (error) {
    throw new ScriptError(`Cannot read ${shown}: ${(error as Error).message}`, undefined, error);
  }
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) {
    throw new ScriptError(`${shown} must hold a JSON object.`);
  }
  return { root, shown, fields: fields as Manifest['fields'] };
}

/** The keys under which a package might export `subpath`: with any extension, and as a partial. */
function exportKeys(subpath: string): string[] {
  const names = hasSheetExtension(subpath) ? [subpath] : ['', '.scss', '.sass', '.css'].map((end) => subpath + end);
  const partials = nameOf(subpath).startsWith('_') ? [] : names.map((name) => name.replace(/[^/]*$/, '_$&'));
  return [...names, ...partials].map((name) => `./${name}`);
}

function exportedPath(finder: FileFinder, { root, shown, fields }: Manifest, key: string): HostPath | undefined {
  let targets: readonly string[];
  try {
    const manifest = { name: '', exports: fields.exports } as Package;
    targets = resolveExports(manifest, key, { conditions: ['sass', 'style'], unsafe: true }) ?? [];
  } catch {
    // This is how the library says that nothing is exported under the key.
    return undefined;
  }
  const byPattern = key !== '.' && !Object.hasOwn(fields.exports as object, key);
  for (const target of targets) {
    if (!target.startsWith('./')) throw new ScriptError(`The export "${target}" in ${shown} must start with "./".`);
    const path = joinPath(root, target);
    // A pattern matches every spelling that is tried, so only the files can tell which is meant.
    if (!byPattern || finder.host.find(folderOf(path), nameOf(path), 'exact').includes(nameOf(path))) return path;
  }
  return undefined;
}

function onlyExport(finder: FileFinder, manifest: Manifest, keys: readonly string[]): HostPath | undefined {
  const paths = [...new Set(keys.flatMap((key) => exportedPath(finder, manifest, key) ?? []))];
  if (paths.length <= 1) return paths[0];
  const list = paths.map((path) => `\n  ${finder.show(path)}`).join('');
  throw new ScriptError(`This URL matches several exports of ${manifest.shown}. Write the full name of one:${list}`);
}

function findExport(finder: FileFinder, manifest: Manifest, subpath: string): HostPath | undefined {
  const { exports } = manifest.fields;
  if (exports === undefined || exports === null) return undefined;
  if (typeof exports === 'object' && new Set(Object.keys(exports).map((key) => key.startsWith('.'))).size > 1) {
    throw new ScriptError(`"exports" in ${manifest.shown} mixes paths and conditions. Its keys must be of one kind.`);
  }
  const direct = onlyExport(finder, manifest, subpath === '' ? ['.'] : exportKeys(subpath));
  if (direct !== undefined || nameOf(subpath).includes('.', 1)) return direct;
  return onlyExport(finder, manifest, exportKeys(subpath === '' ? 'index' : `${subpath}/index`));
}

function findMain(finder: FileFinder, { root, fields }: Manifest): SheetFile | undefined {
  const main = [fields.sass, fields.style].find((path) => typeof path === 'string' && hasSheetExtension(path));
  return main === undefined ? undefined : finder.locations.file(joinPath(root, `./${main as string}`));
}

export function resolvePackageUrl(
  finder: FileFinder,
  url: string,
  folder: HostPath,
  forImport: boolean,
): SheetFile | undefined {
  const { authority, path, suffix } = splitUrl(url);
  if (authority !== '') {
    throw new ScriptError(`A pkg: URL takes no host, port, username or password. Write "pkg:name", not "${url}".`);
  }
  if (path.startsWith('/')) throw new ScriptError('Write a pkg: URL as "pkg:name", with no "/" before the name.');
  if (path === '') throw new ScriptError('A pkg: URL needs the name of a package, as in "pkg:name".');
  if (suffix !== '') throw new ScriptError(`A pkg: URL takes no query or fragment. Remove "${suffix}".`);
  const specifier = parseSpecifier(decodePath(path));
  const root = specifier && findPackageRoot(finder, specifier.name, folder);
  if (specifier === undefined || root === undefined) return undefined;

  const manifest = readManifest(finder, root);
  if (manifest === undefined) throw new ScriptError(`${finder.show(root)} has no package.json. Install it again.`);
  const exported = findExport(finder, manifest, specifier.subpath);
  if (exported !== undefined) {
    if (hasSheetExtension(exported)) return finder.locations.file(exported);
    throw new ScriptError(`${manifest.shown} exports this as ${finder.show(exported)}, which is not a stylesheet.`);
  }
  if (specifier.subpath !== '') return finder.findPath(joinPath(root, `./${specifier.subpath}`), forImport);
  return findMain(finder, manifest) ?? finder.findPath(childPath(root, 'index'), forImport);
}

/**
 * As bundlers do it: `path` may start with `~`, a file that is there wins over `exports`, and links are followed, so
 * that a package which pnpm links into several places is one module.
 */
export function resolveNodeModule(
  finder: FileFinder,
  path: string,
  realFolder: HostPath,
  forImport: boolean,
): SheetFile | undefined {
  const specifier = parseSpecifier(path.startsWith('~') ? path.slice(1) : path);
  const linkedRoot = specifier && findPackageRoot(finder, specifier.name, realFolder);
  if (specifier === undefined || linkedRoot === undefined) return undefined;
  const root = finder.host.realPath(linkedRoot);
  const isMain = specifier.subpath === '';
  const direct = isMain ? undefined : finder.findPath(joinPath(root, `./${specifier.subpath}`), forImport);
  if (direct !== undefined) return direct;

  const manifest = readManifest(finder, root);
  const exported = manifest && findExport(finder, manifest, specifier.subpath);
  if (exported !== undefined && hasSheetExtension(exported)) return finder.locations.file(exported);
  if (!isMain) return undefined;
  return (manifest && findMain(finder, manifest)) ?? finder.findPath(childPath(root, 'index'), forImport);
}
