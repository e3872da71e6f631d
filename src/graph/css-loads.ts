// Finds which of some CSS files a compile loaded, or would have loaded if they had existed. That is how a build learns
// that one entry needs the output of another.
import { candidateNames, childPath, folderOf, type HostPath, nameOf } from '../engine/host.js';
import { isSamePath } from '../files/letter-case.js';
import { foldCase } from '../files/paths.js';
import { ABSENT, Ask, type Fact, type Trace } from './facts.js';
import type { Observer } from './observer.js';
import { RealPaths } from '../files/real-paths.js';
import { forEachId } from './runs.js';

const INDEX_NAMES = candidateNames('index', 'css');

export class CssLoads {
  /** By their names without case. */
  private readonly byName = new Map<string, HostPath[]>();
  /** For each fact that has been looked at, by its id, the files that it asked for. */
  private readonly asked: (readonly HostPath[] | undefined)[] = [];
  private isAnyAskedFor = false;
  private readonly realPaths: RealPaths;

  constructor(
    private readonly observer: Observer,
    files: Iterable<HostPath>,
  ) {
    this.realPaths = new RealPaths(observer.disk);
    for (const file of files) {
      const alike = this.byName.get(foldCase(nameOf(file)));
      if (alike) alike.push(file);
      else this.byName.set(foldCase(nameOf(file)), [file]);
    }
  }

  in(trace: Trace): HostPath[] {
    const { facts } = this.observer.table;
    while (this.asked.length < facts.length) {
      const files = this.filesAskedBy(facts[this.asked.length]);
      this.asked.push(files);
      this.isAnyAskedFor ||= files !== undefined;
    }
    if (!this.isAnyAskedFor) return [];
    const found = new Set<HostPath>();
    forEachId(trace.facts, (id) => this.asked[id]?.forEach((file) => found.add(file)));
    return [...found];
  }

  /** The engine looks for CSS only where it found no Sass, so such a question means that the file would be loaded. */
  private filesAskedBy({ question, answer }: Fact): HostPath[] | undefined {
    const { candidates } = question.traits;
    let names: readonly string[];
    if (candidates === 'css' || candidates === 'exact') names = candidateNames(question.name, candidates);
    else if (question.ask === Ask.IsFolder && answer === ABSENT) names = INDEX_NAMES;
    else return undefined;
    let files: HostPath[] | undefined;
    for (const name of names) {
      for (const file of this.byName.get(foldCase(name)) ?? []) {
        // In a workspace, another package is reached through a link.
        const isSame =
          file === childPath(question.path, name) ||
          isSamePath(
            this.observer.disk,
            this.inRealFolder(folderOf(file), nameOf(file)),
            this.inRealFolder(question.path, name),
          );
        if (isSame) (files ??= []).push(file);
      }
    }
    return files;
  }

  private inRealFolder(folder: HostPath, name: string): HostPath {
    return childPath(this.realPaths.of(folder), name);
  }
}
