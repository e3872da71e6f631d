// Runs the real scheduler and job order over recorded jobs, on an imagined machine with a clock of its own.
//
// A workload is `{ jobs, warmUp, coresPerThread }`. `jobs` has each job's time on a warm thread, in milliseconds.
// `warmUp[n]` is what a thread's nth job takes beyond that. While the threads want more cores than there are, all slow
// down alike. Memory, the disk and the cost of messages are left out.
import { claimJobs, groupJobs } from '../../.build/builder/compile/pool/job-order.js';
import { Scheduler, WORKER_START_MS } from '../../.build/builder/compile/pool/scheduler.js';

const STEP_MS = 1;
/** In the history that a replay leaves, all entries load one library. */
const TRACE = { facts: [0, 1] };

/** Gives the build's time, the number of threads, and the `history` that it would leave for the next build. */
export function replay(workload, { cores, usable = cores, fit = Infinity, chosen, history }) {
  const { jobs, warmUp, coresPerThread } = workload;
  const before = history ?? jobs.map(() => undefined);
  const after = [];
  const waiting = new Set(jobs.keys());
  const groups = groupJobs(before);
  const clock = { now: 0, cpu: 0 };
  const machine = { now: () => clock.now, cpuTime: () => clock.cpu, cores: () => cores, threadsThatFit: () => fit };
  const scheduler = new Scheduler(machine, chosen);
  scheduler.startBatch(before.map((last) => last?.milliseconds));

  const threads = [];
  const addThread = (left) => threads.push({ left, done: 0, claims: claimJobs(groups, (job) => waiting.delete(job)) });
  addThread(0);

  /** The main thread takes a short job back from a worker that is still warming up. */
  function takeOver() {
    const cold = threads.slice(1).find(({ job, done }) => job !== undefined && done === 0 && scheduler.isShort(job));
    const job = cold?.job;
    if (cold) Object.assign(cold, { job: undefined, left: 0 });
    return job;
  }

  let ended = 0;
  function advance(thread) {
    if (thread.job !== undefined) {
      const milliseconds = clock.now - thread.since;
      const warmUpMs = scheduler.jobEnded(thread.job, milliseconds, thread.done++ === 0);
      after[thread.job] = { milliseconds: milliseconds - warmUpMs, trace: TRACE };
      ended++;
    }
    thread.job = thread.claims.next().value ?? (thread === threads[0] ? takeOver() : undefined);
    thread.since = clock.now;
    thread.left = thread.job === undefined ? 0 : thread.left + jobs[thread.job] + (warmUp[thread.done] ?? 0);
  }

  for (;;) {
    for (const thread of threads) if (thread.left <= 0) advance(thread);
    if (ended === jobs.length) return { milliseconds: clock.now, threads: threads.length, history: after };
    const wanted = scheduler.threadsWanted(threads.length, () => [...waiting]);
    while (threads.length < wanted) addThread(WORKER_START_MS);
    const busy = threads.filter(({ left }) => left > 0);
    const demand = busy.length * coresPerThread;
    // A lone thread was recorded with whatever room V8 had, so it runs at its recorded speed.
    const speed = busy.length > 1 ? Math.min(1, usable / demand) : 1;
    for (const thread of busy) thread.left -= STEP_MS * speed;
    clock.cpu += STEP_MS * Math.min(demand, usable);
    clock.now += STEP_MS;
  }
}
