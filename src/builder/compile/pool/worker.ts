// A worker thread. It takes jobs from each batch, writes their outputs itself, and reports what it read.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Trace } from '../../../graph/facts.js';
import { realFileSystem } from '../../../files/file-system.js';
import { TraceSender } from '../../../graph/transfer.js';
import { IdleCollector } from '../../../runtime/index.js';
import { JobRunner } from '../runner.js';
import { clock } from '../../shared/job.js';
import { Workspace } from '../../shared/workspace.js';
import { claimJobs } from './job-order.js';
import { JobStates } from './job-states.js';
import { OUTDATED_EXIT_CODE, type BatchMessage, type JobMessage, type WorkerStart } from './messages.js';

/** An entry compiles many times faster on the thread that is warm for it, so that thread gets a while to reach it. */
const LEAVE_TO_OWNER_MS = 250;

const { thread, settings, jobCounter } = workerData as WorkerStart;
const port = parentPort as MessagePort;
const workspace = new Workspace(settings, realFileSystem);
const runner = new JobRunner(workspace);
const sender = new TraceSender(workspace.observer.table);
const collector = new IdleCollector();
let queue = Promise.resolve();
/** The main thread watches only the files that it was told of, and an abandoned job tells it nothing. */
let hasUnreportedReads = false;

function refresh({ changed, anyMayHaveChanged }: BatchMessage): void {
  const { disk } = workspace;
  for (const path of changed) {
    disk.stamps.distrust(path);
    disk.forget(path);
  }
  if (anyMayHaveChanged || hasUnreportedReads) disk.forgetAll();
  else disk.forgetRoutes();
  hasUnreportedReads = false;
}

function tell(batch: number, job: number, trace: Trace, outcome: JobMessage['outcome']): void {
  const packed = sender.pack(trace);
  const stamps = workspace.disk.stamps.takeFresh();
  port.postMessage({ batch, job, outcome, trace: packed, delta: sender.takeDelta(), stamps } satisfies JobMessage);
}

async function work(message: BatchMessage, states: JobStates, wanted: (warmOn: number) => boolean): Promise<void> {
  for (const job of claimJobs(message.groups, (job) => wanted(message.warmOn[job]) && states.claim(job, thread))) {
    if (runner.isOutdatedFor(message.jobs[job])) process.exit(OUTDATED_EXIT_CODE);
    Atomics.add(jobCounter, 0, 1);
    const outcome = await runner.run(message.jobs[job], {
      isAbandoned: () => !states.isWith(job, thread),
      commit: () => states.commit(job, thread),
      onProgress: (trace) => tell(message.batch, job, trace, undefined),
    });
    Atomics.add(jobCounter, 0, 1);
    if (!outcome) {
      hasUnreportedReads = true;
      continue;
    }
    if (message.stopOnError && outcome.targets.some(({ failure }) => failure)) states.stopAfter(job);
    const { trace, ...rest } = outcome;
    tell(message.batch, job, trace, rest);
  }
}

port.on('message', (message: BatchMessage) => {
  const states = new JobStates(message.states);
  queue = queue.then(async () => {
    collector.onBusy();
    const [startedAt, countBefore] = [clock(), Atomics.load(jobCounter, 0)];
    refresh(message);
    await work(message, states, (warmOn) => warmOn === thread);
    await work(message, states, (warmOn) => warmOn === 0);
    const jobs = (Atomics.load(jobCounter, 0) - countBefore) / 2;
    collector.onIdle((clock() - startedAt) / Math.max(1, jobs));
  });
  if (message.warmOn.every((warmOn) => warmOn === 0 || warmOn === thread)) return;
  setTimeout(() => (queue = queue.then(() => work(message, states, () => true))), LEAVE_TO_OWNER_MS);
});
