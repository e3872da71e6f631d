// Reads globs and paths as people type them: with Windows' backslashes in a config that is used everywhere, and with
// folders such as `(shop)` and `[id]`, whose names look like glob syntax.
import { existsSync } from 'node:fs';
import nativePath, { type PlatformPath } from 'node:path';
import type { Glob } from '../options/for-engine.js';

const GLOB_SYNTAX = /[*?]|\[.+\]|\{.*(?:,|\.\.).*\}|[!@+]\(.*\)/;
const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}' };
/** A route's name in web frameworks, such as `[...slug]`. As a class of characters it would make no sense. */
const REST_ROUTE = /^\[{1,2}\.\.\.[^*?]*$/;
/** Parentheses that hold no `|` and follow none of `!@+*?` group nothing. */
const PLAIN_PARENTHESES = /(?<![\\!@+*?])\(([^()|]*)\)/g;

/** Whether the backslash at `at` escapes the next character, and does not part two folders. */
function isEscape(glob: string, at: number): boolean {
  const next = glob[at + 1] ?? '';
  if (/[\])}]/.test(next)) return true;
  if (/[!@+]/.test(next)) return at === 0 || glob[at - 1] === '/';
  if (!Object.hasOwn(CLOSERS, next)) return false;
  // In `app\[id]\*.scss` it parts folders. In `a\[1\].scss` and `src/a\[1].scss` it escapes.
  return at === 0 || glob.includes('/') || glob[glob.indexOf(CLOSERS[next], at) - 1] === '\\';
}

function escapeName(name: string): string {
  return name.replace(/[[\](){}]/g, '\\$&');
}

/** Escapes what can only be meant as it is written: the name of a folder that exists, or of a route. */
function escapeNames(pattern: string, base: string): string {
  let folder: string | undefined = base;
  const parts = pattern.split('/').map((part) => {
    const named = folder && nativePath.join(folder, part.replace(/\\(.)/g, '$1'));
    folder = named && !/[*?]/.test(part) && existsSync(named) ? named : undefined;
    if (part.includes('\\')) return part;
    return folder || REST_ROUTE.test(part) ? escapeName(part) : part.replace(PLAIN_PARENTHESES, '\\($1\\)');
  });
  return parts.join('/');
}

/** A name such as `[slug].scss` is a file if there is one. */
export function isGlob(text: string, base: string): boolean {
  return GLOB_SYNTAX.test(text) && !existsSync(nativePath.resolve(base, text));
}

/** A glob as a build takes it: relative, and with `/` between parts. */
export function globOf(glob: string, base: string, path: PlatformPath = nativePath): Glob {
  const { root } = path.parse(glob);
  const text = glob.slice(root.length);
  const pattern = text.replace(/\\/g, (mark, at: number) => (isEscape(text, at) ? mark : '/')).replace(/\/+$/, '');
  const start = path.resolve(base, root);
  return { base: start, pattern: /[[({]/.test(pattern) ? escapeNames(pattern, start) : pattern };
}

/** A path that may have been written on Windows. A file whose name really holds a backslash is left as it is. */
export function withSlashes(text: string, base: string): string {
  if (nativePath.sep === '\\' || !text.includes('\\') || existsSync(nativePath.resolve(base, text))) return text;
  const converted = text.replaceAll('\\', '/');
  // A glob keeps its backslashes for `globOf`, as some of them may be escapes.
  return isGlob(converted, base) ? text : converted;
}
