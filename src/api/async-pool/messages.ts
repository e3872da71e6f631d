// What passes between the main thread and a worker of the asynchronous API. A job arrives as an event. While it runs
// the worker has no event loop, so it waits on a shared flag for its replies and then takes them off a port.
import type { MessagePort } from 'node:worker_threads';
import type { Question } from '../../interop/calls/questions.js';
import type { Diagnostic } from '../../engine/diagnostics.js';
import type { Outcome } from '../job/job.js';

export interface WorkerStart {
  readonly flag: Int32Array;
  /** Deno cannot take a message off the worker's own port without its event loop, so replies have another. */
  readonly replies: MessagePort;
}

export type WorkerMessage =
  | { readonly type: 'ready' }
  /** The reply is an array of `Reply`, in the same order. */
  | { readonly type: 'ask'; readonly questions: readonly Question[] }
  | { readonly type: 'tell'; readonly diagnostic: Diagnostic }
  | { readonly type: 'done'; readonly outcome: Outcome };

/** The values of the shared flag. */
export const WAITING = 0;
export const ANSWERED = 1;
