// Runs an asynchronous compile where no worker can start. The engine cannot wait on this thread, so when a callback
// returns a promise the compile is abandoned. Once the promise has settled it starts again, and is given the replies so
// far from a log. No callback is called twice, and no warning is told twice.
import { isDeepStrictEqual } from 'node:util';
import type { Question, Reply } from '../../interop/calls/questions.js';
import { isThenable } from '../../interop/checks.js';
import type { Diagnostic } from '../../engine/diagnostics.js';
import type { AsyncCompilation, Outcome } from '../job/job.js';
import type { Runner } from '../job/runner.js';
import { BatchingLine, type BatchTransport } from './batching-line.js';

/** Sass cannot catch an error, so this ends the attempt. */
const ABANDON: Reply = { fault: 'The compile waits for a callback.' };

interface Log {
  readonly exchanges: { readonly questions: readonly Question[]; readonly replies: Reply[] }[];
  diagnosticsTold: number;
}

class Attempt implements BatchTransport {
  /** Settles when the log holds the replies that this attempt lacked. */
  waiting: Promise<unknown> | undefined = undefined;
  /** It asked something else than the attempt before it, as when `random()` decides an argument. */
  hasDiverged = false;
  private exchanges = 0;
  private diagnostics = 0;

  constructor(
    private readonly compilation: AsyncCompilation,
    private readonly log: Log,
  ) {}

  get isAbandoned(): boolean {
    return this.hasDiverged || this.waiting !== undefined;
  }

  askAll(questions: readonly Question[]): Reply[] {
    return (this.isAbandoned ? undefined : this.repliesTo(questions)) ?? questions.map(() => ABANDON);
  }

  tell(diagnostic: Diagnostic): void {
    if (this.isAbandoned || ++this.diagnostics <= this.log.diagnosticsTold) return;
    this.log.diagnosticsTold++;
    this.compilation.tell(diagnostic);
  }

  private repliesTo(questions: readonly Question[]): Reply[] | undefined {
    const logged = this.log.exchanges.at(this.exchanges++);
    if (logged) {
      this.hasDiverged = !isDeepStrictEqual(logged.questions, questions);
      return this.hasDiverged ? undefined : logged.replies;
    }
    const given = questions.map((question) => this.compilation.askLater(question));
    const keep = (replies: Reply[]): Reply[] => {
      this.log.exchanges.push({ questions, replies });
      return replies;
    };
    if (!given.some(isThenable)) return keep(given as Reply[]);
    this.waiting = Promise.all(given).then(keep);
    return undefined;
  }
}

/** `noWorker` says why there is none. */
export async function runOnSameThread(
  compilation: AsyncCompilation,
  runner: Runner,
  noWorker: Error,
): Promise<Outcome> {
  const { job } = compilation;
  const log: Log = { exchanges: [], diagnosticsTold: 0 };
  for (;;) {
    const attempt = new Attempt(compilation, log);
    const outcome = runner.run(job, new BatchingLine(job, runner, attempt));
    if (!attempt.isAbandoned) return outcome;
    if (attempt.hasDiverged) {
      const need = 'An asynchronous callback needs a worker thread here, since the stylesheet does not run alike twice';
      throw new Error(`${need}, and none can start: ${noWorker.message}`, { cause: noWorker });
    }
    await attempt.waiting;
  }
}
