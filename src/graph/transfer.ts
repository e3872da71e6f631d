// Carries traces from one `FactTable` to another: between threads, and through the cache. Each fact and edge travels
// once, and later traces refer to it by number.
import type { LoadKind } from '../engine/index.js';
import { type HostPath, isFileUrl, pathToUrl } from '../engine/host.js';
import { Anchor } from '../files/paths.js';
import { ASK_TRAITS, decodeAsk } from './asks.js';
import type { FactTable, Trace } from './facts.js';
import { RunTranslator } from './runs.js';

/** The paths, URLs, facts and edges that the receiver has not been sent before. */
export interface TableDelta {
  readonly paths: string[];
  readonly urls: string[];
  /** For each fact: what is asked, the number of its path, its name and its answer. */
  readonly facts: (number | string)[];
  /** For each edge: the numbers of its two URLs and of its kind. */
  readonly edges: number[];
}

/** Rewrites each path and URL as it is sent or received. */
export interface Relocation {
  path(path: string): string;
  url(url: string): string;
}

const IN_PLACE: Relocation = { path: (path) => path, url: (url) => url };
const LOAD_KINDS: readonly LoadKind[] = ['use', 'forward', 'import', 'load-css', 'load'];
const NOWHERE = -1;

/** For a `TraceSender` that writes to the cache, which holds paths and URLs relative to the project's root. */
export function relativeTo(root: HostPath): Relocation {
  const paths = new Anchor<string>(root);
  const urls = new Anchor<string>(pathToUrl(root));
  return { path: (path) => paths.shorten(path), url: (url) => (isFileUrl(url) ? urls.shorten(url) : url) };
}

/** For a `TraceReceiver` that reads from the cache. It undoes `relativeTo`, for wherever the project lies now. */
export function resolvedFrom(root: HostPath): Relocation {
  const paths = new Anchor<string>(root);
  const urls = new Anchor<string>(pathToUrl(root));
  return { path: (path) => paths.restore(path), url: (url) => urls.restore(url) };
}

function emptyDelta(): TableDelta {
  return { paths: [], urls: [], facts: [], edges: [] };
}

export class TraceSender {
  private delta = emptyDelta();
  private readonly pathIds = new Map<string, number>();
  private readonly urlIds = new Map<string, number>();
  private readonly factIds: number[] = [];
  private readonly edgeIds: number[] = [];
  private factCount = 0;
  private edgeCount = 0;
  private readonly facts = new RunTranslator((id) => (this.factIds[id] ??= this.addFact(id)));
  private readonly edges = new RunTranslator((id) => (this.edgeIds[id] ??= this.addEdge(id)));

  constructor(
    private readonly table: FactTable,
    private readonly relocation: Relocation = IN_PLACE,
  ) {}

  /** The trace in the receiver's terms. It needs the next delta. */
  pack(trace: Trace): Trace {
    return { facts: this.facts.apply(trace.facts), edges: this.edges.apply(trace.edges) };
  }

  takeDelta(): TableDelta {
    const { delta } = this;
    this.delta = emptyDelta();
    return delta;
  }

  private addFact(id: number): number {
    const { question, answer } = this.table.facts[id];
    const path = question.traits.consults === 'nothing' ? NOWHERE : this.pathId(question.path);
    const sent = question.traits.answer === 'path' ? this.relocation.path(answer) : answer;
    this.delta.facts.push(question.ask, path, question.name, sent);
    return this.factCount++;
  }

  private addEdge(id: number): number {
    const { from, to, kind } = this.table.edges[id];
    this.delta.edges.push(from === undefined ? NOWHERE : this.urlId(from), this.urlId(to), LOAD_KINDS.indexOf(kind));
    return this.edgeCount++;
  }

  private pathId(path: string): number {
    let id = this.pathIds.get(path);
    if (id === undefined) {
      this.pathIds.set(path, (id = this.pathIds.size));
      this.delta.paths.push(this.relocation.path(path));
    }
    return id;
  }

  private urlId(url: string): number {
    let id = this.urlIds.get(url);
    if (id === undefined) {
      this.urlIds.set(url, (id = this.urlIds.size));
      this.delta.urls.push(this.relocation.url(url));
    }
    return id;
  }
}

/** `list[index]`, which must exist. What comes from the cache is not trusted to be well formed. */
export function itemAt<T>(list: readonly T[], index: unknown): T {
  const item = typeof index === 'number' ? list[index] : undefined;
  if (item === undefined) throw new RangeError('A trace refers to something that it does not hold.');
  return item;
}

export class TraceReceiver {
  private readonly paths: string[] = [];
  private readonly urls: string[] = [];
  private readonly factIds: number[] = [];
  private readonly edgeIds: number[] = [];
  private readonly facts = new RunTranslator((id) => itemAt(this.factIds, id));
  private readonly edges = new RunTranslator((id) => itemAt(this.edgeIds, id));

  constructor(
    private readonly table: FactTable,
    private readonly relocation: Relocation = IN_PLACE,
  ) {}

  /** Throws if the delta is not well formed. */
  addDelta({ paths, urls, facts, edges }: TableDelta): void {
    const { table, relocation } = this;
    for (const path of paths) this.paths.push(relocation.path(path));
    for (const url of urls) this.urls.push(relocation.url(url));
    for (let at = 0; at < facts.length; at += 4) {
      const ask = decodeAsk(facts[at]);
      const traits = ASK_TRAITS[ask];
      const path = traits.consults === 'nothing' ? '' : itemAt(this.paths, facts[at + 1]);
      const answer = String(facts[at + 3]);
      const question = table.question(ask, path, String(facts[at + 2]));
      this.factIds.push(table.fact(question, traits.answer === 'path' ? relocation.path(answer) : answer).id);
    }
    // A delta holds each edge once.
    const areAllNew = table.edges.length === 0;
    for (let at = 0; at < edges.length; at += 3) {
      const from = edges[at] === NOWHERE ? undefined : itemAt(this.urls, edges[at]);
      const edge = { from, to: itemAt(this.urls, edges[at + 1]), kind: itemAt(LOAD_KINDS, edges[at + 2]) };
      this.edgeIds.push(areAllNew ? table.addEdge(edge) : table.edgeId(edge));
    }
  }

  unpack(trace: Trace): Trace {
    return { facts: this.facts.apply(trace.facts), edges: this.edges.apply(trace.edges) };
  }
}
