// The options and results of the Sass JavaScript API.
import type { Language } from '../engine/diagnostics.js';
import type { FileImporter, Importer, NodePackageImporter, PromiseOr, Syntax } from '../interop/importers.js';
import type { Value } from '../interop/values/value.js';
import type { DeprecationOrId, Version } from './deprecations.js';
import type { Logger } from './logger.js';

/** `nested` and `compact` are the layouts of LibSass. */
export type OutputStyle = 'expanded' | 'compressed' | 'nested' | 'compact';

/** Gets one value for each parameter of its signature. What it throws becomes a Sass error at the call. */
export type CustomFunction<sync extends 'sync' | 'async'> = (args: Value[]) => PromiseOr<Value, sync>;

export interface Options<sync extends 'sync' | 'async'> {
  /** Draw excerpts in messages with ASCII alone. */
  alertAscii?: boolean;
  /** Colour messages. By default they are coloured when standard output is a terminal. */
  alertColor?: boolean;
  /** Mark CSS that is not ASCII with `@charset` or a byte-order mark. Default true. */
  charset?: boolean;
  /** Deprecations that are errors. A version stands for all that were deprecated by then. */
  fatalDeprecations?: (DeprecationOrId | Version)[];
  /** Global functions, by signature: `'sum($a, $b: 1)'`. */
  functions?: Record<string, CustomFunction<sync>>;
  /** Deprecations to warn of before they are active. */
  futureDeprecations?: DeprecationOrId[];
  /** Asked in order, after the loading file's own folder or importer and before `loadPaths`. */
  importers?: (Importer<sync> | FileImporter<sync> | NodePackageImporter)[];
  /** The Dart Sass to match: `1.102` (the default) to `1.109`, or `2`. */
  language?: Language;
  /** The same for files inside `node_modules`. By default `language`, but at most the newest Sass 1. */
  dependencyLanguage?: Language;
  /** Folders in which to look for stylesheets. Those in `SASS_PATH` follow them. */
  loadPaths?: string[];
  /** Gets warnings and `@debug` in place of standard error. */
  logger?: Logger;
  /** Drop the compiler's warnings about stylesheets that came from `importers` or `loadPaths`. */
  quietDeps?: boolean;
  /** Deprecations not to warn of. */
  silenceDeprecations?: DeprecationOrId[];
  /** Put a source map in the result. The CSS gets no link to it. */
  sourceMap?: boolean;
  /** Put the text of each source in the map. */
  sourceMapIncludeSources?: boolean;
  /** The map's `sourceRoot`. */
  sourceMapRoot?: string;
  /** Default `expanded`. */
  style?: OutputStyle;
  /** Report every deprecation warning, not only the first five of each kind. */
  verbose?: boolean;
  /** Digits after the decimal point. Default 10. */
  precision?: number;
  /** Default `space`. */
  indentType?: 'space' | 'tab';
  /** Spaces or tabs for each level. Default 2. */
  indentWidth?: number;
  /** Default `lf`. */
  linefeed?: 'lf' | 'crlf' | 'cr' | 'lfcr';
  /** Put a comment with the line and file of each style rule before it. */
  sourceComments?: boolean;
}

export interface StringOptions<sync extends 'sync' | 'async'> extends Options<sync> {
  /** Default `scss`. */
  syntax?: Syntax;
  /** Resolves the text's relative loads. Without it, a `file:` URL resolves them on disk. */
  importer?: Importer<sync> | FileImporter<sync>;
  /** The text's canonical URL. */
  url?: URL;
}

/** @deprecated Use {@link StringOptions}. */
export type StringOptionsWithImporter<sync extends 'sync' | 'async'> = StringOptions<sync>;
/** @deprecated Use {@link StringOptions}. */
export type StringOptionsWithoutImporter<sync extends 'sync' | 'async'> = StringOptions<sync>;

/** A version 3 source map. */
export interface RawSourceMap {
  /** The number 3. It is declared as `sass` and `source-map-js` declare it, so that maps pass between them. */
  version: string;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  names: string[];
  mappings: string;
  sourcesContent?: string[];
}

export interface CompileResult {
  css: string;
  /** The canonical URL of each stylesheet that was loaded, the entry first. */
  loadedUrls: URL[];
  /** Present if the `sourceMap` option was set. */
  sourceMap?: RawSourceMap;
}
