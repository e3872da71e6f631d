// From what a user writes for a target, `in:out`, to the input and output of a build. The functions that know how
// paths are spelt take a platform's `path` module, so that Windows can be tested anywhere.
import { existsSync, statSync } from 'node:fs';
import nativePath, { type PlatformPath } from 'node:path';
import { shown } from '../options/problem.js';
import { globOf, isGlob } from './glob.js';
import type { TargetInput } from './request.js';

export interface Mapping {
  readonly input: TargetInput;
  readonly output: string | undefined;
  /** For one source whose output is a folder: the output still lacks its extension, which any layer may set. */
  readonly needsExtension?: boolean;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  } catch {
    return false;
  }
}

/** Away from Windows `a:out` and `a:/tmp/out` map the folder `a`, so only a backslash shows a drive there. */
function driveLength(text: string, path: PlatformPath): number {
  const drive = path.sep === '\\' ? /^(?:[\\/]{2}[?.][\\/])?[a-z]:/i : /^[a-z]:(?=\\)/i;
  return drive.exec(text)?.[0].length ?? 0;
}

/** The parts between colons, except those of drives: `C:\in:C:\out` has two. Blanks after a colon are dropped. */
export function splitMapping(text: string, path: PlatformPath = nativePath): string[] {
  const colon = text.indexOf(':', driveLength(text, path));
  return colon < 0 ? [text] : [text.slice(0, colon), ...splitMapping(text.slice(colon + 1).trimStart(), path)];
}

/** Blanks around an input are a slip, unless a file or folder really has them. */
export function withoutBlanks(input: string, base: string): string {
  return input.trim() === input || existsSync(nativePath.resolve(base, input)) ? input : input.trim();
}

/** Whether the text can only name a folder: `dist/`, `.` or `..`. */
export function namesFolder(output: string): boolean {
  return /(^|[\\/])\.{0,2}$/.test(output);
}

/** An output cannot be a pattern, as in `css/*.css` or `css/[name].css`. Gives what to write in its place. */
export function adviceOnPattern(input: string, output: string | undefined, base: string): string | undefined {
  const pattern = output === undefined ? null : /\*|\[name\]/.exec(output);
  if (!pattern || (pattern[0] !== '*' && input.includes(pattern[0]))) return undefined;
  const folder = pattern.input.slice(0, pattern.index).replace(/[^\\/]*$/, '');
  const mapping = shown(`${input}:${folder || './'}`);
  const isSeveral = isGlob(input, base) || isFolder(nativePath.resolve(base, input));
  if (!isSeveral && pattern[0] !== '*') return undefined;
  return `Outputs take the names of their sources, so name only the folder, as in ${mapping}.`;
}

/** One source, written into `folder` under its own name. */
export function intoFolder(input: Extract<TargetInput, { kind: 'file' }>, folder: string): Mapping {
  return { input, output: nativePath.join(folder, nativePath.parse(input.path).name), needsExtension: true };
}

/** Without an output, this is a folder or a glob that is compiled in place. */
export function mappingOf(input: string, output: string | undefined, base: string): Mapping {
  const resolved = output === undefined ? undefined : nativePath.resolve(base, output);
  if (isGlob(input, base)) return { input: { kind: 'glob', ...globOf(input, base) }, output: resolved };
  const path = nativePath.resolve(base, input);
  if (resolved === undefined) return { input: { kind: 'folder', path }, output: resolved };
  const isOneFile = namesFolder(output as string) && /\.(s[ac]|c)ss$/.test(input) && !isFolder(path);
  return isOneFile ? intoFolder({ kind: 'file', path }, resolved) : { input: { kind: 'path', path }, output: resolved };
}
