// Answers the engine's questions from the program's importers and functions, at once or when their promises settle.
import { isThenable, sketch } from '../checks.js';
import type { Answer, Question, Reply } from './questions.js';
import { ProgramFunctions } from './program-functions.js';
import { ProgramImporters } from './program-importers.js';

/** One run of a callback, in steps, since there may be a wait between them. */
export interface Invocation {
  /** Names the callback in messages. */
  readonly name: string;
  start(): unknown;
  /** Checks what the callback gave. */
  answer(result: unknown): Answer;
  /** Runs last, whatever happened. */
  end?(): void;
}

export class Callbacks {
  readonly importers = new ProgramImporters();
  readonly functions = new ProgramFunctions();
  private readonly thrown = new Map<string, unknown>();

  /** `remedy` tells the author of a callback that returns a promise what to do. */
  replyNow(question: Question, remedy: string): Reply {
    return this.reply(question, ({ name }, promise) => {
      // The compile fails here, so a later rejection has nobody left to tell.
      promise.then(undefined, () => undefined);
      return { fault: `${name}() returned a Promise, which a synchronous compile cannot wait for. ${remedy}` };
    });
  }

  replyLater(question: Question): Reply | Promise<Reply> {
    return this.reply(question, async (invocation, promise) => {
      try {
        return { answer: invocation.answer(await promise) };
      } catch (thrown) {
        return this.fault(thrown);
      }
    });
  }

  /** What a callback threw, if that became the error with this message. */
  thrownAs(message: string): unknown {
    return this.thrown.get(message);
  }

  private reply<T extends Reply | Promise<Reply>>(
    question: Question,
    onPromise: (invocation: Invocation, promise: PromiseLike<unknown>) => T,
  ): Reply | T {
    const invocation = question.kind === 'call' ? this.functions.prepare(question) : this.importers.prepare(question);
    let reply: Reply | T;
    try {
      const result = invocation.start();
      reply = isThenable(result) ? onPromise(invocation, result) : { answer: invocation.answer(result) };
    } catch (thrown) {
      reply = this.fault(thrown);
    }
    if (!(reply instanceof Promise)) invocation.end?.();
    else if (invocation.end) void reply.then(invocation.end);
    return reply;
  }

  private fault(thrown: unknown): Reply {
    const fault = messageOf(thrown);
    this.thrown.set(fault, thrown);
    return { fault };
  }
}

function messageOf(thrown: unknown): string {
  if (typeof thrown === 'string') return thrown;
  const { message, toString } = Object(thrown) as { message?: unknown; toString?: unknown };
  if (typeof message === 'string' && message !== '') return message;
  return typeof toString === 'function' && toString !== Object.prototype.toString ? String(thrown) : sketch(thrown);
}
