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
 * `last` suits the last of many: it replays as `files` does, and keeps as little as `calls`.
 * `eager` remembers even what does not pay, for tests.
 */
export type Reuse = 'none' | 'calls' | 'files' | 'last' | 'all' | 'eager';

/** Told of each function, mixin, content block and file as evaluation enters and leaves it. */
export interface Profiler {
  /** `name` is as in a trace. `line` and `column` are zero-based, and are those of the declaration. */
  enter(name: string, url: string | undefined, line: number, column: number): void;
  leave(): void;
}

/** Bytes of which only the ranges that were loaded mean anything. */
export interface LazyBytes {
  readonly bytes: Uint8Array;
  /** False if that range is damaged or gone. */
  load(start: number, end: number): boolean;
}

/** Where checkpoints rest between processes. Nothing here throws. */
export interface CheckpointStore {
  /** Bytes that were put under the key by this version of the engine, and are undamaged. */
  get(key: string): Uint8Array | undefined;
  /** The same, for bytes of which only a part may be needed. */
  open(key: string): LazyBytes | undefined;
  put(key: string, bytes: Uint8Array): void;
  hash(text: string): string;
  /**
   * Of the bytes that the host gave for the file in this compile, or else would give. The result depends on the file as
   * if it had been read. Undefined if it cannot be read.
   */
  hashOfFile(path: HostPath): string | undefined;
}

export interface CheckpointOptions {
  readonly store: CheckpointStore;
  /** Tells the entry from the others of its project, and is the same wherever the project lies. */
  readonly name: string | undefined;
  /** Store and resume wherever that is possible, however small the work. For tests. */
  readonly eager?: boolean;
  /** False leaves `sourcesContent` empty for the files that a checkpoint spared from being read. Default true. */
  readonly needsSourceTexts?: boolean;
}

/** Where a compile resumed, or why it did not. */
export type Resumption =
  /** `after` is the last file whose load was restored, or the entry itself if there was none. */
  | { readonly kind: 'resumed'; readonly after: string | undefined }
  | { readonly kind: 'nothing-stored' }
  /** Too little work comes before the first difference, which is in this file, or else in where a load leads. */
  | { readonly kind: 'changed-early'; readonly url: string | undefined }
  /** The rest of the entry has an error, or needs what the checkpoint lacks. */
  | { readonly kind: 'fell-back' }
  /** The compiler has other entries or edits to serve, and they share more work in memory. */
  | { readonly kind: 'in-memory' }
  | { readonly kind: 'host-functions' };

/** A set of files. */
export interface PathFilter {
  /** Filters with equal keys match the same files of a project. */
  readonly key: string;
  matches(path: HostPath): boolean;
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
  /** As `quietDeps`, for these files. */
  readonly quietPaths?: PathFilter;
  /** `random()` and `unique-id()` follow from this. */
  readonly seed?: string;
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
  /** Resume from work that an earlier process stored, and store this compile's. Ignored if `reuse` is `none`. */
  readonly checkpoints?: CheckpointOptions;
  /** The entry is evaluated once, and printed once for each of these. */
  readonly outputs: readonly PrintOptions[];
}

export type LoadKind = 'use' | 'forward' | 'import' | 'load-css' | 'load';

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
  /** `random()` or `unique-id()` ran, so unless there is a seed another compile may give other CSS. */
  readonly random: boolean;
  /** Set if checkpoints were looked for. */
  readonly resumption?: Resumption;
}

export type CompileResult =
  | (Outcome & { readonly ok: true; readonly outputs: readonly Printed[] })
  | (Outcome & { readonly ok: false; readonly error: Diagnostic; readonly cause: unknown });
