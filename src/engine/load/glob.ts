// Expands `@import "parts/*"`. It lists folders through the host, so a file that appears later makes the entry stale.
import type { Host, HostPath } from './host.js';
import { childPath, joinPath } from './urls.js';

export interface GlobMatch {
  readonly path: HostPath;
  /** As the pattern would spell it. */
  readonly written: string;
}

/** Whether `name` fits a pattern that was split at each `*`. */
function fits(name: string, pieces: readonly string[]): boolean {
  if (pieces.length === 1) return name === pieces[0];
  if (name.startsWith('.') && pieces[0] === '') return false;
  if (!name.startsWith(pieces[0])) return false;
  let at = pieces[0].length;
  for (const piece of pieces.slice(1, -1)) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  const last = pieces[pieces.length - 1];
  return name.length - last.length >= at && name.endsWith(last);
}

function withoutUnderscore(name: string): string {
  return name.startsWith('_') ? name.slice(1) : name;
}

/** As in any load, the pattern may leave out the `_` and the extension. */
function fitsSheet(name: string, pieces: readonly string[]): boolean {
  if (!/\.s[ac]ss$/.test(name) || /\.import\.s[ac]ss$/.test(name)) return false;
  return [name, withoutUnderscore(name)].some((full) => fits(full, pieces) || fits(full.slice(0, -5), pieces));
}

function sortKey(match: GlobMatch): string {
  return match.written
    .replace(/\.s[ac]ss$/, '')
    .split('/')
    .map(withoutUnderscore)
    .join('\0');
}

/** The Sass files that fit `pattern`, in name order. `*` stands for part of a name, and `**` for any folders. */
export function matchGlob(host: Host, start: HostPath, pattern: string): GlobMatch[] {
  const parts = pattern.split('/');
  if (parts.at(-1) === '**') parts.push('*');
  const matches = new Map<HostPath, GlobMatch>();
  const entered = new Set<string>();

  function walk(folder: HostPath, written: string, index: number): void {
    const part = parts[index];
    const pieces = part.split('*');
    if (index === parts.length - 1) {
      for (const name of host.list(folder, true)) {
        const path = childPath(folder, name);
        if (fitsSheet(name, pieces)) matches.set(path, { path, written: written + name });
      }
      return;
    }
    if (pieces.length === 1) {
      walk(joinPath(folder, index === 0 && part === '' ? '/' : part), `${written}${part}/`, index + 1);
      return;
    }
    const isDeep = part === '**';
    if (isDeep) {
      // Links may lead in a circle.
      const visit = `${index} ${host.realPath(folder)}`;
      if (entered.has(visit)) return;
      entered.add(visit);
      walk(folder, written, index + 1);
    }
    for (const name of host.list(folder, true)) {
      if (!name.endsWith('/') || !fits(name.slice(0, -1), pieces)) continue;
      walk(joinPath(folder, name), written + name, isDeep ? index : index + 1);
    }
  }

  walk(start, '', 0);
  return [...matches.values()]
    .map((match) => ({ match, key: sortKey(match) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ match }) => match);
}
