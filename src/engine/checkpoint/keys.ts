// The keys under which archives are stored. Each compile option is either in them or listed here with the reason why
// it need not be, so a new option is a type error until it is placed.
import { historyKey } from '../css/print.js';
import type { LoadedSheet } from '../load/loader.js';
import type { CheckpointOptions, CompileOptions } from '../options.js';
import { traitsOf } from './files.js';
import { loadedBy, type TopLevel } from './top-level.js';

/** Each stored load is made again, and its file must have the same text, syntax and language level as before. */
type AboutLoading =
  | 'host'
  | 'loadPaths'
  | 'importers'
  | 'resolveNodeModules'
  | 'fileUrlsNeedLoadPath'
  | 'dependencyLanguage'
  | 'projectLanguages';
/** Applied as a warning is shown, whether it is restored or new. */
type AboutShowing = 'workingFolder' | 'verbose' | 'onDiagnostic';
/** These change how evaluation goes, and not what it gives. */
type WithoutEffect = 'interrupt' | 'reuse' | 'profiler' | 'checkpoints';
/** No checkpoint follows a random number. */
type AboutChance = 'seed';
/** A compile with host functions has no checkpoints. */
type Refused = 'functions';

type Keyed = Exclude<keyof CompileOptions, AboutLoading | AboutShowing | WithoutEffect | AboutChance | Refused>;

export interface Keys {
  /** Of the entry's archive. */
  readonly archive: string;
  /** Of the record that says where the entry last differed from an archive. */
  readonly lastEdit: string;
  /** Of the record that holds the key of the latest archive of any entry that starts as this one does. */
  readonly shared: string | undefined;
}

export function keysOf(
  options: CompileOptions,
  { name, store }: CheckpointOptions,
  { sheet }: LoadedSheet,
  topLevel: TopLevel,
): Keys {
  const fields: Record<Keyed, unknown> = {
    language: sheet.file.level.key,
    quiet: options.quiet,
    quietDeps: options.quietDeps,
    quietPaths: options.quietPaths?.key,
    fatalDeprecations: options.fatalDeprecations,
    silenceDeprecations: options.silenceDeprecations,
    futureDeprecations: options.futureDeprecations,
    globImports: options.globImports,
    preludes: options.preludes,
    outputs: options.outputs.map((print) => historyKey('', print)),
  };
  const common = JSON.stringify([fields, traitsOf(sheet, options)]);
  const keyOf = (...parts: readonly unknown[]): string => store.hash(common + JSON.stringify(parts));
  const firstLoad = topLevel.statements.findIndex((statement) => loadedBy(statement) !== undefined);
  // A prelude may be all that its entries load.
  const start = options.preludes?.length ? '' : firstLoad < 0 ? undefined : topLevel.spell(0, firstLoad + 1);
  return {
    archive: keyOf('archive', name ?? [start]),
    lastEdit: keyOf('last edit', name ?? [start]),
    shared: start === undefined ? undefined : keyOf('shared', start),
  };
}
