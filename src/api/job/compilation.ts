// The program's side of one compile, from its options to its result.
import fs from 'node:fs';
import { Callbacks } from '../../interop/calls/callbacks.js';
import type { Question, Reply } from '../../interop/calls/questions.js';
import type { Diagnostic } from '../../engine/diagnostics.js';
import type { CompileResult, StringOptions } from '../types.js';
import type { Job, Line, Outcome } from './job.js';
import { readJob } from './options.js';
import type { Input } from './options.js';
import { Reporter } from './reporter.js';
import { sourceMapOf } from './source-map.js';

function isMissing(path: string): boolean {
  try {
    return !fs.existsSync(path);
  } catch {
    // Node's permission model hides it.
    return true;
  }
}

export class Compilation implements Line {
  readonly job: Job;
  private readonly callbacks = new Callbacks();
  private readonly reporter: Reporter;
  /** What the logger threw. It is no fault of the stylesheet, so it reaches the caller as it is. */
  private loggerFailure: { readonly thrown: unknown } | undefined = undefined;

  constructor(input: Input, given: StringOptions<'async'> | undefined) {
    const options = given ?? {};
    this.reporter = new Reporter(options);
    this.job = readJob(input, options, this.callbacks, this.reporter);
  }

  ask(question: Question): Reply {
    return this.callbacks.replyNow(question, 'Use compileAsync() or compileStringAsync() to await it.');
  }

  askLater(question: Question): Reply | Promise<Reply> {
    return this.callbacks.replyLater(question);
  }

  tell(diagnostic: Diagnostic): void {
    if (this.loggerFailure !== undefined) return;
    try {
      this.reporter.report(diagnostic);
    } catch (thrown) {
      this.loggerFailure = { thrown };
    }
  }

  finish(outcome: Outcome): CompileResult {
    if (this.loggerFailure !== undefined) throw this.loggerFailure.thrown;
    if (!outcome.ok) throw this.failure(outcome.error);
    const { css, map } = outcome.printed;
    const loadedUrls = outcome.loadedUrls.filter((url) => URL.canParse(url)).map((url) => new URL(url));
    return map === undefined ? { css, loadedUrls } : { css, sourceMap: sourceMapOf(map, this.job), loadedUrls };
  }

  /** A missing entry is no fault of a stylesheet, so as in `sass` it is no `Exception`. */
  private failure(error: Diagnostic): Error {
    const { entry } = this.job;
    if (error.excerpt === undefined && entry.kind === 'file' && isMissing(entry.path)) return new Error(error.message);
    return this.reporter.exception(error, this.callbacks.thrownAs(error.message));
  }
}
