// What a compile takes and gives.
import type { Printed, PrintOptions } from './css/options.js';
import type { LanguageOptions } from './load/file-levels.js';
import type { Host, HostPath } from './load/host.js';
import type { Importer } from './load/importer.js';
import type { DeprecationId } from './source/deprecations.js';
import type { Diagnostic } from './source/diagnostic.js';
import type { Syntax } from './source/file.js';
import type { BuiltInBody } from './values/built-in.js';

export type Entry =
  | { readonly kind: 'file'; readonly path: HostPath }
  | {
      readonly kind: 'text';
      /** Bytes are decoded as a file's are. */
      readonly text: string | Uint8Array;
      readonly syntax: Syntax;
      readonly url?: string;
      /** Resolves the entry's relative loads. Without it, a `file:` URL resolves them through the host. */
      readonly importer?: Importer;
      /** Standard input finds files in the working folder, with the `fs-importer-cwd` deprecation. */
      readonly fallbackFolder?: HostPath;
    };

/** A function of the host program. Its results are never reused. */
export interface HostFunction {
  /** Such as `sum($a, $b: 1)`. */
  readonly signature: string;
  readonly run: BuiltInBody;
}

/**
 * How much earlier work a compile may replay. The result is the same in every mode.
 * `calls` suits one entry, `files` many entries that are each compiled once, and `all` entries that are edited.
 * `eager` remembers even what does not pay, for tests.
 */
export type Reuse = 'none' | 'calls' | 'files' | 'all' | 'eager';

/** Told of each function, mixin, content block and file as evaluation enters and leaves it. */
export interface Profiler {
  /** `name` is as in a trace. `line` and `column` are zero-based, and are those of the declaration. */
  enter(name: string, url: string | undefined, line: number, column: number): void;
  leave(): void;
}

export interface CompileOptions extends LanguageOptions {
  readonly host: Host;
  /** Paths in messages are relative to this. */
  readonly workingFolder?: HostPath;
  readonly loadPaths?: readonly HostPath[];
  /** Asked before the load paths. */
  readonly importers?: readonly Importer[];
  readonly functions?: readonly HostFunction[];
  /** Resolve `~name` and bare names from the importing file's real `node_modules`. */
  readonly resolveNodeModules?: boolean;
  /** Let `@import "parts/*"` load each match, in name order. */
  readonly globImports?: boolean;
  /** The JavaScript API's rule: without a load path, not even a file may load an absolute `file:` URL. */
  readonly fileUrlsNeedLoadPath?: boolean;
  /** SCSS that runs before the entry, in its scope. */
  readonly preludes?: readonly string[];
  /** Drop warnings and `@debug`. Fatal deprecations still fail. */
  readonly quiet?: boolean;
  readonly quietDeps?: boolean;
  /** Report every deprecation warning, not only the first five of each id. */
  readonly verbose?: boolean;
  readonly fatalDeprecations?: readonly DeprecationId[];
  readonly silenceDeprecations?: readonly DeprecationId[];
  readonly futureDeprecations?: readonly DeprecationId[];
  /** Gets each warning and `@debug` as it happens. They are in the result as well. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
  /** Polled every few milliseconds. A message ends the compile with that error, at the place that it had reached. */
  readonly interrupt?: () => string | undefined;
  /** Default `all`. */
  readonly reuse?: Reuse;
  readonly profiler?: Profiler;
  /** The entry is evaluated once, and printed once for each of these. */
  readonly outputs: readonly PrintOptions[];
}

export type LoadKind = 'use' | 'forward' | 'import' | 'load-css';

/** Between canonical URLs. */
export interface LoadEdge {
  readonly from: string | undefined;
  readonly to: string;
  readonly kind: LoadKind;
}

interface Outcome {
  /** Warnings and `@debug`, in order. */
  readonly diagnostics: readonly Diagnostic[];
  /** The entry first. */
  readonly loadedUrls: readonly string[];
  /** Without repeats. A long-lived compiler gives the same object for the same edge. */
  readonly edges: readonly LoadEdge[];
  /** `random()` or `unique-id()` ran, so another compile may give other CSS. */
  readonly random: boolean;
}

export type CompileResult =
  | (Outcome & { readonly ok: true; readonly outputs: readonly Printed[] })
  | (Outcome & { readonly ok: false; readonly error: Diagnostic; readonly cause: unknown });
