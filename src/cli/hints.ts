// Advice for command lines that are nearly right. Whatever a hint suggests must itself work.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { isFolder } from '../config/mapping.js';
import { isGlob } from '../config/glob.js';
import { didYouMean, shown } from '../options/problem.js';
import { FLAGS, type Flag } from './flags.js';

/** Flags of node-sass and of other tools whose names are too far from ours for a guess. */
const KNOWN_ELSEWHERE: Readonly<Record<string, string>> = {
  '--include-path': 'Did you mean "--load-path"?',
  '--output-style': 'Did you mean "--style"?',
  '--minify': 'Did you mean "--style=compressed"?',
  '--compress': 'Did you mean "--style=compressed"?',
  '--compressed': 'Did you mean "--style=compressed"?',
  '--source-map-embed': 'Did you mean "--embed-source-map"?',
  '--source-map-contents': 'Did you mean "--embed-sources"?',
  '--output': 'Name the output in a mapping, as in src:dist.',
  '--out': 'Name the output in a mapping, as in src:dist.',
  '--out-dir': 'Name the output in a mapping, as in src:dist.',
  '-o': 'Name the output in a mapping, as in src:dist.',
  '--recursive': 'A folder is always built whole, so leave it out.',
  '-r': 'A folder is always built whole, so leave it out.',
  '-v': 'Did you mean "--version"?',
};

/** What other tools have as subcommands, and the flag that does the same here. */
const SUBCOMMANDS: Readonly<Record<string, string | undefined>> = {
  build: undefined,
  compile: undefined,
  ...Object.fromEntries(['watch', 'init', 'clean', 'check', 'help', 'version'].map((name) => [name, `--${name}`])),
};

export function hintForUnknownFlag(written: string): string {
  if (Object.hasOwn(KNOWN_ELSEWHERE, written)) return KNOWN_ELSEWHERE[written];
  const name = written.replace(/^-+/, '');
  const opposite = FLAGS.find((flag) => `no-${flag.name}` === name);
  if (opposite) return `To do without --${opposite.name}, leave it out.`;
  const names = FLAGS.flatMap(({ name, negatable }) => (negatable ? [name, `no-${name}`] : [name]));
  return didYouMean(name, names).trim().replace('"', '"--') || 'See --help.';
}

/** For a switch that was given a value, as in `--source-map=false`. */
export function hintForSwitchValue({ name, negatable }: Flag, negated: boolean, value: string): string {
  const saysNo = /^(false|no|off|none|0)$/i.test(value);
  if (saysNo === negated) return `Write --${name}.`;
  return negatable ? `Write --no-${name}.` : 'Leave it out.';
}

/** For a first path that is a subcommand elsewhere, and is no file here. */
export function hintForSubcommand(word: string | undefined, workingFolder: string): string | undefined {
  if (word === undefined || !Object.hasOwn(SUBCOMMANDS, word) || existsSync(resolve(workingFolder, word))) return;
  const flag = SUBCOMMANDS[word];
  return `There is no file ${shown(word)}, and sassbuild has no subcommands. ${flag ? `Write ${flag}` : 'Leave the word out'}.`;
}

/** The mapping that two paths were probably meant as, if it would work. */
export function mappingMeantBy([input, output]: readonly string[], workingFolder: string): string | undefined {
  const isSeveral = isGlob(input, workingFolder) || isFolder(resolve(workingFolder, input));
  if (isSeveral) return /\.(s[ac]|c)ss$/.test(output) ? undefined : `${input}:${output}`;
  return isFolder(resolve(workingFolder, output)) ? `${input}:${output.replace(/[\\/]?$/, '/')}` : undefined;
}
