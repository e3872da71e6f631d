// What a build is asked to do: what the settings decide, and what its caller adds.
import type { ConfiguredBuild } from '../../config/request.js';
import type { Compiler, Profiler } from '../../engine/index.js';
import type { BuildEvent } from './events.js';

/**
 * `write` builds. `check` writes no output, and reports those that are stale.
 * `inspect` writes no output either: it learns what each entry loads, for the graph.
 * `measure` is `inspect` that compiles every entry, to learn the size of each output and where its bytes come from.
 */
export type BuildMode = 'write' | 'check' | 'inspect' | 'measure';

export interface BuildRequest extends ConfiguredBuild {
  /** Default `write`. */
  readonly mode?: BuildMode;
  readonly force?: boolean;
  readonly verify?: boolean;
  /** Compile every entry on this thread, without the cache or reuse, and tell this of each call. */
  readonly profiler?: Profiler;
  /** The calling thread compiles with this, which keeps its work for the caller's later builds. */
  readonly compiler?: Compiler;
  /** Never compile on the calling thread, whose event loop must stay free or whose stack is small. */
  readonly workersOnly?: boolean;
  /** Nothing but this build waits on the calling thread's event loop, which therefore need not turn between entries. */
  readonly ownsThread?: boolean;
  /** Aborting rejects `runBuild` with the signal's reason, and closes a watcher. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: BuildEvent) => void;
}
