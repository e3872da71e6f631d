// How many threads a batch is worth. A thread must warm up before it is quick, and while it does, V8 compiles and
// collects for it on other cores: on two cores, 26 themes of one framework end sooner on one thread than on two.

/** What is known of a running batch. Times are in milliseconds. */
export interface Progress {
  readonly elapsed: number;
  /** The CPU time of the whole process over `elapsed`. */
  readonly cpu: number;
  /** Undefined while the first job is running. */
  readonly firstJob: number | undefined;
  /** The time between the ends of jobs since the first. */
  readonly pace: number;
  readonly working: number;
  /** Jobs that no thread has reached. */
  readonly waiting: number;
  /** Whether the entries look as if the first one's work serves the others. */
  readonly sharesWork: boolean;
}

/** What a worker costs before its first job. */
export const WORKER_START_MS = 150;
/** Jobs are timed for this long before anything is concluded from their pace. */
export const OBSERVE_MS = 40;
/** The cores that a thread keeps busy while it warms up on a framework. It is assumed until it can be measured. */
const WARMING_CORES = 1.6;
/** It is measured once jobs take this long. The first is allowed more, since most of a framework's time is warming up. */
const LONG_JOB_MS = 400;
const LONG_FIRST_JOB_MS = 1000;
/** Threads seldom want their whole share at the same moment. */
const OVERBOOKED_CORES = 0.5;
/** A thread for which there is no idle core slows the others, by this many times its first job in all. */
const CROWDING_COST = 5;

/** `chosen` is the user's number of threads, for which there are taken to be cores enough. */
export function threadsWorthHaving(progress: Progress, cores: number, chosen: number | undefined): number {
  const { elapsed, cpu, firstJob, pace, working, waiting, sharesWork } = progress;
  // The jobs right after the first are still slow, so their pace would overstate the work that is left.
  const hasSettled = firstJob !== undefined && elapsed > 2 * firstJob;
  if (sharesWork && !hasSettled) return working;
  const paidFor = (warmUp: number): number => 1 + Math.floor((waiting * pace * working) / (WORKER_START_MS + warmUp));
  const wanted = Math.min(paidFor(sharesWork ? (firstJob ?? 0) : 0), working + waiting, chosen ?? cores);
  if (chosen !== undefined) return wanted;
  // Little CPU time may as well mean a busy machine, so only long jobs are worth betting on it.
  const isMeasured = pace >= (firstJob === undefined ? LONG_FIRST_JOB_MS : LONG_JOB_MS);
  const coresPerThread = isMeasured ? cpu / elapsed / working : WARMING_CORES;
  const withRoom = Math.floor((cores + OVERBOOKED_CORES) / Math.max(1, coresPerThread));
  const crowded = hasSettled ? paidFor(CROWDING_COST * firstJob) : 1;
  return Math.min(wanted, Math.max(withRoom, crowded));
}
