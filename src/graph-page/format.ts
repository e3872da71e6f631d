// Numbers and names as the page words them.
import { folderOf, type Group } from './folding.js';

const NUMBER = new Intl.NumberFormat('en');

export const formatNumber = (value: number): string => NUMBER.format(value);

export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatShare(part: number, whole: number): string {
  const percent = (100 * part) / whole;
  return `${percent.toFixed(percent < 9.95 ? 1 : 0)}%`;
}

export const baseName = (path: string): string => path.slice(folderOf(path).length);

/** The last `count` parts of a path. A folder keeps its final slash. */
function tailOf(path: string, count: number): string {
  return path
    .split(/(?<=\/)/)
    .slice(-count)
    .join('');
}

/**
 * For each group, the shortest end of its path that tells it from the other groups and from `allNames`. An index file
 * always has its folder.
 */
export function shortNames(groups: readonly Group[], allNames: readonly string[]): string[] {
  const paths = groups.map(({ members, folder }) => (members.length === 1 ? allNames[members[0]] : folder));
  const known = [...allNames, ...paths];
  return paths.map((path) => {
    let count = /^_?index\./.test(baseName(path)) ? 2 : 1;
    let rivals = known;
    for (; ; count++) {
      const tail = tailOf(path, count);
      const ending = `/${tail}`;
      rivals = rivals.filter((other) => other !== path && (other === tail || other.endsWith(ending)));
      if (rivals.length === 0 || tail === path) return tail || './';
    }
  });
}

/** A stylesheet's name as a load writes it, without the underscore and the extension. */
export const asLoaded = (name: string): string => name.replace(/(^|\/)_?([^/]+)\.s[ac]ss$/, '$1$2');
