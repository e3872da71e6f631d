// Sources of stylesheets besides load paths. URLs are strings. What an importer throws becomes an error at the load.
import type { Syntax } from '../source/file.js';

export interface ImportContext {
  readonly fromImport: boolean;
  /** The canonical URL of the file with the load, where the importer may know it. */
  readonly containingUrl: string | undefined;
  /** The same URL, for a wrapper that only passes it on. Reading `containingUrl` stops the answer from being shared. */
  readonly unreadContainingUrl: string | undefined;
}

export interface ImportedText {
  readonly contents: string;
  readonly syntax: Syntax;
  readonly sourceMapUrl?: string;
}

export interface CustomImporter {
  readonly kind: 'custom';
  readonly nonCanonicalSchemes: readonly string[];
  canonicalize(url: string, context: ImportContext): string | undefined;
  load(canonicalUrl: string): ImportedText | undefined;
}

/** Redirects a load to a `file:` URL, which is then completed and read through the host. */
export interface FileImporter {
  readonly kind: 'file';
  findFileUrl(url: string, context: ImportContext): string | undefined;
}

/** Resolves `pkg:` URLs as Node does. */
export interface PackageImporter {
  readonly kind: 'package';
  /** Where the search starts for a stylesheet that is not a file. A `HostPath`. */
  readonly entryFolder: string;
}

/** A load path that takes its turn among the importers. Those in `loadPaths` come after them all. */
export interface FolderImporter {
  readonly kind: 'folder';
  /** A `HostPath`. */
  readonly path: string;
}

/** Text, by default under the URL that was asked for; or a path with forward slashes, to be completed and read. */
export type LegacyImport =
  | { readonly contents: string; readonly url: string | undefined }
  | { readonly path: string; readonly isAbsolute: boolean };

/** See `legacy-importer.ts`. Checking a reused file would ask it twice, so compile with `reuse: 'calls'` at most. */
export interface LegacyImporter {
  readonly kind: 'legacy';
  resolve(url: string, containingUrl: string | undefined, fromImport: boolean): LegacyImport | undefined;
}

export type Importer = CustomImporter | FileImporter | PackageImporter | FolderImporter | LegacyImporter;
