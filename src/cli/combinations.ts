// The flags that cannot be given together. Those of Dart Sass are refused exactly when it refuses them.
import type { LayerTarget } from '../config/settings.js';
import { usageError, type CommandLine } from './arguments.js';
import { flagName, type FlagKey } from './flags.js';

/** Each is a job of its own. */
const MODES: readonly FlagKey[] = ['interactive', 'init', 'toScss', 'watch', 'check', 'affected', 'graph', 'digest'];

const MAP_DETAILS: readonly FlagKey[] = ['sourceMapUrls', 'sourceMapIncludeSources', 'embedSourceMap'];
const ABOUT_A_BUILD: readonly FlagKey[] = ['update', 'explain', 'depfile', 'profile', 'verify'];

/** For each flag, those that mean nothing beside it. */
const EXCLUDES: Readonly<Partial<Record<FlagKey, readonly FlagKey[]>>> = {
  interactive: [...ABOUT_A_BUILD, 'json', 'clean'],
  init: [...ABOUT_A_BUILD, 'json', 'clean', 'stdin'],
  toScss: [...ABOUT_A_BUILD, 'json', 'clean'],
  affected: [...ABOUT_A_BUILD, 'json', 'clean'],
  graph: [...ABOUT_A_BUILD, 'json', 'clean'],
  digest: [...ABOUT_A_BUILD, 'json', 'clean', 'stdin'],
  switch: [...MODES.filter((mode) => mode !== 'check'), ...ABOUT_A_BUILD, 'json', 'clean', 'stdin'],
  migrate: [...MODES.filter((mode) => mode !== 'check'), ...ABOUT_A_BUILD, 'switch', 'json', 'clean', 'stdin'],
  watch: ['stdin', 'depfile', 'profile'],
  check: ['depfile', 'profile', 'clean'],
  update: ['stdin'],
};

/** The shell prints no stylesheet, so these are refused even in their `--no-` form. */
const NOT_IN_THE_SHELL: readonly FlagKey[] = ['stdin', 'indented', 'style', 'sourceMap', ...MAP_DETAILS];
const ONLY_WITH_WATCH: readonly FlagKey[] = ['poll', 'pollInterval', 'exitOnStdinClose'];
const ONLY_FOR_FILES: readonly FlagKey[] = ['update', 'watch', 'check', 'affected', 'digest', 'depfile', 'explain'];

function refuseTogether(first: string, second: FlagKey | undefined): void {
  if (second) throw usageError(`${flagName(second)} cannot be used with ${first}.`);
}

export function refuseFlagCombinations({ given }: CommandLine): void {
  const isGiven = (key: FlagKey): boolean => given[key] !== undefined;
  const isOn = (key: FlagKey): boolean => isGiven(key) && given[key] !== false;

  const [mode, otherMode] = MODES.filter(isOn);
  if (mode) refuseTogether(flagName(mode), otherMode);
  for (const [key, excluded] of Object.entries(EXCLUDES)) {
    if (isOn(key as FlagKey)) refuseTogether(flagName(key), excluded.find(isOn));
  }
  if (given.interactive) refuseTogether('--interactive', NOT_IN_THE_SHELL.find(isGiven));
  if (given.sourceMap === false) refuseTogether('--no-source-map', MAP_DETAILS.find(isGiven));
  const needsWatch = given.watch || given.init ? undefined : ONLY_WITH_WATCH.find(isGiven);
  if (needsWatch) throw usageError(`${flagName(needsWatch)} is for watching. Add --watch.`);
}

export function refuseTargetCombinations({ given }: CommandLine, targets: readonly LayerTarget[]): void {
  if (given.watch && targets.some(({ input }) => input.kind === 'stdin')) {
    throw usageError('Standard input cannot be watched. Name a file.');
  }
  if (given.migrate) {
    if (!targets.some(({ input }) => input.kind === 'stdin')) return;
    throw usageError('Standard input cannot be migrated. Name a file.');
  }
  const printing = targets.some(({ input, output }) => !output && (input.kind === 'file' || input.kind === 'stdin'));
  if (!printing) return;

  const needsFile = ONLY_FOR_FILES.find((key) => given[key]);
  if (needsFile) throw usageError(`${flagName(needsFile)} needs an output file, as in input.scss:output.css.`);
  if (given.sourceMapUrls === 'relative') {
    throw usageError('--source-map-urls=relative needs an output file for the URLs to be relative to.');
  }
  const needsMap = (['sourceMap', 'sourceMapUrls', 'sourceMapIncludeSources'] as const).find((key) => given[key]);
  if (needsMap && !given.embedSourceMap) {
    throw usageError(`${flagName(needsMap)} needs an output file, or --embed-source-map to put the map in the CSS.`);
  }
}

/** A request of Bazel's is a build that ends, and standard input carries the requests. */
export function refuseInWorker({ given }: CommandLine, targets: readonly LayerTarget[]): void {
  const others: readonly FlagKey[] = [
    'watch',
    'interactive',
    'init',
    'toScss',
    'switch',
    'migrate',
    'embedded',
    'help',
    'version',
  ];
  refuseTogether(
    '--persistent_worker',
    others.find((key) => given[key]),
  );
  if (targets.some(({ input }) => input.kind === 'stdin')) throw usageError('A worker cannot read standard input.');
}
