// Lists of ids, held as runs of consecutive ones. Ids are given out in the order of first use, so the hundreds of
// facts that a library brings to each entry take two numbers.

/** The first id of each run, and the id after its last, in turn. */
export type Runs = readonly number[];

export function appendId(runs: number[], id: number): void {
  const last = runs.length - 1;
  if (last > 0 && runs[last] === id) runs[last] = id + 1;
  else runs.push(id, id + 1);
}

/** The first id that `test` accepts, or -1. */
export function findId(runs: Runs, test: (id: number) => boolean): number {
  for (let at = 0; at < runs.length; at += 2) {
    for (let id = runs[at], end = runs[at + 1]; id < end; id++) if (test(id)) return id;
  }
  return -1;
}

export function forEachId(runs: Runs, visit: (id: number) => void): void {
  for (let at = 0; at < runs.length; at += 2) {
    for (let id = runs[at], end = runs[at + 1]; id < end; id++) visit(id);
  }
}

/** A run this long is probably shared by many traces, so what is learnt of it is worth keeping. */
const LONG_RUN = 16;

/** Renumbers runs. `translate` must give the same id for the same id each time. */
export class RunTranslator {
  private readonly longRuns = new Map<number, { readonly end: number; readonly runs: Runs }>();

  constructor(private readonly translate: (id: number) => number) {}

  apply(runs: Runs): Runs {
    const result: number[] = [];
    for (let at = 0; at < runs.length; at += 2) {
      const start = runs[at];
      const end = runs[at + 1];
      if (end - start < LONG_RUN) {
        for (let id = start; id < end; id++) appendId(result, this.translate(id));
      } else {
        for (const bound of this.applyToLongRun(start, end)) result.push(bound);
      }
    }
    // A growing array has room for 17, and a ledger holds thousands of these.
    return result.slice();
  }

  private applyToLongRun(start: number, end: number): Runs {
    const known = this.longRuns.get(start);
    if (known?.end === end) return known.runs;
    const runs: number[] = [];
    for (let id = start; id < end; id++) appendId(runs, this.translate(id));
    this.longRuns.set(start, { end, runs });
    return runs;
  }
}
