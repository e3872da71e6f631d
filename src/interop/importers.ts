// The three kinds of importer that a program may pass.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { checkString } from './checks.js';

export type Syntax = 'scss' | 'indented' | 'css';

/** `T`, or also a promise of it where the compile is asynchronous. */
export type PromiseOr<T, sync extends 'sync' | 'async'> = sync extends 'async' ? T | Promise<T> : T;

export interface CanonicalizeContext {
  /** Whether the load is an `@import`. */
  fromImport: boolean;
  /** The canonical URL of the stylesheet with the load. Null if it has none, or the loaded URL may be canonical. */
  containingUrl: URL | null;
}

export interface ImporterResult {
  contents: string;
  syntax: Syntax;
  /** Names the stylesheet in source maps. By default they hold its text as a `data:` URL. */
  sourceMapUrl?: URL;
}

/** Supplies stylesheets from anywhere. */
export interface Importer<sync extends 'sync' | 'async' = 'sync' | 'async'> {
  /** The one absolute URL that identifies the stylesheet, or null if this importer does not have it. */
  canonicalize(url: string, context: CanonicalizeContext): PromiseOr<URL | null, sync>;
  load(canonicalUrl: URL): PromiseOr<ImporterResult | null, sync>;
  /** Schemes that `canonicalize` never returns. Loads that use them get a `containingUrl`. */
  nonCanonicalScheme?: string | string[];
  findFileUrl?: never;
}

/** Redirects loads to the disk. */
export interface FileImporter<sync extends 'sync' | 'async' = 'sync' | 'async'> {
  /** A `file:` URL, which may leave out the underscore, the extension and `index`. Null passes. */
  findFileUrl(url: string, context: CanonicalizeContext): PromiseOr<URL | null, sync>;
  canonicalize?: never;
}

/** Resolves `pkg:` URLs as Node resolves packages. */
export class NodePackageImporter {
  readonly #folder: string;

  /** The search starts in `entryPointDirectory` for stylesheets that are not files. Default: the main script's. */
  constructor(entryPointDirectory?: string) {
    this.#folder = path.resolve(
      checkString('The folder of a NodePackageImporter', entryPointDirectory ?? mainScriptFolder()),
    );
  }

  /** @internal */
  get folder(): string {
    return this.#folder;
  }
}

function mainScriptFolder(): string {
  // Only a CommonJS script is `require.main`.
  const script = createRequire(import.meta.url).main?.filename ?? process.argv.at(1);
  if (script === undefined) {
    throw new Error('This process has no main script to find packages from. Pass a folder to NodePackageImporter.');
  }
  return path.dirname(fs.existsSync(script) ? fs.realpathSync(script) : script);
}
