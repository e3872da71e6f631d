// Which compiles may share a machine, and so its compiled code and recordings. Every compile option is either in the
// key or listed here with the reason why it need not be, so a new option is a type error until it is placed.
import { languageKey } from '../../load/file-levels.js';
import type { CompileOptions } from '../../options.js';

/** A replay makes each of its loads again, and so sees these as they are now. */
type AboutLoading = 'host' | 'loadPaths' | 'importers' | 'resolveNodeModules' | 'fileUrlsNeedLoadPath';
/** Applied as a warning is shown, whether it is replayed or new. */
type AboutShowing = 'workingFolder' | 'verbose' | 'onDiagnostic';
/** Preludes are evaluated in every compile, and printing has its own key. */
type AroundEvaluation = 'preludes' | 'outputs';
/** These change how evaluation goes, and not what it gives. */
type WithoutEffect = 'interrupt' | 'reuse' | 'profiler' | 'checkpoints';
/** Work that drew a random number is never replayed. */
type AboutChance = 'seed';
/** `languageKey()` stands for these as well as for `language`. */
type WithLanguage = 'dependencyLanguage' | 'projectLanguages';

type Keyed = Exclude<
  keyof CompileOptions,
  AboutLoading | AboutShowing | AroundEvaluation | WithoutEffect | AboutChance | WithLanguage
>;

export function machineKey(options: CompileOptions): string {
  const fields: Record<Keyed, unknown> = {
    language: languageKey(options),
    // A warning that is not wanted is neither compiled nor recorded.
    quiet: options.quiet,
    quietDeps: options.quietDeps,
    quietPaths: options.quietPaths?.key,
    fatalDeprecations: options.fatalDeprecations,
    silenceDeprecations: options.silenceDeprecations,
    futureDeprecations: options.futureDeprecations,
    // Without it, a URL with `*` is an ordinary load, which can be recorded.
    globImports: options.globImports,
    // Calls are bound by signature. The function itself is taken from the present compile.
    functions: options.functions?.map(({ signature }) => signature),
  };
  return JSON.stringify(fields);
}
