// What the `exports` of a package.json give for a subpath. This is Node's algorithm with the conditions `sass` and
// `style`, and one change that no library for it has: a target that leads nowhere gives way to the next.
import { ScriptError } from '../source/errors.js';
import type { HostPath } from './host.js';
import { type FileFinder, hasSheetExtension } from './locations.js';
import { decodePath, folderOf, joinPath, nameOf } from './urls.js';

export interface Manifest {
  readonly root: HostPath;
  /** Its path, for messages. */
  readonly shown: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

const CONDITIONS = ['sass', 'style', 'default'];

/** The path that a package exports as `subpath`, which is empty for the package itself. */
export function findExport(finder: FileFinder, manifest: Manifest, subpath: string): HostPath | undefined {
  const { exports } = manifest.fields;
  if (exports === null || (typeof exports !== 'object' && typeof exports !== 'string')) return undefined;
  const keys = isRecord(exports) ? Object.keys(exports) : [];
  const pathCount = keys.filter((key) => key.startsWith('.')).length;
  if (pathCount > 0 && pathCount < keys.length) {
    throw new ScriptError(`"exports" in ${manifest.shown} mixes paths and conditions. Its keys must be of one kind.`);
  }
  const byPath = pathCount > 0 ? (exports as Record<string, unknown>) : { '.': exports };
  const only = (spellings: readonly string[]): HostPath | undefined => {
    const paths = [...new Set(spellings.flatMap((key) => resolveKey(finder, manifest, byPath, key) ?? []))];
    if (paths.length <= 1) return paths[0];
    const list = paths.map((path) => `\n  ${finder.show(path)}`).join('');
    throw new ScriptError(`This URL matches several exports of ${manifest.shown}. Write the full name of one:${list}`);
  };
  const direct = subpath === '' ? resolveTarget(finder, manifest, byPath['.'] ?? null) : only(spellingsOf(subpath));
  if (direct !== undefined || nameOf(subpath).includes('.', 1)) return direct;
  return only(spellingsOf(subpath === '' ? 'index' : subpath.replace(/\/?$/, '/index')));
}

/** The keys under which a package might export `subpath`: with any extension, and as a partial. */
function spellingsOf(subpath: string): string[] {
  const names = hasSheetExtension(subpath) ? [subpath] : ['', '.scss', '.sass', '.css'].map((end) => subpath + end);
  const partials = nameOf(subpath).startsWith('_') ? [] : names.map((name) => name.replace(/[^/]*$/, '_$&'));
  return [...names, ...partials].map((name) => `./${name}`);
}

function resolveKey(
  finder: FileFinder,
  manifest: Manifest,
  byPath: Readonly<Record<string, unknown>>,
  key: string,
): HostPath | undefined {
  if ((byPath[key] ?? null) !== null && !key.includes('*')) return resolveTarget(finder, manifest, byPath[key]);
  let best: string | undefined;
  for (const pattern in byPath) {
    if (byPath[pattern] === null || !matches(pattern, key)) continue;
    if (best === undefined || (pattern.indexOf('*') - best.indexOf('*') || pattern.length - best.length) > 0)
      best = pattern;
  }
  if (best === undefined) return undefined;
  const star = best.indexOf('*');
  return resolveTarget(finder, manifest, byPath[best], key.slice(star, key.length - (best.length - star - 1)));
}

/** A pattern has one `*`, which stands for one character or more. */
function matches(pattern: string, key: string): boolean {
  const star = pattern.indexOf('*');
  if (star < 0 || star !== pattern.lastIndexOf('*') || key.length < pattern.length) return false;
  return key.startsWith(pattern.slice(0, star)) && key.endsWith(pattern.slice(star + 1));
}

/** `matched` is what the `*` of a pattern stood for. */
function resolveTarget(
  finder: FileFinder,
  manifest: Manifest,
  target: unknown,
  matched?: string,
): HostPath | undefined {
  if (target === null) return undefined;
  if (typeof target === 'object') {
    const choices = isRecord(target)
      ? Object.entries(target).flatMap(([condition, value]) => (CONDITIONS.includes(condition) ? [value] : []))
      : (target as unknown[]);
    for (const choice of choices) {
      const path = resolveTarget(finder, manifest, choice, matched);
      if (path !== undefined) return path;
    }
    return undefined;
  }
  if (typeof target !== 'string' || !target.startsWith('./')) {
    throw new ScriptError(`The export ${JSON.stringify(target)} in ${manifest.shown} must start with "./".`);
  }
  if (matched === undefined) return joinPath(manifest.root, decodePath(target));
  // A pattern matches every spelling that is tried, so only the files can tell which is meant.
  const path = joinPath(
    manifest.root,
    decodePath(target).replace('*', () => matched),
  );
  const name = nameOf(path);
  return name !== '' && finder.host.find(folderOf(path), name, 'exact').includes(name) ? path : undefined;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
