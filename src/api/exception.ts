// A failed compile, as programs that use the API catch it.
import type { SourceSpan } from './logger.js';

/** @internal */
export interface ExceptionFacts {
  readonly message: string;
  readonly sassMessage: string;
  readonly sassStack: string;
  readonly span: SourceSpan;
  /** What an importer or a function threw. */
  readonly cause?: unknown;
}

/** An error in a stylesheet. Its `message` has the excerpt and the trace. */
export class Exception extends Error {
  /** What is wrong, without the excerpt and the trace. */
  readonly sassMessage: string;
  /** The loads and calls that led to the error, one a line. */
  readonly sassStack: string;
  readonly span: SourceSpan;

  private constructor(facts: ExceptionFacts) {
    super(facts.message, facts.cause === undefined ? undefined : { cause: facts.cause });
    this.sassMessage = facts.sassMessage;
    this.sassStack = facts.sassStack;
    this.span = facts.span;
    // Node prints the enumerable fields of an uncaught error, and these only repeat its message.
    const hidden = { enumerable: false };
    Object.defineProperties(this, { sassMessage: hidden, sassStack: hidden, span: hidden });
  }

  /** @internal */
  static of(facts: ExceptionFacts): Exception {
    return new Exception(facts);
  }

  override toString(): string {
    return this.message;
  }
}
