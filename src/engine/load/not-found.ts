// The error for a load that nothing resolved: where it was looked for, and what may mend it.
import { ScriptError } from '../source/errors.js';
import type { Importer } from './importer.js';
import type { FileFinder, Request, Stem } from './locations.js';
import { childPath } from './urls.js';

/** A project may have hundreds of load paths. */
const MAX_PLACES_SHOWN = 12;

export interface Search {
  readonly written: string;
  readonly request: Request;
  readonly stems: readonly Stem[];
  readonly importers: readonly Importer[];
  readonly searchedNodeModules: boolean;
}

function placesOf(finder: FileFinder, stem: Stem): string {
  const file = finder.show(childPath(stem.folder, (stem.name.startsWith('_') ? '' : '[_]') + stem.name));
  if (stem.hasExtension) return file;
  return `${file}.{scss,sass,css} and ${finder.show(childPath(stem.path, '[_]index'))}.{scss,sass,css}`;
}

function hintFor({ written, request, stems, importers, searchedNodeModules }: Search): string | undefined {
  if (request.scheme === 'pkg') {
    return importers.some((importer) => importer.kind === 'package')
      ? 'Check that the package is installed, and that it has this stylesheet.'
      : 'A pkg: URL needs --pkg-importer=node, or a NodePackageImporter in the JavaScript API.';
  }
  if (request.scheme !== '' && request.scheme !== 'file') return `No importer resolved this "${request.scheme}:" URL.`;
  if (request.scheme === 'file' && stems.length === 0) return 'An absolute file: URL needs at least one load path.';
  if (written.includes('*')) return 'To load every file that fits a pattern, use @import with --glob-imports.';
  if (written.startsWith('~') && !searchedNodeModules)
    return 'To load "~name" from node_modules, use --resolve-node-modules.';
  if (stems.length === 0 && importers.length === 0) return 'This text is not a file, so give it a URL or a load path.';
  return undefined;
}

export function notFound(finder: FileFinder, search: Search): ScriptError {
  const places = [...new Set(search.stems)].map((stem) => placesOf(finder, stem));
  const hidden = places.splice(MAX_PLACES_SHOWN).length;
  if (hidden > 0) places.push(`${hidden} more load paths`);
  if (search.searchedNodeModules) places.push('the node_modules folders above this file');
  const asked = search.importers.filter((importer) => importer.kind !== 'package').length;
  if (asked > 0) places.push(asked === 1 ? 'the importer' : `${asked} importers`);

  const lines = [`Cannot find the stylesheet "${search.written}".${places.length > 0 ? ' Tried:' : ''}`];
  lines.push(...places.map((place) => `  ${place}`));
  const hint = hintFor(search);
  if (hint !== undefined) lines.push(hint);
  return new ScriptError(lines.join('\n'));
}
