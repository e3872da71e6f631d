// Bounds the memory that remembered work holds. Weights count cells, arguments and CSS nodes.
import type { CallMemo } from './call-memo.js';
import type { Passage } from './statement-memo.js';

/** About 15 MB, and several times what the largest design system needs. Past it every function starts afresh, which costs one slower compile. */
const MAX_CALL_WEIGHT = 400_000;
/** What a remembered call weighs besides its cells and arguments. */
const CALL_WEIGHT = 12;
/** Room for several of the largest design systems. */
const MAX_PASSAGE_WEIGHT = 600_000;
/** Above this weight, transient passages that have gone unused for so many compiles are dropped. */
const TIDY_PASSAGE_WEIGHT = 100_000;
const TIDY_EVERY_COMPILES = 64;

export type Reusable = Passage<unknown> | CallMemo;

export class ReuseStore {
  private readonly memos = new Set<CallMemo>();
  private callWeight = 0;
  private readonly passages = new Set<Passage<unknown>>();
  private passageWeight = 0;

  countCall(memo: CallMemo, weight: number): void {
    if (this.callWeight > MAX_CALL_WEIGHT) for (const full of this.memos) this.forget(full);
    memo.weight += weight + CALL_WEIGHT;
    this.callWeight += weight + CALL_WEIGHT;
    this.memos.add(memo);
  }

  countPassage(passage: Passage<unknown>, change: number): void {
    this.passages.add(passage);
    this.passageWeight += change;
  }

  /** Forgets the passages that have gone unused for longest, until a quarter of the room is free. */
  trim(compile: number): void {
    if (compile % TIDY_EVERY_COMPILES === 0 && this.passageWeight > TIDY_PASSAGE_WEIGHT) {
      for (const passage of this.passages) {
        if (passage.isTransient && compile - passage.lastUsed > TIDY_EVERY_COMPILES) this.forget(passage);
      }
    }
    if (this.passageWeight <= MAX_PASSAGE_WEIGHT) return;
    for (const passage of [...this.passages].sort((a, b) => a.lastUsed - b.lastUsed)) {
      if (this.passageWeight <= MAX_PASSAGE_WEIGHT * 0.75) break;
      this.forget(passage);
    }
  }

  forget(work: Reusable): void {
    const weight = work.clear();
    if (this.passages.delete(work as Passage<unknown>)) this.passageWeight -= weight;
    if (this.memos.delete(work as CallMemo)) this.callWeight -= weight;
  }
}
