// A fact is a question about the world outside a compile, with an answer that it once had. Each question, fact and
// edge exists once in a thread, however many traces hold it.
import type { HostPath } from '../engine/host.js';
import type { LoadEdge } from '../engine/index.js';
import type { Observation } from '../files/disk.js';
import { Ask, ASK_TRAITS, type AskTraits } from './asks.js';
import { appendId, type Runs } from './runs.js';

export { Ask };

/** The answer for a file that does not exist. */
export const ABSENT = '-';
/** Starts an answer that is the code of an error. */
export const FAULT = '!';
/** The answer for a pipe or a device, which can be read only once. */
export const VOLATILE = '?';

export class Question {
  /** The present answer, for as long as `observation` is valid. */
  fact: Fact | undefined = undefined;
  observation: Observation | undefined = undefined;
  /** The present answer of a `find` or a `list`, as the engine takes it. */
  names: readonly string[] = NO_NAMES;
  /** The serial number of the `Recorder` that last noted this question. */
  notedIn = 0;
  /** One for each answer that it has had. */
  facts: readonly Fact[] = [];

  constructor(
    readonly ask: Ask,
    readonly path: HostPath,
    readonly name: string,
  ) {}

  get traits(): AskTraits {
    return ASK_TRAITS[this.ask];
  }
}

export interface Fact {
  readonly id: number;
  readonly question: Question;
  readonly answer: string;
}

/** The code of the error that was the answer, if one was. */
export function faultOf({ answer }: Fact): string | undefined {
  return answer.startsWith(FAULT) ? answer.slice(FAULT.length) : undefined;
}

/** Everything that one compile learnt of the outside, as ids in a `FactTable`. */
export interface Trace {
  readonly facts: Runs;
  readonly edges: Runs;
}

export const NO_NAMES: readonly string[] = [];
export const EMPTY_TRACE: Trace = { facts: [], edges: [] };

export class FactTable {
  readonly facts: Fact[] = [];
  readonly edges: LoadEdge[] = [];
  /** For each kind, its questions by path. */
  private readonly unnamed: Partial<Record<Ask, Map<HostPath, Question>>> = {};
  /** For each kind, its questions by path and then by name. */
  private readonly named: Partial<Record<Ask, Map<HostPath, Map<string, Question>>>> = {};
  private readonly edgesFrom = new Map<string | undefined, Map<string, number>>();
  private indexedEdges = 0;

  question(ask: Ask, path: HostPath, name: string): Question {
    if (!ASK_TRAITS[ask].isNamed) {
      const byPath = (this.unnamed[ask] ??= new Map<HostPath, Question>());
      let question = byPath.get(path);
      if (!question) byPath.set(path, (question = new Question(ask, path, '')));
      return question;
    }
    const byPath = (this.named[ask] ??= new Map<HostPath, Map<string, Question>>());
    let byName = byPath.get(path);
    if (!byName) byPath.set(path, (byName = new Map()));
    let question = byName.get(name);
    if (!question) byName.set(name, (question = new Question(ask, path, name)));
    return question;
  }

  fact(question: Question, answer: string): Fact {
    const { facts } = question;
    for (let at = facts.length - 1; at >= 0; at--) if (facts[at].answer === answer) return facts[at];
    const fact = { id: this.facts.length, question, answer };
    this.facts.push(fact);
    // Nearly every question has one answer, and `push` would make room for 17.
    question.facts = facts.length === 0 ? [fact] : [...facts, fact];
    return fact;
  }

  edgeId(edge: LoadEdge): number {
    const { edges } = this;
    for (; this.indexedEdges < edges.length; this.indexedEdges++)
      this.indexEdge(edges[this.indexedEdges], this.indexedEdges);
    const id = this.indexEdge(edge, edges.length);
    if (id === edges.length) this.indexedEdges = edges.push(edge);
    return id;
  }

  /** For an edge that the table is known to lack. A build with nothing to do never needs the index. */
  addEdge(edge: LoadEdge): number {
    return this.edges.push(edge) - 1;
  }

  /** The edge's id, which is `fresh` unless it has one. */
  private indexEdge(edge: LoadEdge, fresh: number): number {
    let byTarget = this.edgesFrom.get(edge.from);
    if (!byTarget) this.edgesFrom.set(edge.from, (byTarget = new Map()));
    // One file nearly always loads another in one way. Any other way has a key of its own.
    let key = edge.to;
    let id = byTarget.get(key);
    if (id !== undefined && this.edges[id].kind !== edge.kind) id = byTarget.get((key = `${edge.kind} ${edge.to}`));
    if (id === undefined) byTarget.set(key, (id = fresh));
    return id;
  }

  edgeRuns(edges: readonly LoadEdge[]): Runs {
    const runs: number[] = [];
    let next = 0;
    for (let at = 0; at < edges.length; at++) {
      // An entry that loads a known library meets its edges in the order of the table.
      const id = this.edges[next] === edges[at] ? next : this.edgeId(edges[at]);
      appendId(runs, id);
      next = id + 1;
    }
    return runs;
  }
}
