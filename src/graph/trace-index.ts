// The traces that a watcher keeps, indexed from each question about a path to the entries that asked it.
import type { Fact, Question, Trace } from './facts.js';
import type { Observer } from './observer.js';
import { appendId, forEachId, type Runs } from './runs.js';

/** `ids` is sorted. */
function includesAny(runs: Runs, ids: readonly number[]): boolean {
  for (let at = 0; at < runs.length; at += 2) {
    let low = 0;
    for (let high = ids.length; low < high;) {
      const middle = (low + high) >> 1;
      if (ids[middle] < runs[at]) low = middle + 1;
      else high = middle;
    }
    if (low < ids.length && ids[low] < runs[at + 1]) return true;
  }
  return false;
}

export class TraceIndex<Key> {
  /** Rises whenever a question is asked that none asked before, or the last trace to ask one goes. */
  version = 0;
  private readonly traces = new Map<Key, Trace>();
  /** For each fact's id, the number of traces that hold it. */
  private readonly holders: number[] = [];
  private readonly heldFacts = new Set<Fact>();
  /** For each question, the number of its facts that are held. */
  private readonly heldAnswers = new Map<Question, number>();

  constructor(private readonly observer: Observer) {}

  get questions(): Iterable<Question> {
    return this.heldAnswers.keys();
  }

  get(key: Key): Trace | undefined {
    return this.traces.get(key);
  }

  set(key: Key, trace: Trace): void {
    while (this.holders.length < this.observer.table.facts.length) this.holders.push(0);
    forEachId(trace.facts, (id) => {
      if (this.holders[id]++ === 0) this.hold(this.observer.table.facts[id]);
    });
    this.delete(key);
    this.traces.set(key, trace);
  }

  delete(key: Key): void {
    forEachId(this.traces.get(key)?.facts ?? [], (id) => {
      if (--this.holders[id] === 0) this.release(this.observer.table.facts[id]);
    });
    this.traces.delete(key);
  }

  /** Updates a trace to the present answers, so that only a further change breaks it. False if the key has none. */
  renew(key: Key): boolean {
    const trace = this.traces.get(key);
    if (!trace) return false;
    const { observer } = this;
    const facts: number[] = [];
    forEachId(trace.facts, (id) => appendId(facts, observer.present(observer.table.facts[id].question).id));
    this.set(key, { facts, edges: trace.edges });
    return true;
  }

  /** The facts that some trace holds, and that are no longer true. */
  brokenFacts(): Fact[] {
    const broken: Fact[] = [];
    for (const fact of this.heldFacts) if (this.observer.present(fact.question) !== fact) broken.push(fact);
    return broken;
  }

  holdersOf(facts: readonly Fact[]): Key[] {
    const ids = facts.map(({ id }) => id).sort((a, b) => a - b);
    const keys: Key[] = [];
    if (ids.length > 0) for (const [key, trace] of this.traces) if (includesAny(trace.facts, ids)) keys.push(key);
    return keys;
  }

  private hold(fact: Fact): void {
    const answers = this.heldAnswers.get(fact.question) ?? 0;
    if (answers === 0) this.version++;
    this.heldAnswers.set(fact.question, answers + 1);
    this.heldFacts.add(fact);
  }

  private release(fact: Fact): void {
    const answers = (this.heldAnswers.get(fact.question) ?? 0) - 1;
    if (answers === 0) this.version++;
    if (answers === 0) this.heldAnswers.delete(fact.question);
    else this.heldAnswers.set(fact.question, answers);
    this.heldFacts.delete(fact);
  }
}
