// Bounds the memory that remembered work holds. Weights count cells, arguments and CSS nodes.
import type { StatementMemo } from './statement-memo.js';

/**
 * About 15 MB, and several times what the largest design system needs. Past it every call memo is cleared, which costs
 * one slower compile.
 */
const MAX_CALL_WEIGHT = 400_000;
/** What a remembered call weighs besides its cells and arguments. */
const CALL_WEIGHT = 12;
/** The values of a file, which remembered calls may hold after it has changed, weigh about one for so many characters. */
const CHARACTERS_PER_WEIGHT = 3;
/** Room for several of the largest design systems. */
const MAX_STATEMENT_WEIGHT = 600_000;
/** Above this weight, transient statement memos that have gone unused for so many compiles are dropped. */
const TIDY_STATEMENT_WEIGHT = 100_000;
const TIDY_EVERY_COMPILES = 64;

/** The memo of a function, or that of a mixin's declarations. */
interface CallMemo {
  weight: number;
  clear(): number;
}

export type Reusable = StatementMemo<unknown> | CallMemo;

export class ReuseStore {
  /** The URL of the entry that is being compiled. */
  entry: string | undefined = undefined;
  private readonly callMemos = new Set<CallMemo>();
  private callWeight = 0;
  private readonly statementMemos = new Set<StatementMemo<unknown>>();
  private statementWeight = 0;
  /** The statement memos that this compile has looked into, if its entry was compiled before. */
  private revisited: StatementMemo<unknown>[] = [];
  /** What the files that changed since the call memos were last cleared may weigh in them. */
  private retiredWeight = 0;

  countCall(memo: CallMemo, weight: number): void {
    if (this.callWeight + this.retiredWeight > MAX_CALL_WEIGHT) {
      for (const full of this.callMemos) this.forget(full);
      this.retiredWeight = 0;
    }
    memo.weight += weight + CALL_WEIGHT;
    this.callWeight += weight + CALL_WEIGHT;
    this.callMemos.add(memo);
  }

  countStatements(memo: StatementMemo<unknown>, change: number): void {
    this.statementMemos.add(memo);
    this.statementWeight += change;
  }

  /** Counts a version of a file that has been replaced. */
  countRetired(characters: number): void {
    this.retiredWeight += characters / CHARACTERS_PER_WEIGHT;
  }

  noteRevisited(memo: StatementMemo<unknown>): void {
    this.revisited.push(memo);
  }

  /** Call it once a compile has evaluated all of its entry. */
  dropSuperseded(compile: number): void {
    for (const memo of this.revisited) this.statementWeight -= memo.dropSuperseded(this.entry, compile);
  }

  /** Forgets the statement memos that have gone unused for longest, until a quarter of the room is free. */
  trim(compile: number): void {
    this.revisited = [];
    if (compile % TIDY_EVERY_COMPILES === 0 && this.statementWeight > TIDY_STATEMENT_WEIGHT) {
      for (const memo of this.statementMemos) {
        if (memo.isTransient && compile - memo.lastUsed > TIDY_EVERY_COMPILES) this.forget(memo);
      }
    }
    if (this.statementWeight <= MAX_STATEMENT_WEIGHT) return;
    for (const memo of [...this.statementMemos].sort((a, b) => a.lastUsed - b.lastUsed)) {
      if (this.statementWeight <= MAX_STATEMENT_WEIGHT * 0.75) break;
      this.forget(memo);
    }
  }

  forget(work: Reusable): void {
    const weight = work.clear();
    if (this.statementMemos.delete(work as StatementMemo<unknown>)) this.statementWeight -= weight;
    if (this.callMemos.delete(work as CallMemo)) this.callWeight -= weight;
  }
}
