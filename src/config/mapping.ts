// From what a user writes for a target, `in:out`, to the input and output of a build. The functions that know how
// paths are spelt take a platform's `path` module, so that Windows can be tested anywhere.
import { existsSync } from 'node:fs';
import nativePath, { type PlatformPath } from 'node:path';
import type { TargetInput } from './request.js';
import type { Glob } from '../options/for-engine.js';

export interface Mapping {
  readonly input: TargetInput;
  readonly output: string | undefined;
}

const GLOB_SYNTAX = /[*?]|\[.+\]|\{.*(?:,|\.\.).*\}|[!@+]\(.*\)/;

/** Away from Windows `a:out` and `a:/tmp/out` map the folder `a`, so only a backslash shows a drive there. */
function driveLength(text: string, path: PlatformPath): number {
  const drive = path.sep === '\\' ? /^(?:[\\/]{2}[?.][\\/])?[a-z]:/i : /^[a-z]:(?=\\)/i;
  return drive.exec(text)?.[0].length ?? 0;
}

/** The parts between colons, except those of drives: `C:\in:C:\out` has two. */
export function splitMapping(text: string, path: PlatformPath = nativePath): string[] {
  const colon = text.indexOf(':', driveLength(text, path));
  return colon < 0 ? [text] : [text.slice(0, colon), ...splitMapping(text.slice(colon + 1), path)];
}

/** A name such as `[slug].scss` is a file if there is one. */
export function isGlob(text: string, base: string): boolean {
  return GLOB_SYNTAX.test(text) && !existsSync(nativePath.resolve(base, text));
}

/** A glob as a build takes it: relative, and with `/` between parts. */
export function globOf(glob: string, base: string, path: PlatformPath = nativePath): Glob {
  const { root } = path.parse(glob);
  const pattern = glob.slice(root.length).replaceAll(path.sep, '/').replace(/\/+$/, '');
  return { base: path.resolve(base, root), pattern };
}

/** Without an output, this is a folder or a glob that is compiled in place. */
export function mappingOf(input: string, output: string | undefined, base: string): Mapping {
  const resolved = output === undefined ? undefined : nativePath.resolve(base, output);
  if (isGlob(input, base)) return { input: { kind: 'glob', ...globOf(input, base) }, output: resolved };
  const path = nativePath.resolve(base, input);
  return { input: output === undefined ? { kind: 'folder', path } : { kind: 'path', path }, output: resolved };
}
