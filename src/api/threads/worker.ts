// A worker of the asynchronous API. It runs the synchronous engine, and blocks while the main thread answers.
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Job, Line, Question, Reply } from '../job/job.js';
import { Runner } from '../job/runner.js';
import { WAITING, type WorkerMessage } from './messages.js';

const port = parentPort as MessagePort;
const flag = workerData as Int32Array;
const runner = new Runner();

function send(message: WorkerMessage): void {
  port.postMessage(message);
}

function askAll(questions: readonly Question[]): Reply[] {
  Atomics.store(flag, 0, WAITING);
  send({ type: 'ask', questions });
  // The wake-up for one reply can arrive during the wait for the next.
  while (Atomics.load(flag, 0) === WAITING) Atomics.wait(flag, 0, WAITING);
  return receiveMessageOnPort(port)?.message as Reply[];
}

const line: Line = {
  ask: (question) => askAll([question])[0],
  tell: (diagnostic) => send({ type: 'tell', diagnostic }),
};

port.on('message', (job: Job) => send({ type: 'done', outcome: runner.run(job, line) }));
send({ type: 'ready' });
