// Finds stylesheets in npm packages: for `pkg:` URLs, and for `~name` and bare names with `resolveNodeModules`.
import { ScriptError } from '../source/errors.js';
import type { HostPath } from './host.js';
import { type FileFinder, hasSheetExtension, type SheetFile } from './locations.js';
import { findExport, type Manifest } from './package-exports.js';
import { childPath, decodePath, folderOf, joinPath, splitUrl } from './urls.js';

interface Specifier {
  readonly name: string;
  /** Empty for the package itself. */
  readonly subpath: string;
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

/** The file that a manifest names, or for `@import` the import-only file beside it. */
function namedFile(finder: FileFinder, path: HostPath, forImport: boolean): SheetFile {
  const { folder, importName } = finder.locations.stem(path);
  const hasImportOnly = forImport && finder.host.find(folder, importName, 'exact').includes(importName);
  return finder.locations.file(hasImportOnly ? childPath(folder, importName) : path);
}

function findMain(finder: FileFinder, { root, fields }: Manifest, forImport: boolean): SheetFile | undefined {
  const main = [fields.sass, fields.style].find((path) => typeof path === 'string' && hasSheetExtension(path));
  return main === undefined ? undefined : namedFile(finder, joinPath(root, `./${main as string}`), forImport);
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
  // Dart Sass passes over `exports` that are an array.
  const exported = Array.isArray(manifest.fields.exports) ? undefined : findExport(finder, manifest, specifier.subpath);
  if (exported !== undefined) {
    if (hasSheetExtension(exported)) return namedFile(finder, exported, forImport);
    throw new ScriptError(`${manifest.shown} exports this as ${finder.show(exported)}, which is not a stylesheet.`);
  }
  if (specifier.subpath !== '') return finder.findPath(joinPath(root, `./${specifier.subpath}`), forImport);
  return findMain(finder, manifest, forImport) ?? finder.findPath(childPath(root, 'index'), forImport);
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
  if (exported !== undefined && hasSheetExtension(exported)) return namedFile(finder, exported, forImport);
  if (!isMain) return undefined;
  return (manifest && findMain(finder, manifest, forImport)) ?? finder.findPath(childPath(root, 'index'), forImport);
}
