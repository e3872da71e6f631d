// The loads between two checkpoints. They are all that the work there asked of the outside, so making them again, and
// finding the same files, is the proof that the work would be the same.
import type { Load, Source } from '../evaluate/modules/sources.js';
import type { Loader } from '../load/loader.js';
import type { LoadEdge, LoadKind } from '../options.js';
import { readArchive } from './archive.js';
import { fileOfSource, type FileTable, type SourceId } from './files.js';
import { allLoaded, Cursor, type Data, required, Unusable } from './items.js';

export interface Glob {
  readonly kind: 'glob';
  readonly from: Source;
  readonly url: string;
  readonly matches: readonly string[];
}

/** Any other number stands for a glob. */
const KINDS: readonly LoadKind[] = ['use', 'forward', 'import', 'load-css', 'load'];
const GLOB = 100;
const ABSOLUTE_PATH = /^(?:[/\\]|file:|[a-z]:)/i;

/** Each is its source, its kind, its URL as written, and the source or the matches that it gave. */
export function writeLoads(files: FileTable, loads: readonly (Load | Glob)[]): Data[] {
  return loads.flatMap((load) => {
    // An archive holds no path of the machine, and the message of such a deprecation may name one.
    if (ABSOLUTE_PATH.test(load.url) || (load.kind === 'load' && load.deprecation !== undefined)) throw new Unusable();
    const from = files.sourceIdOf(load.from);
    if (load.kind === 'glob') return [from, GLOB, load.url, load.matches];
    const kind = KINDS.indexOf(load.edge.kind);
    if (kind < 0) throw new Unusable();
    return [from, kind, load.url, files.sourceIdOf(load.target)];
  });
}

/**
 * Makes each load again, in order, and stops at the first that differs, so that the host and the importers are asked
 * nothing that evaluation would not ask. Gives the edges of the loads, or undefined. It throws what a load throws.
 */
export function repeatLoads(
  loader: Loader,
  files: FileTable,
  fields: Cursor,
  accepts: (target: SourceId) => boolean,
): LoadEdge[] | undefined {
  const edges: LoadEdge[] = [];
  while (!fields.isDone) {
    const from = files.placeOf(fields.count());
    const code = fields.count();
    const url = fields.text();
    if (code === GLOB) {
      if (JSON.stringify(loader.expandGlob(url, from)) !== JSON.stringify(fields.data())) return undefined;
      continue;
    }
    const kind = required(KINDS[code]);
    const resolved = loader.resolve(url, from, kind === 'import');
    const target = fields.count();
    // Files are numbered as they are met, so equal numbers mean that the same loads lead to one file as before.
    if (files.addResolved(resolved) !== target || resolved.deprecation !== undefined || !accepts(target))
      return undefined;
    edges.push({ from: from.url, to: files.urlOf(fileOfSource(target)), kind });
  }
  return edges;
}

/** Every URL that checking this record could load. There are none if it is no archive, or from where it is damaged. */
export function urlsLoadedBy(record: Uint8Array): string[] {
  const urls: string[] = [];
  try {
    for (const { loads } of readArchive(allLoaded(record)).checkpoints) {
      for (const fields = new Cursor(loads); !fields.isDone; fields.data()) {
        fields.count();
        fields.count();
        urls.push(fields.text());
      }
    }
  } catch {
    // `repeatLoads` stops at the same place.
  }
  return urls;
}

/** A load that was restored may be made again by the rest of the entry. */
export function withoutRepeats(edges: readonly LoadEdge[]): LoadEdge[] {
  const byTarget = new Map<string, LoadEdge[]>();
  return edges.filter((edge) => {
    const earlier = byTarget.get(edge.to);
    if (earlier === undefined) return byTarget.set(edge.to, [edge]);
    return !earlier.some(({ from, kind }) => from === edge.from && kind === edge.kind) && earlier.push(edge);
  });
}
