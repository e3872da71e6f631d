// Where warnings and `@debug` go, and how they name a place.
import type { Deprecation } from './deprecations.js';

/** All three count from zero, in UTF-16 code units. */
export interface SourceLocation {
  offset: number;
  line: number;
  column: number;
}

export interface SourceSpan {
  start: SourceLocation;
  /** Exclusive. */
  end: SourceLocation;
  /** The stylesheet's canonical URL, if it has one. */
  url?: URL;
  text: string;
  /** The whole lines that the span touches. */
  context?: string;
}

export type LoggerWarnOptions = ({ deprecation: true; deprecationType: Deprecation } | { deprecation: false }) & {
  span?: SourceSpan;
  /** The Sass stack trace. */
  stack?: string;
};

/** What a logger has no method for goes to standard error. */
export interface Logger {
  warn?(message: string, options: LoggerWarnOptions): void;
  debug?(message: string, options: { span: SourceSpan }): void;
}

export const Logger: { /** Drops everything. */ readonly silent: Logger } = {
  silent: { warn: () => undefined, debug: () => undefined },
};
