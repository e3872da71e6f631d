// What a build tells and gives. Paths are absolute, and diagnostics hold absolute URLs; the reader shortens them.
import type { Diagnostic } from '../../engine/diagnostics.js';
import type { Resumption } from '../../engine/index.js';
import type { Dependencies } from '../../graph/dependencies.js';
import type { Staleness } from '../../graph/staleness.js';

export type TargetStatus =
  /** Compiled in this build. `written` tells whether that changed a file. */
  | 'compiled'
  /** Written from the cache. */
  | 'restored'
  | 'unchanged'
  /** In `check` mode: a build would change an output. */
  | 'stale'
  | 'failed'
  /** Not tried, because another failed under `stopOnError`. */
  | 'skipped';

export type Failure =
  /** Exit code 65. A timeout is one too. */
  | { readonly kind: 'sass'; readonly error: Diagnostic }
  /** The entry cannot be read, or an output cannot be written. Exit code 66. The message names the path. */
  | { readonly kind: 'input' | 'output'; readonly message: string }
  /** Under `verify`: the result differs from a fresh compile's. */
  | { readonly kind: 'verify'; readonly message: string }
  /** A fault of sassbuild itself, or a worker that died. */
  | { readonly kind: 'internal'; readonly message: string; readonly stack: string | undefined };

export interface OutputSize {
  readonly bytes: number;
  /** They add up to less than the whole, as no source gives a `@charset` or the link to the map. */
  readonly sources: readonly { readonly source: string; readonly bytes: number }[];
}

export interface TargetResult {
  /** Undefined for standard input. */
  readonly input: string | undefined;
  /** Undefined for standard output. */
  readonly output: string | undefined;
  readonly status: TargetStatus;
  /** The files that this build replaced or made: the CSS, its map, or an error stylesheet. */
  readonly written: readonly string[];
  /** For standard output: the text to print as it is, also an error stylesheet. */
  readonly stdout: string | undefined;
  /** Undefined when `unchanged` or `skipped`. */
  readonly reason: Staleness | undefined;
  /** Set for the first target of a compile that looked for checkpoints. */
  readonly resumption?: Resumption;
  /** Warnings and `@debug`, in order, also from the cache. Targets of one evaluation share one array. */
  readonly diagnostics: readonly Diagnostic[];
  readonly failure: Failure | undefined;
  readonly milliseconds: number;
  /** In `measure` mode, unless it failed. */
  readonly size?: OutputSize;
  /** Worked out when asked for. A failed entry has them too, as far as it got. */
  readonly dependencies: () => Dependencies;
}

export interface BuildResult {
  /** No target is `failed` or `stale`, and the build does not fail by a warning. */
  readonly ok: boolean;
  /** There was a warning under `failOnWarning`. */
  readonly failsByWarning: boolean;
  /** In a fixed order: by mapping, then by path. A rebuild under watch has only the targets that it affected. */
  readonly targets: readonly TargetResult[];
  readonly milliseconds: number;
}

export type BuildEvent =
  | { readonly type: 'start'; readonly total: number }
  /** A target ended, in any order. */
  | { readonly type: 'progress'; readonly done: number; readonly total: number }
  /** In the fixed order, as soon as it and those before it have ended. */
  | { readonly type: 'target'; readonly result: TargetResult }
  | { readonly type: 'end'; readonly result: BuildResult }
  /** Something to say once that fails nothing, such as a cache that cannot be written. */
  | { readonly type: 'notice'; readonly message: string }
  /** Under watch: the first build has ended. */
  | { readonly type: 'watching'; readonly polling: boolean }
  /** Under watch or `prune`: an output went with its entry. */
  | { readonly type: 'removed'; readonly path: string }
  /** Under watch: the config or the targets are wrong. The last good ones stay in force. */
  | { readonly type: 'problem'; readonly message: string };
