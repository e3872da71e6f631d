// One worker, as the main thread sees it. It holds the process open only while it starts or has a job.
import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import type { Question, Reply } from '../../interop/calls/questions.js';
import type { AsyncCompilation, Outcome } from '../job/job.js';
import { startWorker } from '../../runtime/index.js';
import { ANSWERED, type WorkerMessage, type WorkerStart } from './messages.js';

export interface Task {
  readonly compilation: AsyncCompilation;
  resolve(outcome: Outcome): void;
  reject(error: Error): void;
}

export interface WorkerListener {
  /** The worker has started, or has finished a job. */
  onFree(worker: AsyncWorker): void;
  /** `task` is what it was running. */
  onDeath(worker: AsyncWorker, error: Error, task: Task | undefined): void;
}

export class AsyncWorker {
  state: 'starting' | 'idle' | 'running' | 'asking' | 'ended' = 'starting';
  /** Rises with each message, so that a worker which waits long on one callback can be told from a busy one. */
  messages = 0;
  private task: Task | undefined = undefined;
  private readonly flag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly worker: Worker;
  private readonly replies: MessagePort;
  private readonly listener: WorkerListener;

  constructor(listener: WorkerListener) {
    this.listener = listener;
    const { port1, port2 } = new MessageChannel();
    this.replies = port1;
    this.worker = startWorker('sassbuild-async-worker', { flag: this.flag, replies: port2 } satisfies WorkerStart, [
      port2,
    ]);
    this.worker.on('message', (message: WorkerMessage) => this.receive(message));
    // Only a function's arguments can nest too deeply for this thread's smaller stack, and they come one call at a time.
    this.worker.on('messageerror', (error) => this.reply([uncopied(error)]));
    this.worker.on('error', (error: Error) => this.die(error.message, error));
    this.worker.on('exit', (code) => this.die(`it exited with code ${code}`));
  }

  run(task: Task): void {
    this.task = task;
    this.state = 'running';
    this.worker.ref();
    this.worker.postMessage(task.compilation.job);
  }

  end(): void {
    this.state = 'ended';
    void this.worker.terminate();
  }

  private receive(message: WorkerMessage): void {
    if (this.state === 'ended') return;
    this.messages++;
    if (message.type === 'ask') return void this.answer(message.questions);
    if (message.type === 'tell') return this.task?.compilation.tell(message.diagnostic);
    if (message.type === 'done') this.task?.resolve(message.outcome);
    this.task = undefined;
    this.state = 'idle';
    this.worker.unref();
    this.listener.onFree(this);
  }

  private async answer(questions: readonly Question[]): Promise<void> {
    const { compilation } = this.task as Task;
    this.state = 'asking';
    try {
      this.reply(await Promise.all(questions.map((question) => compilation.askLater(question))));
    } catch (error) {
      this.reply(questions.map(() => uncopied(error as Error)));
    }
  }

  private reply(replies: readonly Reply[]): void {
    if (this.state === 'ended') return;
    this.replies.postMessage(replies);
    this.state = 'running';
    Atomics.store(this.flag, 0, ANSWERED);
    Atomics.notify(this.flag, 0);
  }

  private die(reason: string, cause?: Error): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    this.listener.onDeath(this, new Error(`The thread that was compiling stopped: ${reason}`, { cause }), this.task);
  }
}

function uncopied(error: Error): Reply {
  return { fault: `A value could not pass between the compile and its callback: ${error.message}` };
}
