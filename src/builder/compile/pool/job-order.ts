// The order in which threads take the jobs of a batch, from what the last build recorded of each. The longest go first,
// so that no thread is left with a long one at the end. Entries that load the same library form a group, and a thread
// stays with its group, because it has that library parsed and evaluated.
import type { Trace } from '../../../graph/facts.js';

/** What the last compile of a job's entry took, and read. */
export interface LastCompile {
  readonly milliseconds: number;
  readonly trace: Pick<Trace, 'facts'>;
}

/** Each is a list of jobs, by their number in the batch. */
export type Groups = readonly (readonly number[])[];

const INDEX_FILE = /\/_?index\.s[ac]ss$/;

interface Range {
  readonly start: number;
  readonly end: number;
}

/** Facts are numbered in the order of first use, so those of a library are one range, and an entry's largest. */
function largestLoad({ trace: { facts } }: LastCompile): Range {
  let largest = { start: 0, end: 0 };
  for (let at = 0; at < facts.length; at += 2) {
    if (facts[at + 1] - facts[at] > largest.end - largest.start) largest = { start: facts[at], end: facts[at + 1] };
  }
  return largest;
}

/** `later` starts no earlier than `earlier`. */
function overlapMostly(earlier: Range, later: Range): boolean {
  const shared = Math.min(earlier.end, later.end) - later.start;
  return 2 * shared > Math.max(earlier.end, later.end) - earlier.start;
}

export function inGivenOrder(count: number): Groups {
  return [Array.from({ length: count }, (_, job) => job)];
}

/**
 * Jobs that were never compiled come first, since any of them may be the longest. The likeliest is a folder's index file,
 * and the entries that it loads can replay its work. `entries` has the path of each job's entry.
 */
export function groupJobs(
  history: readonly (LastCompile | undefined)[],
  entries: readonly (string | undefined)[] = [],
): Groups {
  const rank = (job: number): number => (INDEX_FILE.test(entries[job] ?? '') ? 0 : 1);
  const unknown = history.flatMap((last, job) => (last ? [] : job)).sort((a, b) => rank(a) - rank(b));
  const known = history.flatMap((last, job) => (last ? { job, time: last.milliseconds, load: largestLoad(last) } : []));
  const groups: (typeof known)[] = [];
  for (const each of known.sort((a, b) => a.load.start - b.load.start)) {
    const group = groups.at(-1);
    if (group && overlapMostly(group[0].load, each.load)) group.push(each);
    else groups.push([each]);
  }
  const ordered = groups
    .map((group) => ({
      jobs: group.sort((a, b) => b.time - a.time || a.job - b.job).map(({ job }) => job),
      time: group.reduce((sum, { time }) => sum + time, 0),
    }))
    .sort((a, b) => b.time - a.time || a.jobs[0] - b.jobs[0])
    .map(({ jobs }) => jobs);
  return unknown.length > 0 ? [unknown, ...ordered] : ordered;
}

/** The jobs that one thread gets. It takes whole groups that no thread has begun, and then helps with the others. */
export function* claimJobs(groups: Groups, claim: (job: number) => boolean): Generator<number> {
  for (const [first, ...rest] of groups) {
    if (first === undefined || !claim(first)) continue;
    yield first;
    for (const job of rest) if (claim(job)) yield job;
  }
  for (const group of groups) for (const job of group) if (claim(job)) yield job;
}
