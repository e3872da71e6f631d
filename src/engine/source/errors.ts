// Errors hold their facts as fields. They become a `Diagnostic`, and then text, elsewhere.
import type { Span } from './file.js';

/** A second place that helps to explain an error, such as a declaration. */
export interface Note {
  readonly span: Span;
  readonly label: string;
}

/** One line of a trace: a place, and what it lies in (`root stylesheet`, `@use`, `pad()`). */
export interface StackEntry {
  readonly span: Span;
  readonly member: string;
}

export interface ErrorDetails {
  /** What the main span is, when there are notes. */
  readonly label?: string;
  readonly notes?: readonly Note[];
  /** Innermost first. The evaluator supplies it when the thrower does not. */
  readonly trace?: readonly StackEntry[];
  readonly cause?: unknown;
}

/** A fault at a known place in a stylesheet. */
export class SassError extends Error {
  readonly span: Span;
  readonly details: ErrorDetails;

  constructor(message: string, span: Span, details: ErrorDetails = {}) {
    super(message);
    this.span = span;
    this.details = details;
  }
}

/** A fault found by code that knows no place: a value, a built-in or an importer. The evaluator adds the place. */
export class ScriptError extends Error {
  /** `argument` is the name, without `$`, of the parameter that got the faulty value. */
  constructor(message: string, argument?: string, cause?: unknown) {
    super(argument === undefined ? message : `$${argument}: ${message}`, { cause });
  }
}

/** A fault at a place within the text of an argument. That place is the one reported, with the call as a note. */
export class ArgumentTextError extends ScriptError {
  readonly span: Span;

  constructor(message: string, span: Span) {
    super(message);
    this.span = span;
  }
}

/**
 * A fault in text that may have come from interpolation: a selector, a media query or an `@at-root` query.
 * The offsets are into that text, and whoever supplied it maps them back to the source.
 */
export class TextError extends Error {
  readonly start: number;
  readonly end: number;

  constructor(message: string, start: number, end: number = start) {
    super(message);
    this.start = start;
    this.end = end;
  }
}
