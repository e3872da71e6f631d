// --to-scss: converts files in the indented syntax. All are converted and checked before any is written, and no file is
// ever replaced.
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Mapping } from '../../config/mapping.js';
import { BuildError } from '../../config/build-error.js';
import { decodeSource, toScss } from '../../engine/convert.js';
import { pathToUrl } from '../../engine/host.js';
import { describe, SassError } from '../../engine/diagnostics.js';
import { causeOf, codeOf } from '../../files/errors.js';
import { listFolder } from '../../files/folder-entries.js';
import { toHostPath } from '../../files/paths.js';
import { usageError, type CommandLine } from '../arguments.js';
import { ExitCode } from '../exit-codes.js';
import { targetsOf } from '../paths.js';
import { isFolder } from '../../config/mapping.js';
import { Style } from '../report/style.js';
import { readStandardInput } from '../standard-input.js';
import type { Terminal } from '../terminal.js';

/** Undefined is standard input, and standard output. */
interface Conversion {
  readonly from: string | undefined;
  readonly to: string | undefined;
}

function conversionsBelow(from: string, to: string): Conversion[] {
  const entries = [...listFolder(from)].sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const [source, output] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : conversionsBelow(source, output);
    return entry.name.endsWith('.sass') ? [{ from: source, to: output.replace(/sass$/, 'scss') }] : [];
  });
}

function conversionsOf({ input, output }: Mapping): Conversion[] {
  if (input.kind === 'stdin') return [{ from: undefined, to: output }];
  if (input.kind === 'glob') throw usageError('--to-scss takes files and folders, not globs.');
  if (isFolder(input.path)) return conversionsBelow(input.path, output ?? input.path);
  if (/\.s?css$/.test(input.path))
    throw usageError(`--to-scss reads the indented syntax, which ${basename(input.path)} is not.`);
  return [{ from: input.path, to: output }];
}

function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    throw new BuildError('input', `Cannot ${what}: ${code === 'ENOENT' ? 'there is no such file' : causeOf(code)}.`);
  }
}

function refuseToOverwrite(conversions: readonly Conversion[], style: Style): void {
  const planned = new Set<string>();
  for (const { to } of conversions) {
    if (to === undefined) continue;
    if (planned.has(to)) throw usageError(`Two sources would both become ${style.path(to)}.`);
    planned.add(to);
    if (attempt(`write ${style.path(to)}`, () => lstatSync(to, { throwIfNoEntry: false }))) {
      throw new BuildError('input', `${style.path(to)} exists already, so nothing was converted.`);
    }
  }
}

export async function convertToScss(line: CommandLine, terminal: Terminal): Promise<ExitCode> {
  const conversions = targetsOf(line)?.flatMap(conversionsOf);
  if (!conversions) throw usageError('--to-scss needs a file, or a mapping such as old:new.');
  if (conversions.length === 0) throw new BuildError('input', `There is no .sass file in ${line.paths.join(', ')}.`);
  const style = await Style.of(terminal.stderr, line.overrides.build, line.workingFolder);
  refuseToOverwrite(conversions, style);

  const results: { to: string | undefined; scss: string }[] = [];
  for (const { from, to } of conversions) {
    const bytes = from ? attempt(`read ${style.path(from)}`, () => readFileSync(from)) : await readStandardInput();
    const url = from && pathToUrl(toHostPath(from));
    try {
      results.push({ to, scss: toScss(decodeSource(bytes, url), url) });
    } catch (error) {
      if (!(error instanceof SassError)) throw error;
      terminal.stderr.write(`${style.diagnostic(describe('error', error.message, error.span, [], error.details))}\n`);
    }
  }
  if (results.length < conversions.length) return ExitCode.Sass;

  for (const { to, scss } of results) {
    if (to === undefined) terminal.stdout.write(scss);
    else {
      attempt(`write ${style.path(to)}`, () => {
        mkdirSync(dirname(to), { recursive: true });
        writeFileSync(to, scss, { flag: 'wx' });
      });
    }
  }
  return ExitCode.Ok;
}
