// The options, callbacks and results of the legacy API, which Sass took over from node-sass.
import type { Language } from '../../engine/diagnostics.js';
import type { NodePackageImporter } from '../../interop/importers.js';
import type { DeprecationOrId, DeprecationSelector } from '../deprecations.js';
import type { Logger } from '../logger.js';
import type { NodeBuffer } from './node-buffer.js';
import type {
  LegacyBoolean,
  LegacyColor,
  LegacyList,
  LegacyMap,
  LegacyNull,
  LegacyNumber,
  LegacyString,
} from './values.js';

export type LegacyValue =
  LegacyNull | LegacyNumber | LegacyString | LegacyBoolean | LegacyColor | LegacyList | LegacyMap;

/** The `this` of a legacy function. */
export interface LegacyPluginThis {
  options: {
    /** The object that holds these options. */
    context: LegacyPluginThis;
    file?: string;
    data?: string;
    /** The working folder and each of `includePaths`, joined as `PATH` is. */
    includePaths: string;
    precision: 10;
    style: 1;
    /** 0 for spaces, 1 for tabs. */
    indentType: 1 | 0;
    indentWidth: number;
    linefeed: '\r' | '\r\n' | '\n' | '\n\r';
    result: { stats: { start: number; entry: string } };
  };
}

export interface LegacyImporterThis extends LegacyPluginThis {
  /** Whether the load is an `@import`. */
  fromImport: boolean;
}

/** A path to load in place of the URL, or the SCSS itself. Null passes to the next importer, and an error fails. */
export type LegacyImporterResult = { file: string } | { contents: string } | Error | null;

/** `prev` is the path of the stylesheet with the load, the name that an importer gave it, or `stdin`. */
export type LegacySyncImporter = (this: LegacyImporterThis, url: string, prev: string) => LegacyImporterResult;

/** Returns nothing, and calls `done` when it has the result. */
export type LegacyAsyncImporter = (
  this: LegacyImporterThis,
  url: string,
  prev: string,
  done: (result: LegacyImporterResult) => void,
) => void;

export type LegacyImporter<sync = 'sync' | 'async'> = sync extends 'async'
  ? LegacySyncImporter | LegacyAsyncImporter
  : LegacySyncImporter;

/** Gets one value for each parameter of its signature. */
export type LegacySyncFunction = (this: LegacyPluginThis, ...args: LegacyValue[]) => LegacyValue;

export type LegacyAsyncFunctionDone = (result: LegacyValue | Error) => void;

type TakingDone<Values extends LegacyValue[]> = (
  this: LegacyPluginThis,
  ...args: [...Values, done: LegacyAsyncFunctionDone]
) => void;

type V = LegacyValue;

/** Returns nothing, and calls its last argument when it has the result. */
export type LegacyAsyncFunction =
  | TakingDone<[]>
  | TakingDone<[V]>
  | TakingDone<[V, V]>
  | TakingDone<[V, V, V]>
  | TakingDone<[V, V, V, V]>
  | TakingDone<[V, V, V, V, V]>
  | TakingDone<[V, V, V, V, V, V]>
  | TakingDone<V[]>;

export type LegacyFunction<sync extends 'sync' | 'async'> = sync extends 'async'
  ? LegacySyncFunction | LegacyAsyncFunction
  : LegacySyncFunction;

export interface LegacySharedOptions<sync extends 'sync' | 'async'> {
  /** Folders in which to look for stylesheets, after the working folder and before those in `SASS_PATH`. */
  includePaths?: string[];
  /** Default `space`. */
  indentType?: 'space' | 'tab';
  /** Spaces or tabs for each level. Default 2. */
  indentWidth?: number;
  /** Default `lf`. */
  linefeed?: 'cr' | 'crlf' | 'lf' | 'lfcr';
  /** Leave the link to the source map out of the CSS. */
  omitSourceMapUrl?: boolean;
  /** Where the caller will write the CSS, for the paths in the source map. Nothing is written. */
  outFile?: string;
  /** Default `expanded`. */
  outputStyle?: 'compressed' | 'expanded';
  /** Where the caller will write the source map. `true` means `outFile` with `.map` added, and needs `outFile`. */
  sourceMap?: boolean | string;
  /** Put the text of each source in the map. */
  sourceMapContents?: boolean;
  /** Put the map itself in the CSS, in place of a link. */
  sourceMapEmbed?: boolean;
  /** The map's `sourceRoot`. */
  sourceMapRoot?: string;
  /** Asked in order, after the loading file's own folder and before the working folder. */
  importer?: LegacyImporter<sync> | LegacyImporter<sync>[];
  /** Global functions, by signature: `'sum($a, $b: 1)'`. */
  functions?: Record<string, LegacyFunction<sync>>;
  /** Mark CSS that is not ASCII with `@charset` or a byte-order mark. Default true. */
  charset?: boolean;
  /** Drop the compiler's warnings about stylesheets that came from `importer` or `includePaths`. */
  quietDeps?: boolean;
  /** Deprecations that are errors. A version stands for all that were deprecated by then. */
  fatalDeprecations?: DeprecationSelector;
  /** Deprecations to warn of before they are active. */
  futureDeprecations?: DeprecationOrId | DeprecationOrId[];
  /** The Dart Sass to match, as in `compile()`. */
  language?: Language;
  /** The same for files inside `node_modules`. */
  dependencyLanguage?: Language;
  /** Deprecations not to warn of, such as `legacy-js-api`. */
  silenceDeprecations?: DeprecationOrId | DeprecationOrId[];
  /** Report every deprecation warning, not only the first five of each kind. */
  verbose?: boolean;
  /** Gets warnings and `@debug` in place of standard error. */
  logger?: Logger;
  /** Resolves `pkg:` URLs. */
  pkgImporter?: NodePackageImporter;
}

export interface LegacyFileOptions<sync extends 'sync' | 'async'> extends LegacySharedOptions<sync> {
  /** The path of the stylesheet to compile. */
  file: string;
  data?: never;
}

export interface LegacyStringOptions<sync extends 'sync' | 'async'> extends LegacySharedOptions<sync> {
  /** The text to compile. */
  data: string;
  /** The path that the text counts as having. It need not exist. */
  file?: string;
  /** Read the text as the indented syntax, not as SCSS. */
  indentedSyntax?: boolean;
}

export type LegacyOptions<sync extends 'sync' | 'async'> = LegacyFileOptions<sync> | LegacyStringOptions<sync>;

export interface LegacyResult {
  css: NodeBuffer;
  /** The source map as JSON, if one was asked for. */
  map?: NodeBuffer;
  stats: {
    /** The `file` option, or `data` without one. */
    entry: string;
    /** In milliseconds since 1970. */
    start: number;
    end: number;
    duration: number;
    /** The absolute path of each file that was loaded, and the name of each text that an importer gave. */
    includedFiles: string[];
  };
}

export interface LegacyException extends Error {
  /** What is wrong, with the excerpt and the trace. */
  message: string;
  /** The message, after `Error: `. */
  formatted: string;
  /** Counts from 1, as `column` does. */
  line?: number;
  column?: number;
  /** 1 for an error in a stylesheet, and 3 for any other. */
  status: number;
  /** Names the stylesheet as an importer's `prev` does. */
  file?: string;
}
