// From the words of the command line to checked flags, settings and paths.
import { parseArgs } from 'node:util';
import { SettingProblem, shown } from '../options/problem.js';
import { readLayer, type Layer } from '../config/settings.js';
import { readValue } from '../config/values.js';
import { BuildError } from '../config/build-error.js';
import { COMMAND_FLAGS, flagName, FLAGS, type CommandFlags, type Flag, type FlagKey } from './flags.js';
import { hintForSwitchValue, hintForUnknownFlag } from './hints.js';

export interface CommandLine {
  readonly workingFolder: string;
  readonly flags: CommandFlags;
  /** The options that the config also has. */
  readonly overrides: Layer;
  /** Every flag that was given, with its value as a config would write it. */
  readonly given: Readonly<Partial<Record<FlagKey, unknown>>>;
  readonly paths: readonly string[];
}

/** Dart Sass takes this to test its own asynchronous evaluator. It changes no result. */
const IGNORED = ['async', 'no-async'];

export function usageError(message: string): BuildError {
  return new BuildError('usage', message);
}

function valueOf({ type }: Flag, text: string, earlier: unknown): unknown {
  const list = (earlier ?? []) as string[];
  if (type.kind === 'paths' || type.kind === 'globs') return [...list, text];
  if (type.kind === 'deprecations') return [...list, ...text.split(',')];
  return type.kind === 'number' && /^-?[\d.]+$/.test(text) && !Number.isNaN(Number(text)) ? Number(text) : text;
}

function readWords(words: readonly string[]): Pick<CommandLine, 'given' | 'paths'> {
  const given: Partial<Record<FlagKey, unknown>> = {};
  const paths: string[] = [];
  const options: Record<string, { type: 'boolean' | 'string'; short?: string }> = {};
  for (const { name, short, type } of FLAGS) {
    options[name] = { type: type.kind === 'boolean' ? 'boolean' : 'string' };
    if (short) options[name].short = short;
  }
  // `-:out.css` maps standard input, and must not be taken for a group of short flags.
  const args = words.map((word) => (word.startsWith('-:') ? '-' : word));
  // Not strict, as the mistakes are reported here, with hints.
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') paths.push(words[token.index]);
    if (token.kind !== 'option' || IGNORED.includes(token.name)) continue;
    const { name, rawName } = token;
    const value = token.inlineValue === false ? words[token.index + 1] : token.value;
    const flag = FLAGS.find((flag) => flag.name === name || (flag.negatable && `no-${flag.name}` === name));
    if (!flag) throw usageError(`There is no flag ${shown(rawName)}. ${hintForUnknownFlag(rawName)}`);
    const negated = flag.name !== name;
    if (negated || flag.type.kind === 'boolean') {
      if (value !== undefined)
        throw usageError(`${rawName} takes no value. ${hintForSwitchValue(flag, negated, value)}`);
      given[flag.key] = flag.inverted ? negated : !negated;
    } else {
      if (value === undefined) throw usageError(`${rawName} needs a value: ${flag.flag.replace(/^-\w /, '')}.`);
      given[flag.key] = valueOf(flag, value, given[flag.key]);
    }
  }
  return { given, paths };
}

/** Throws a `BuildError` for a flag that is unknown or has a wrong value. */
export function parseCommandLine(words: readonly string[], workingFolder: string): CommandLine {
  const { given, paths } = readWords(words);
  const flags: Record<string, unknown> = {};
  const settings: Record<string, unknown> = {};
  try {
    for (const [key, value] of Object.entries(given)) {
      if (!Object.hasOwn(COMMAND_FLAGS, key)) settings[key] = value;
      else if (value === false) flags[key] = false;
      else flags[key] = readValue(COMMAND_FLAGS[key as keyof CommandFlags].type, value, [key], workingFolder);
    }
    return { workingFolder, flags, overrides: readLayer(settings, workingFolder), given, paths };
  } catch (error) {
    throw asUsageError(error);
  }
}

/** A `SettingProblem` in terms of the flags. Any other error is returned as it is. */
export function asUsageError(error: unknown): unknown {
  return error instanceof SettingProblem ? usageError(error.sentence(flagName)) : error;
}
