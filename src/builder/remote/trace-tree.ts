// How a build finds out what to ask a server for. A result's key is the hash of its facts, but which facts count is known
// only after a compile. So the traces of earlier compiles are stored too, as a tree that only ever grows.
//
// The first trace of a target lies at its root. A build that reads it answers its questions, and looks for a result under
// those answers. If there is none, an edit may have changed what is loaded. The next trace to try lies under the first
// fact that differs here, which any compile of these files has too. So every branch has a place of its own, no key is
// written twice, and an edit that changes no load adds no trace.
import { setTimeout as sleep } from 'node:timers/promises';
import { cacheKey, type AsyncRecordStore, type CacheKey } from '../../cache/store.js';
import type { Fact, Question } from '../../graph/facts.js';
import type { Observer } from '../../graph/observer.js';
import { clock } from '../shared/job.js';
import type { SharedFormat } from './format.js';

/** Each step is a round trip, and takes an edit that changed the loads, later in the trace than the one before. */
const MAX_DEPTH = 12;
/** See `add`. On a quick network this stands in for a pause of the other writer's process. */
const MIN_SETTLE_MS = 50;
const MAX_SETTLE_MS = 2000;

/** A stored trace, as it looks from this machine. */
export interface Visit {
  /** The present answers to its questions, up to the first that no compile here would ask. */
  readonly facts: readonly Fact[];
  readonly isWhole: boolean;
  /** Where the next trace to try would lie. */
  readonly next: CacheKey;
}

export class TraceTree {
  /** `newCheck` gives a test for the questions of one trace, in their order. */
  constructor(
    private readonly store: AsyncRecordStore,
    private readonly observer: Observer,
    private readonly format: SharedFormat,
    private readonly newCheck: () => (question: Question) => boolean,
  ) {}

  /** Gives the first result that `resultFor` has for a trace. */
  async find<T>(root: CacheKey, resultFor: (visit: Visit) => Promise<T | undefined>): Promise<T | undefined> {
    let key = root;
    for (let depth = 0; depth < MAX_DEPTH; depth++) {
      const visit = await this.visit(key);
      if (!visit) return undefined;
      const result = await resultFor(visit);
      if (result) return result;
      key = visit.next;
    }
    return undefined;
  }

  /** Makes sure that `find` will come upon a trace with the questions of `facts`. */
  async add(root: CacheKey, facts: readonly Fact[]): Promise<void> {
    const hash = this.format.hashOf(facts);
    let key = root;
    for (let depth = 0; depth < MAX_DEPTH; depth++) {
      const start = clock();
      let visit = await this.visit(key);
      if (!visit) {
        await this.store.putRecord(key, this.format.encodeTrace(facts));
        // Another writer may have found the place empty too, and servers differ on which of the two they keep. Its
        // write is at most about as far behind as ours took, so after that the place shows who has to move on.
        await sleep(Math.min(Math.max(clock() - start, MIN_SETTLE_MS), MAX_SETTLE_MS));
        visit = await this.visit(key);
      }
      if (!visit || (visit.isWhole && this.format.hashOf(visit.facts) === hash)) return;
      key = visit.next;
    }
  }

  private async visit(key: CacheKey): Promise<Visit | undefined> {
    const bytes = await this.store.getRecord(key);
    if (!bytes) return undefined;
    const stored = this.format.decodeTrace(bytes);
    const allows = this.newCheck();
    const facts: Fact[] = [];
    let firstDifference: string | undefined;
    for (const { question, answer } of stored ?? []) {
      if (!allows(question)) break;
      const fact = this.observer.present(question);
      facts.push(fact);
      if (this.format.portable(fact)[3] !== answer) firstDifference ??= this.format.textOf(fact);
    }
    return {
      facts,
      isWhole: facts.length === stored?.length,
      next: cacheKey('trace', key, firstDifference ?? ''),
    };
  }
}
