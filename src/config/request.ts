// What a build is asked to do, as plain data. Every path here is absolute, in the platform's own form.
import type { OutputStyle, Profiler } from '../engine/index.js';
import type { DeprecationId } from '../engine/diagnostics.js';
import type { Syntax } from '../engine/host.js';
import type { BuildEvent } from '../builder/shared/events.js';

/** The options that may differ between targets. An absent one has its default. */
export interface TargetOptions {
  /** Nearest first. */
  readonly loadPaths?: readonly string[];
  readonly pkgImporter?: 'node';
  readonly resolveNodeModules?: boolean;
  readonly globImports?: boolean;
  readonly prelude?: string;
  /** Modules that add functions, importers and a prelude. */
  readonly plugins?: readonly string[];
  readonly quiet?: boolean;
  readonly quietDeps?: boolean;
  readonly verbose?: boolean;
  /** Versions are already expanded to their ids. */
  readonly fatalDeprecations?: readonly DeprecationId[];
  readonly silenceDeprecations?: readonly DeprecationId[];
  readonly futureDeprecations?: readonly DeprecationId[];

  readonly style?: OutputStyle;
  /** Default true. */
  readonly charset?: boolean;
  readonly precision?: number;
  readonly indentType?: 'space' | 'tab';
  readonly indentWidth?: number;
  readonly linefeed?: 'lf' | 'crlf' | 'cr' | 'lfcr';
  readonly sourceComments?: boolean;

  /** Default true. Standard output gets a map only with `embedSourceMap`. */
  readonly sourceMap?: boolean;
  /** Default `relative` for a file, and `absolute` for standard output. */
  readonly sourceMapUrls?: 'relative' | 'absolute';
  readonly embedSources?: boolean;
  readonly embedSourceMap?: boolean;
  readonly sourceMapRoot?: string;
  readonly omitSourceMapUrl?: boolean;
  /** Default true for a file, and false for standard output. */
  readonly errorCss?: boolean;
  readonly postcss?: boolean;
}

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

/** A glob with `/` between parts, relative to `base`. */
export interface Exclusion {
  readonly base: string;
  readonly pattern: string;
}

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
  readonly exclude?: readonly Exclusion[];
  readonly options: TargetOptions;
}

/**
 * `write` builds. `check` writes no output, and reports those that are stale.
 * `inspect` writes no output either: it learns what each entry loads, for the graph.
 */
export type BuildMode = 'write' | 'check' | 'inspect';

export function runsUserCode({ plugins, postcss }: TargetOptions): boolean {
  return !!postcss || !!plugins?.length;
}

export interface BuildRequest {
  readonly targets: readonly TargetSpec[];
  /** Paths in the cache are relative to this: the root config's folder, else the working folder. */
  readonly root: string;
  /** Paths in messages are relative to this. */
  readonly workingFolder: string;
  /** Undefined keeps no cache. */
  readonly cacheFolder: string | undefined;
  /** Default `write`. */
  readonly mode?: BuildMode;
  /** Threads that compile, the main one included. Default: the number of cores. */
  readonly jobs?: number;
  /** The time that one entry may take. Default 300. */
  readonly timeoutSeconds?: number;
  readonly force?: boolean;
  readonly verify?: boolean;
  readonly stopOnError?: boolean;
  readonly failOnWarning?: boolean;
  /** Compile every entry on this thread, without the cache or reuse, and tell this of each call. */
  readonly profiler?: Profiler;
  /** Never compile on the calling thread, whose event loop must stay free or whose stack is small. */
  readonly workersOnly?: boolean;
  /** The process ends with this build, so the JavaScript engine may be set for a short run. */
  readonly ownsProcess?: boolean;
  /** Aborting rejects `runBuild` with the signal's reason, and closes a watcher. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: BuildEvent) => void;
}

/** `paths` are the files and folders, present or not, whose content or listing decided the answer. */
export type Reloaded =
  | { readonly ok: true; readonly targets: readonly TargetSpec[]; readonly paths: readonly string[] }
  | { readonly ok: false; readonly message: string; readonly paths: readonly string[] };

export interface WatchRequest extends BuildRequest {
  readonly poll?: boolean;
  readonly pollIntervalMs?: number;
  /** Reads the config again. It is called once at the start, and then whenever one of its `paths` changes. */
  readonly reload?: () => Reloaded | Promise<Reloaded>;
}

export interface Watcher {
  /** Resolves once the first build has ended and changes are being watched, or the watcher was closed. */
  readonly ready: Promise<void>;
  /** Resolves once everything is released. It rejects only if the first targets are refused, with a `BuildError`. */
  readonly closed: Promise<void>;
  close(): Promise<void>;
}
