// What an entry depends on, in the form that other tools are given. Paths are absolute, in the platform's own form.
import { candidateNames, folderOf, type HostPath, isFileUrl, nameOf, urlToPath } from '../engine/host.js';
import type { LoadKind } from '../engine/index.js';
import { ABSENT, Ask, type Question, type Trace } from './facts.js';
import type { Observer } from './observer.js';
import { isSamePath } from '../files/letter-case.js';
import { isBelow, toHostPath, toNativePath } from '../files/paths.js';
import { RealPaths } from '../files/real-paths.js';
import { forEachId } from './runs.js';

/** Each end is a path, or the URL of a stylesheet that is not a file. */
export interface DependencyEdge {
  readonly from: string;
  readonly to: string;
  readonly kind: LoadKind;
}

export interface Dependencies {
  /** Every file that was read, the entry first and the others sorted. */
  readonly files: readonly string[];
  readonly edges: readonly DependencyEdge[];
  /** Whether writing, creating or removing `path` could change the result. Absent files that would shadow count. */
  dependsOn(path: string): boolean;
}

/** Whether a change at `path`, or below it, could alter the answer to a question asked at `asked`. */
function concerns(question: Question, asked: HostPath, path: HostPath): boolean {
  if (asked === path || isBelow(asked, path)) return true;
  if (!isBelow(path, asked)) return false;
  // A new file brings the folders above it.
  if (question.ask === Ask.IsFolder) return question.facts.some((fact) => fact.answer === ABSENT);
  const { consults, candidates } = question.traits;
  if (consults !== 'listing' || folderOf(path) !== asked) return false;
  return !candidates || candidateNames(question.name, candidates).includes(nameOf(path));
}

/** The path of a file, or else the URL. Text without a URL is `-`. */
export function placeOf(url: string | undefined): string {
  return url !== undefined && isFileUrl(url) ? toNativePath(urlToPath(url)) : (url ?? '-');
}

/** Reads dependencies out of traces. A workspace package is reached through a link, so real paths count as well. */
export class DependencyReader {
  private readonly realPaths: RealPaths;
  private readonly verdicts = new Map<HostPath, Map<Question, boolean>>();

  constructor(private readonly observer: Observer) {
    this.realPaths = new RealPaths(observer.disk);
  }

  read(trace: Trace, entry: HostPath | undefined): Dependencies {
    const { facts, edges } = this.observer.table;
    const files: HostPath[] = [];
    const isEntry = (path: HostPath): boolean => entry !== undefined && isSamePath(this.observer.disk, path, entry);
    forEachId(trace.facts, (id) => {
      const { question, answer } = facts[id];
      if (question.ask === Ask.Read && answer !== ABSENT && !isEntry(question.path)) files.push(question.path);
    });
    files.sort();
    if (entry !== undefined) files.unshift(entry);
    return {
      files: files.map(toNativePath),
      get edges() {
        const found: DependencyEdge[] = [];
        forEachId(trace.edges, (id) => {
          found.push({ from: placeOf(edges[id].from), to: placeOf(edges[id].to), kind: edges[id].kind });
        });
        return found;
      },
      dependsOn: (path) => this.dependsOn(trace, toHostPath(path)),
    };
  }

  private dependsOn(trace: Trace, path: HostPath): boolean {
    const verdicts = this.verdicts.get(path) ?? new Map<Question, boolean>();
    this.verdicts.set(path, verdicts);
    const fact = this.observer.findFact(trace, ({ question }) => {
      if (question.traits.consults === 'nothing') return false;
      const verdict =
        verdicts.get(question) ??
        (concerns(question, question.path, path) ||
          concerns(question, this.realPaths.of(question.path), this.realPaths.of(path)));
      verdicts.set(question, verdict);
      return verdict;
    });
    return fact !== undefined;
  }
}
