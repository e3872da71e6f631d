// What `build()` and `watch()` take and give. These stand apart from the types of src/builder, which are free to change.
import type { BuildSettings, TargetSettings } from '../options/table.js';
import type { Deprecations } from './deprecations.js';
import type { SourceSpan } from './logger.js';

/** A mapping such as `'themes:public/css'`, or one with options of its own. */
export type Target = string | (TargetSettings & { readonly in: string; readonly out?: string });

/** Every key of `sass.config.json` but `projects`, and these. They outrank the config, as flags do. */
export interface WatchOptions extends TargetSettings, BuildSettings {
  /** Paths are relative to this. Default: the process's working folder. */
  readonly cwd?: string;
  /** The config's path, or false for none. Default: the nearest. */
  readonly config?: string | false;
  /** Built in place of the config's targets. */
  readonly targets?: readonly Target[];
  /** Compile even what is up to date. */
  readonly force?: boolean;
  /** Aborting rejects `build()` with the signal's reason, and closes a watcher. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: BuildEvent) => void;
}

export interface BuildOptions extends WatchOptions {
  /** Write no output. One that a build would change is `stale`. */
  readonly check?: boolean;
  /** Also compile everything afresh, and fail a target whose cached result differs. */
  readonly verify?: boolean;
}

export interface BuildMessage {
  readonly kind: 'error' | 'warning' | 'debug';
  readonly message: string;
  /** The whole text as the command prints it, with its heading, excerpt and trace. */
  readonly formatted: string;
  readonly span: SourceSpan | undefined;
  readonly deprecation: keyof Deprecations | undefined;
}

/** Each end is a path, or the URL of a stylesheet that is not a file. */
export interface Load {
  readonly from: string;
  readonly to: string;
  readonly kind: 'use' | 'forward' | 'import' | 'load-css' | 'load';
}

export interface Dependencies {
  /** Every file that was read, the entry first. */
  readonly files: readonly string[];
  readonly loads: readonly Load[];
  /** Whether writing, creating or removing `path` could change the output. */
  includes(path: string): boolean;
}

/** Paths are absolute. */
export interface TargetResult {
  readonly input: string;
  readonly output: string | undefined;
  /** `restored` is written from the cache, `stale` comes of `check`, and `skipped` of `stopOnError`. */
  readonly status: 'compiled' | 'restored' | 'unchanged' | 'stale' | 'failed' | 'skipped';
  /** Why it was not up to date, in words: `tokens/_size.scss changed`. */
  readonly reason: string | undefined;
  /** The files that this build made or replaced. */
  readonly written: readonly string[];
  /** Warnings and `@debug`, also when they come from the cache. */
  readonly messages: readonly BuildMessage[];
  readonly error: BuildMessage | undefined;
  /** A failed target has them too, as far as it got. */
  dependencies(): Dependencies;
}

export interface BuildResult {
  /** No target is `failed` or `stale`, and under `failOnWarning` none has a warning. */
  readonly ok: boolean;
  /** In a fixed order. A watcher's rebuild has only those that the change affected. */
  readonly targets: readonly TargetResult[];
}

/** Later versions may add types. */
export type BuildEvent =
  | { readonly type: 'start'; readonly total: number }
  | { readonly type: 'target'; readonly result: TargetResult }
  | { readonly type: 'end'; readonly result: BuildResult }
  /** Something that fails nothing, such as a cache that cannot be written. */
  | { readonly type: 'notice'; readonly message: string }
  /** From a watcher, or under `prune`: an output was removed because its entry was. */
  | { readonly type: 'removed'; readonly path: string }
  /** From a watcher: the config has become wrong. The last good one stays in force. */
  | { readonly type: 'problem'; readonly message: string };

export interface Watcher {
  /** Resolves once the watcher has stopped, by `close()` or by its signal. */
  readonly closed: Promise<void>;
  close(): Promise<void>;
}
