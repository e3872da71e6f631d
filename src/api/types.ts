// The options and results of the Sass JavaScript API.
import type { FileImporter, Importer, NodePackageImporter, PromiseOr, Syntax } from '../interop/importers.js';
import type { Value } from '../interop/values/value.js';
import type { WrittenValues } from '../options/option.js';
import type { FrontEndSettings } from '../options/table.js';
import type { DeprecationOrId, DeprecationSelector } from './deprecations.js';
import type { Logger } from './logger.js';

/** `nested` and `compact` are the layouts of LibSass. */
export type OutputStyle = NonNullable<FrontEndSettings<'api'>['style']>;

/** Gets one value for each parameter of its signature. What it throws becomes a Sass error at the call. */
export type CustomFunction<sync extends 'sync' | 'async'> = (args: Value[]) => PromiseOr<Value, sync>;

/** The kinds of value that `sass` declares otherwise than a config has them. */
interface ApiValues extends Omit<WrittenValues, 'paths' | 'deprecations'> {
  paths: string[];
  deprecations: DeprecationOrId | DeprecationOrId[];
}

export interface Options<sync extends 'sync' | 'async'> extends Omit<
  FrontEndSettings<'api', ApiValues>,
  'fatalDeprecations'
> {
  /** Draw excerpts in messages with ASCII alone. */
  alertAscii?: boolean;
  /** Colour messages. By default they are coloured when standard output is a terminal. */
  alertColor?: boolean;
  /** Deprecations that are errors. A version stands for all that were deprecated by then. */
  fatalDeprecations?: DeprecationSelector;
  /** Global functions, by signature: `'sum($a, $b: 1)'`. */
  functions?: Record<string, CustomFunction<sync>>;
  /** Asked in order, after the loading file's own folder or importer and before `loadPaths`. */
  importers?: (Importer<sync> | FileImporter<sync> | NodePackageImporter)[];
  /** Gets warnings and `@debug` in place of standard error. */
  logger?: Logger;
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
