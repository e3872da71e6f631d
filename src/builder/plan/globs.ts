// Globs and exclusions. The library does the matching, and sees the folders only as the `Walker` shows them.
import path from 'node:path';
import fastGlob from 'fast-glob';
import { childPath, type HostPath } from '../../engine/host.js';
import { toHostPath } from '../../files/paths.js';
import type { Glob } from '../../options/for-engine.js';
import { splitGlob } from '../../files/glob-start.js';
import type { Walker } from './walk.js';

/** As a pattern relative to `folder` where that can be had, since only then is an excluded folder never entered. */
function ignorePattern({ base, pattern }: Glob, folder: HostPath): string {
  if (pattern.startsWith('**/') && !pattern.slice(3).includes('/')) return pattern;
  const split = splitGlob(base, pattern.replace(/\/+$/, ''));
  const absolute = childPath(fastGlob.posix.escapePath(split.folder), split.pattern);
  const prefix = childPath(fastGlob.posix.escapePath(folder), '');
  return absolute.startsWith(prefix) ? absolute.slice(prefix.length) : absolute;
}

function folderEntry(name: string): object {
  const isFolder = name.endsWith('/');
  return {
    name: isFolder ? name.slice(0, -1) : name,
    isFile: () => !isFolder,
    isDirectory: () => isFolder,
    isSymbolicLink: () => false,
  };
}

/** The library asks for the `stat` of a pattern that names one file. */
function adapterFor(walker: Pick<Walker, 'children'>): Partial<fastGlob.FileSystemAdapter> {
  const children = (folder: string): string[] => walker.children(toHostPath(path.resolve(folder)));
  const statSync = (file: string): object => {
    const name = path.basename(file);
    return folderEntry(children(path.dirname(file)).includes(name) ? name : `${name}/`);
  };
  const readdirSync = (folder: string): object[] => children(folder).map(folderEntry);
  return { readdirSync, statSync, lstatSync: statSync } as unknown as Partial<fastGlob.FileSystemAdapter>;
}

/** The entries below `folder` that match, relative to it and sorted. Without a pattern, all of them do. */
export function matchEntries(
  walker: Pick<Walker, 'children'>,
  folder: HostPath,
  pattern: string | undefined,
  exclusions: readonly Glob[],
): string[] {
  const ignore = exclusions.flatMap((exclusion) => {
    const ignored = ignorePattern(exclusion, folder);
    // The library excludes all of a folder that is named plainly, but not of one whose name has escapes.
    if (/\\[\])}][^/*?]*$/.test(ignored)) return [ignored, `${ignored}/**`];
    // `**/old/**` means the same from any folder, and in that form it prunes the walk.
    return exclusion.pattern.startsWith('**/') ? [ignored, exclusion.pattern] : [ignored];
  });
  if (pattern !== undefined && !pattern.includes('node_modules')) ignore.push('**/node_modules/**');
  const options = { cwd: folder, ignore, dot: pattern === undefined, fs: adapterFor(walker) };
  return fastGlob.sync(pattern ?? '**/*', options).sort();
}
