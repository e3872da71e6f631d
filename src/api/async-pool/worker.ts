// A worker of the asynchronous API. It runs the synchronous engine, and blocks while the main thread answers.
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Reply } from '../../interop/calls/questions.js';
import type { Job } from '../job/job.js';
import { Runner } from '../job/runner.js';
import { WAITING, type WorkerMessage, type WorkerStart } from './messages.js';
import { BatchingLine, type BatchTransport } from './batching-line.js';

const port = parentPort as MessagePort;
const { flag, replies } = workerData as WorkerStart;
const runner = new Runner();

function send(message: WorkerMessage): void {
  port.postMessage(message);
}

const line: BatchTransport = {
  askAll(questions) {
    Atomics.store(flag, 0, WAITING);
    send({ type: 'ask', questions });
    // The wake-up for one reply can arrive during the wait for the next.
    while (Atomics.load(flag, 0) === WAITING) Atomics.wait(flag, 0, WAITING);
    return receiveMessageOnPort(replies)?.message as Reply[];
  },
  tell: (diagnostic) => send({ type: 'tell', diagnostic }),
};

port.on('message', (job: Job) => send({ type: 'done', outcome: runner.run(job, new BatchingLine(job, runner, line)) }));
send({ type: 'ready' });
