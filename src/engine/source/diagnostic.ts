// What a compile has to say, as plain data: it crosses threads, rests in the cache, and is rendered last.
import type { DeprecationId } from './deprecations.js';
import type { Position } from './file.js';

/** A span, detached from its file. */
export interface Excerpt {
  readonly url: string | undefined;
  readonly start: Position;
  readonly end: Position;
  /** The whole lines that the span touches. */
  readonly context: string;
  readonly label?: string;
}

export interface TraceLine {
  readonly url: string | undefined;
  /** Zero-based, as is the column. */
  readonly line: number;
  readonly column: number;
  readonly member: string;
}

export interface Diagnostic {
  readonly kind: 'error' | 'warning' | 'debug';
  readonly message: string;
  readonly deprecation?: DeprecationId;
  /** Absent for `@warn`, which has a trace alone, and for remarks on the compile as a whole. */
  readonly excerpt?: Excerpt;
  readonly notes?: readonly Excerpt[];
  /** Innermost first. */
  readonly trace: readonly TraceLine[];
}
