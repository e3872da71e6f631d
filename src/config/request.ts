// What the settings ask to have built, as plain data. Every path here is absolute, in the platform's own form.
import type { ProjectLanguage } from '../engine/diagnostics.js';
import type { Syntax } from '../engine/host.js';
import type { CheckedOptions, Glob } from '../options/for-engine.js';
import type { BuildSettings } from '../options/table.js';

/** The options of one target. Those that decide which targets there are stand in its `TargetSpec`. */
export type TargetOptions = Omit<CheckedOptions, 'extension' | 'exclude'> & {
  /** In a monorepo whose projects differ in their language level. */
  readonly projectLanguages?: readonly ProjectLanguage[];
};

export type TargetInput =
  /** `syntax` overrides the one that the extension implies. */
  | { readonly kind: 'file'; readonly path: string; readonly syntax?: Syntax }
  /** Every `.scss`, `.sass` and `.css` file below it whose name does not start with `_`. */
  | { readonly kind: 'folder'; readonly path: string }
  /** A folder if `path` is one when the build looks, and otherwise a file. */
  | { readonly kind: 'path'; readonly path: string }
  /** `pattern` has `/` between parts and is relative to `base`. Outputs mirror what lies below its fixed start. */
  | { readonly kind: 'glob'; readonly base: string; readonly pattern: string }
  | { readonly kind: 'stdin'; readonly bytes: Uint8Array; readonly syntax: Syntax };

/** One mapping. It expands to any number of targets. */
export interface TargetSpec {
  readonly input: TargetInput;
  /**
   * A file for a file or standard input, where undefined means standard output.
   * A folder for a folder or a glob, where undefined means beside each source.
   */
  readonly output: string | undefined;
  /** Of the outputs of a folder or a glob. Default `.css`. */
  readonly extension?: string;
  readonly exclude?: readonly Glob[];
  readonly options: TargetOptions;
}

export function runsUserCode({ plugins, postcss }: TargetOptions): boolean {
  return !!postcss || !!plugins?.length;
}

/** `paths` are the files and folders, present or not, whose content or listing decided the answer. */
export type Reloaded =
  | { readonly ok: true; readonly targets: readonly TargetSpec[]; readonly paths: readonly string[] }
  | { readonly ok: false; readonly message: string; readonly paths: readonly string[] };

/** All that the config, the flags and the environment decide. The options of the whole build have their own names. */
export interface ConfiguredBuild extends Omit<BuildSettings, 'cache' | 'cacheDir'> {
  readonly targets: readonly TargetSpec[];
  /** Paths in the cache are relative to this: the root config's folder, else the working folder. */
  readonly root: string;
  /** Paths in messages are relative to this. */
  readonly workingFolder: string;
  /** Undefined keeps no cache. */
  readonly cacheFolder: string | undefined;
  /** Reads the config again. A watcher calls it at the start, and then whenever one of its `paths` changes. */
  readonly reload?: () => Reloaded | Promise<Reloaded>;
}

export function usesRemoteCache({ remoteCache = 'off' }: ConfiguredBuild): boolean {
  return remoteCache !== 'off';
}
