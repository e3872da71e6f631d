// --graph html: the page of src/graph-page, with the facts of one build written into it.
import { basename } from 'node:path';
import type { TargetResult } from '../../builder/shared/events.js';
import { harmless } from '../../engine/diagnostics.js';
import type { Load, OutputData, PageData } from '../../graph-page/data.js';
import { portablePath } from '../report/style.js';

/** Where the page's template takes its data. */
const DATA_MARK = '@@DATA@@';

/** Numbers things in the order in which they first come. */
class Numbering<T> {
  readonly items: T[] = [];
  private readonly ids = new Map<string, number>();

  idOf(key: string, make: () => T): number {
    let id = this.ids.get(key);
    if (id === undefined) this.ids.set(key, (id = this.items.push(make()) - 1));
    return id;
  }

  find(key: string | undefined): number | undefined {
    return this.ids.get(key as string);
  }
}

function problemOf({ failure }: TargetResult): string | undefined {
  return failure && harmless(failure.kind === 'sass' ? failure.error.message : failure.message);
}

export function pageDataOf(results: readonly TargetResult[], workingFolder: string): PageData {
  // A source map names the text of a plugin's importer by a URL that holds all of it.
  const nameOf = (place: string): string =>
    place.startsWith('data:') ? '(text from an importer)' : harmless(portablePath(place, workingFolder));
  const files = new Numbering<string>();
  const loads = new Numbering<Load>();
  const readSets = new Numbering<number[]>();
  const idOf = (place: string): number => files.idOf(place, () => nameOf(place));

  const outputs = results.map((result): OutputData => {
    const dependencies = result.dependencies();
    const entry = idOf(result.input ?? '-');
    const read = new Set(dependencies.files.map(idOf));
    for (const { from, to, kind } of dependencies.edges) {
      const load: Load = [idOf(from), idOf(to), kind];
      loads.idOf(load.join(), () => load);
      read.add(load[1]);
    }
    const others = [...read].filter((file) => file !== entry).sort((a, b) => a - b);
    return {
      name: result.output === undefined ? '(standard output)' : nameOf(result.output),
      entry,
      readSet: readSets.idOf(others.join(), () => others),
      bytes: result.size?.bytes ?? 0,
      sources: result.size?.sources.map(({ source, bytes }) => [idOf(source), bytes] as const) ?? [],
      problem: problemOf(result),
    };
  });
  return {
    project: harmless(basename(workingFolder)),
    files: files.items,
    loads: loads.items,
    readSets: readSets.items,
    outputs: outputs.map((output, index) => ({ ...output, asFile: files.find(results[index].output) })),
  };
}

/** The data sits in a script element, where only a `<` could end it. The page makes nodes from it, and never markup. */
export function graphPage(data: PageData): string {
  return GRAPH_PAGE.replace(DATA_MARK, () => JSON.stringify(data).replaceAll('<', '\\u003c'));
}
