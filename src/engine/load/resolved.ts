// The two stages of a load: a URL is resolved to a canonical one, and that is read and parsed.
import type { DeprecationId } from '../source/deprecations.js';
import type { Syntax } from '../source/file.js';
import type { Stylesheet } from '../ast/statements.js';
import type { HostPath } from './host.js';
import type { CustomImporter, Importer } from './importer.js';
import type { Folder } from './locations.js';

export interface FileSource {
  readonly kind: 'file';
  readonly path: HostPath;
  readonly syntax: Syntax;
  readonly folder: Folder;
}

/** Text that came with the answer to a load. */
export interface TextSource {
  readonly kind: 'text';
  readonly text: string;
  readonly syntax: Syntax;
  readonly folder: Folder | undefined;
}

export interface Resolved {
  readonly url: string;
  /** It came through a load path or an importer, or from a stylesheet that did. */
  readonly isDependency: boolean;
  /** To be reported at the load. */
  readonly deprecation: { readonly id: DeprecationId; readonly message: string } | undefined;
  readonly source: FileSource | TextSource | CustomImporter;
}

export interface LoadedSheet {
  readonly url: string | undefined;
  readonly sheet: Stylesheet;
  readonly isDependency: boolean;
  /** Where its relative loads are looked for, if that is on the host. */
  readonly folder: Folder | undefined;
  /** What resolves its relative loads otherwise. */
  readonly importer: Importer | undefined;
  /** `folder` is only the working folder, standing in for the folder that standard input lacks. */
  readonly folderIsFallback: boolean;
}
