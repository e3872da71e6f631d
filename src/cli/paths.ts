// What the path arguments ask for: `in [out]`, or any number of `in:out` mappings and of folders to compile in place.
import { resolve } from 'node:path';
import {
  adviceOnPattern,
  intoFolder,
  isFolder,
  mappingOf,
  namesFolder,
  splitMapping,
  withoutBlanks,
  type Mapping,
} from '../config/mapping.js';
import { isGlob } from '../config/glob.js';
import { shown } from '../options/problem.js';
import type { LayerTarget } from '../config/settings.js';
import { BuildError } from '../config/build-error.js';
import { usageError, type CommandLine } from './arguments.js';
import { hintForSubcommand, mappingMeantBy } from './hints.js';

const STANDARD_INPUT = '-';

/** Standard input has no bytes yet, so that nothing waits for them before the arguments are known to be right. */
function mappingFor(input: string, output: string | undefined, line: CommandLine, oneFile: boolean): Mapping {
  const { workingFolder, flags } = line;
  const path = resolve(workingFolder, input);
  const syntax = flags.indented ? 'indented' : undefined;
  const file = output === undefined ? undefined : resolve(workingFolder, output);
  const advice = adviceOnPattern(input, output, workingFolder);
  if (advice) throw usageError(`The output ${shown(output)} is a pattern. ${advice}`);
  const isIntoFolder = output !== undefined && namesFolder(output);
  if (input === STANDARD_INPUT) {
    if (isIntoFolder) throw usageError(`Standard input has no name to give a file in ${shown(output)}. Name the file.`);
    return { input: { kind: 'stdin', bytes: new Uint8Array(), syntax: syntax ?? 'scss' }, output: file };
  }
  if (oneFile || (syntax && !isFolder(path) && !isGlob(input, workingFolder))) {
    const source = { kind: 'file', path, syntax } as const;
    return isIntoFolder ? intoFolder(source, file as string) : { input: source, output: file };
  }
  return mappingOf(input, output, workingFolder);
}

function plainMapping(line: CommandLine): Mapping {
  const paths = line.flags.stdin ? [STANDARD_INPUT, ...line.paths] : line.paths;
  if (paths.length > 2) {
    throw usageError(
      line.flags.stdin
        ? '--stdin takes at most one path, the output.'
        : 'Without ":" there can be only an input and an output. For more, write a.scss:a.css b.scss:b.css.',
    );
  }
  return mappingFor(paths[0], paths[1], line, true);
}

function severalMappings(line: CommandLine, parted: readonly string[][]): Mapping[] {
  const seen = new Set<string>();
  return parted.map((parts) => {
    const written = shown(parts.join(':'));
    if (parts.length > 2) throw usageError(`${written} has more than one ":". A mapping is input:output.`);
    if (parts.includes('')) throw new BuildError('input', `${written} lacks a path on one side of its ":".`);
    if (seen.has(parts[0])) {
      throw usageError(`${shown(parts[0])} is an input twice. For two outputs, list two targets in sass.config.json.`);
    }
    seen.add(parts[0]);
    return mappingFor(withoutBlanks(parts[0], line.workingFolder), parts[1], line, false);
  });
}

function mappingsOf(line: CommandLine): Mapping[] {
  const { paths, flags, workingFolder } = line;
  const parted = paths.map((path) => splitMapping(path));
  const subcommand = flags.stdin ? undefined : hintForSubcommand(paths[0], workingFolder);
  if (subcommand)
    throw new BuildError(paths.length <= 2 && !paths.join().includes(':') ? 'input' : 'usage', subcommand);
  const gap = paths.findIndex((path, at) => at > 0 && (paths[at - 1].endsWith(':') || path.startsWith(':')));
  if (gap > 0) {
    const joined = paths.slice(gap - 1, paths[gap] === ':' ? gap + 2 : gap + 1).join('');
    throw usageError(`A mapping has no blank beside its ":". Write ${shown(joined)}.`);
  }
  const isSeveral = (path: string): boolean =>
    path !== STANDARD_INPUT && (isGlob(path, workingFolder) || isFolder(resolve(workingFolder, path)));
  const plain = paths.filter((path, index) => parted[index].length === 1 && !isSeveral(path));
  if (plain.length === paths.length) return [plainMapping(line)];

  const other = shown(paths.find((path) => !plain.includes(path)));
  if (flags.stdin) throw usageError(`--stdin takes one output file, which ${other} is not.`);
  if (plain.length === 0) return severalMappings(line, parted);
  const meant = paths.length === 2 && !paths.join().includes(':') ? mappingMeantBy(paths, workingFolder) : undefined;
  const advice = `, as in ${meant ? shown(meant) : 'main.scss:main.css or scss:css'}`;
  throw usageError(
    `${shown(plain[0])} cannot stand alone beside ${other}. Join each input to its output by ":"${advice}.`,
  );
}

/** Undefined if the command line names none, which leaves them to the config. */
export function targetsOf(line: CommandLine): LayerTarget[] | undefined {
  if (line.paths.length === 0 && !line.flags.stdin) return undefined;
  return mappingsOf(line).map((mapping) => ({ ...mapping, options: {} }));
}
