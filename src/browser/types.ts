// The public types of `sassbuild/browser`. Paths have `/` between parts, and count from the root of the files in memory.
import type { FrontEndSettings } from '../options/table.js';

export interface CompilerOptions {
  /** Compile in a Web Worker of this compiler's own, so that the page stays responsive. Default false. */
  worker?: boolean;
  /** The folder on a server that holds the files which are not in memory. */
  baseUrl?: string | URL;
  /** Asked about a load that is not beside its stylesheet, before the load paths. */
  importer?: Importer;
}

/** `url` is as the stylesheet wrote it, and `from` is that stylesheet's path. Null passes. */
export type Importer = (
  url: string,
  from: string,
) => ImporterResult | null | undefined | PromiseLike<ImporterResult | null | undefined>;

/**
 * With `contents`, a stylesheet for this compile alone, whose `path` names it and gives its syntax.
 * Without, the `path` to load in its place, which may leave out the underscore, the extension and `index`.
 */
export type ImporterResult = { contents: string; path?: string } | { contents?: undefined; path: string };

export interface CompileOptions extends FrontEndSettings<'browser'> {
  /** The seconds after which evaluation ends with an error. Default 300. */
  timeout?: number;
}

export interface StringOptions extends CompileOptions {
  /** Default `scss`. */
  syntax?: 'scss' | 'indented' | 'css';
}

export interface Message {
  /** What is wrong, without the excerpt and the trace. */
  message: string;
  /** The whole text, as the command prints it. */
  formatted: string;
  /** `stdin` for the text of `compileString`. The place is undefined for a remark on the compile as a whole. */
  file: string | undefined;
  /** Counts from 1, as does the column. */
  line: number | undefined;
  column: number | undefined;
}

/** A version 3 source map. */
export interface SourceMap {
  version: 3;
  sourceRoot: string;
  sources: string[];
  names: string[];
  mappings: string;
  sourcesContent?: string[];
}

export interface CompileResult {
  css: string;
  /** Present if the `sourceMap` option was set. */
  sourceMap?: SourceMap;
  /** Each stylesheet that was loaded, the entry first. */
  loadedFiles: string[];
  /** Warnings and `@debug`, in order. */
  warnings: Message[];
}
