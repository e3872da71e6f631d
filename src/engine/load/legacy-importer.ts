// The importer of `render()` and `renderSync()`, which follows the rules of node-sass. It is asked at every load,
// and may give other text for the same name each time. It comes after an absolute path that exists.
import { ScriptError } from '../source/errors.js';
import type { LegacyImporter } from './importer.js';
import type { FileFinder, Folder } from './locations.js';
import type { LoadedSheet, Resolved } from './resolved.js';
import { isFileUrl, joinPath, urlToPath } from './urls.js';

export interface LegacyLoad {
  readonly written: string;
  readonly from: LoadedSheet;
  readonly forImport: boolean;
}

export function resolveLegacy(
  importer: LegacyImporter,
  { written, from, forImport }: LegacyLoad,
  finder: FileFinder,
  loadPaths: readonly Folder[],
): Resolved | undefined {
  const { url, scheme, path } = finder.locations.request(written);
  const absolutePath = scheme === 'file' ? urlToPath(url) : path?.startsWith('/') ? path : undefined;
  const onDisk = absolutePath === undefined ? undefined : finder.findPath(absolutePath, forImport);
  if (onDisk !== undefined) return from.isDependency ? onDisk.asDependency : onDisk.asOwn;

  // Only `@import` keeps the spelling, and even there a Windows path becomes a URL.
  const answer = importer.resolve(scheme === 'file' || !forImport ? url : written, from.url, forImport);
  if (answer === undefined) return undefined;
  if ('contents' in answer) {
    const name = answer.url ?? url;
    const file = isFileUrl(name) ? finder.locations.file(urlToPath(name)) : undefined;
    const source = {
      kind: 'text',
      text: answer.contents,
      syntax: file?.syntax ?? 'scss',
      folder: file?.folder,
    } as const;
    return { url: name, isDependency: true, deprecation: undefined, source };
  }
  const folders = from.folder === undefined ? loadPaths : [from.folder, ...loadPaths];
  for (const base of answer.isAbsolute ? [undefined] : folders) {
    const file = finder.findPath(base === undefined ? answer.path : joinPath(base.path, answer.path), forImport);
    if (file !== undefined) return file.asDependency;
  }
  throw new ScriptError(`Cannot find the stylesheet "${answer.path}", which an importer gave for "${written}".`);
}
