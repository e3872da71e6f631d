// What the evaluator tells a compile that stores or resumes checkpoints, and what it lets that compile take over.
// The implementation is in engine/checkpoint. An ordinary compile has no hooks.
import type { Statement } from '../ast/statements.js';
import type { Load, Source } from './modules/sources.js';
import type { Report } from './reporter.js';

export interface CheckpointHooks {
  /** Calls `run`, or restores what it would do. */
  runPreludes(run: () => void): void;
  /** Whether the file that is about to run is to go through `runTopLevel`. */
  follows(source: Source): boolean;
  /** Calls `run` for each top-level statement of the file, or restores what the first ones would do. */
  runTopLevel(source: Source, run: (statement: Statement) => void): void;
  /** Called before anything reads the state of the loaded module. */
  onLoad(load: Load): void;
  onGlob(from: Source, pattern: string, matches: readonly string[]): void;
  /** A warning or `@debug` that is no repeat, whether or not there is room to show it. */
  onReport(report: Report): void;
}
