// The questions that the page asks of a build. Files and outputs are their indexes in the data.
import type { Load, OutputData, PageData } from './data.js';

/** What the page shows: a file in the graph, and an output in the treemap. With neither, the whole project. */
export interface Selection {
  readonly file?: number;
  readonly output?: number;
}

const COLLATOR = new Intl.Collator('en', { numeric: true });

export class Project {
  readonly name: string;
  readonly files: readonly string[];
  readonly outputs: readonly OutputData[];
  readonly loads: readonly Load[];
  readonly entries: ReadonlySet<number>;
  readonly brokenEntries: ReadonlySet<number>;
  readonly filesByName: readonly number[];
  /** The largest first, after any that failed. */
  readonly outputsBySize: readonly number[];
  readonly loadsFrom: readonly Load[][];
  readonly loadsTo: readonly Load[][];
  private readonly readSets: readonly ReadonlySet<number>[];

  constructor({ project, files, loads, readSets, outputs }: PageData) {
    this.name = project;
    this.files = files;
    this.outputs = outputs;
    this.loads = loads;
    this.entries = new Set(outputs.map(({ entry }) => entry));
    this.brokenEntries = new Set(outputs.filter(({ problem }) => problem !== undefined).map(({ entry }) => entry));
    this.filesByName = [...files.keys()].sort((a, b) => COLLATOR.compare(files[a], files[b]));
    const rank = ({ problem, bytes }: OutputData): number => (problem === undefined ? bytes : Number.MAX_SAFE_INTEGER);
    this.outputsBySize = [...outputs.keys()].sort(
      (a, b) => rank(outputs[b]) - rank(outputs[a]) || COLLATOR.compare(outputs[a].name, outputs[b].name),
    );
    this.readSets = readSets.map((set) => new Set(set));
    this.loadsFrom = files.map(() => []);
    this.loadsTo = files.map(() => []);
    for (const load of loads) {
      this.loadsFrom[load[0]].push(load);
      this.loadsTo[load[1]].push(load);
    }
  }

  /** The files that `file` loads, directly or not. */
  loadedFrom(file: number): Set<number> {
    return reach(file, (from) => this.loadsFrom[from].map((load) => load[1]));
  }

  /** The files that load `file`, directly or not. */
  loadersOf(file: number): Set<number> {
    return reach(file, (to) => this.loadsTo[to].map((load) => load[0]));
  }

  /**
   * The outputs that an edit of `file` would rebuild, the largest first. It goes by what each compile read, since a
   * load can depend on who configured its file. An output that an entry loads passes the edit on.
   */
  rebuiltBy(file: number): number[] {
    const rebuilt = new Set<number>();
    const changed = new Set([file]);
    for (const each of changed) {
      this.outputs.forEach(({ entry, readSet, asFile }, output) => {
        if (entry !== each && !this.readSets[readSet].has(each)) return;
        rebuilt.add(output);
        if (asFile !== undefined) changed.add(asFile);
      });
    }
    return this.outputsBySize.filter((output) => rebuilt.has(output));
  }

  /** The output to show beside `file`: `current` if the file has a part in it, else its own or the largest. */
  outputFor(file: number, current: number | undefined): number | undefined {
    const rebuilt = this.rebuiltBy(file);
    if (current !== undefined && rebuilt.includes(current)) return current;
    return rebuilt.find((output) => this.outputs[output].entry === file) ?? rebuilt.at(0);
  }
}

function reach(start: number, neighbours: (file: number) => number[]): Set<number> {
  const found = new Set([start]);
  for (const file of found) for (const next of neighbours(file)) found.add(next);
  found.delete(start);
  return found;
}

/** The `ids` whose names hold every word of `query`, in any case. Those that match by their last part alone come first. */
export function search(query: string, ids: readonly number[], nameOf: (id: number) => string): readonly number[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (text: string): boolean => words.every((word) => text.includes(word));
  const [byName, byPath]: number[][] = [[], []];
  for (const id of ids) {
    const path = nameOf(id).toLowerCase();
    if (matches(path)) (matches(path.slice(path.lastIndexOf('/') + 1)) ? byName : byPath).push(id);
  }
  return byName.concat(byPath);
}
