// Holds V8 to the flags of v8-flags.ts, from when the engine loads until the process has run for too long.
//
// V8 refuses cached code while any flag differs from when that was made, so whatever loads or saves code pauses the
// tuning with `withUsualFlags`. Otherwise it outlasts the compile: with the usual flags back, V8 would start
// the collection that was put off, just as the process is about to end.
import { collectIfGrownBy } from './full-collection.js';
import { provideUsualFlags } from './launcher-link.js';
import { type Flag, FLAG_OF_USER, FLAGS, KEEP_YOUNG_GENERATION } from './v8-flags.js';

/** A process that has run for this long is no short one, and does better with the defaults. */
const SHORT_RUN_SECONDS = 2;
/** Between the young generation's size before its one step and after it, whether or not V8 counts both of its halves. */
const GROWN_YOUNG_BYTES = 6 << 20;
/** A heap that grows by more than any one framework needs may be full of garbage. */
const MAX_UNCOLLECTED_BYTES = 80 << 20;
/** With its usual flags, V8 refuses memory to background threads while it marks a heap that is this far over its limit. */
const MAX_BYTES_OVER_LIMIT = 32 << 20;
/** Measuring the heap is slow next to the millisecond of work between two reviews. */
const REVIEWS_PER_MEASURE = 16;

let flags: readonly Flag[] = [];
let state: keyof Flag = 'usual';
let reviews = 0;

function setFlags(wanted: keyof Flag): void {
  if (wanted === state || flags.length === 0) return;
  state = wanted;
  process.getBuiltinModule('node:v8').setFlagsFromString(flags.map((flag) => flag[wanted]).join(' '));
}

function paused<T>(work: () => T): T {
  const before = state;
  setFlags('usual');
  try {
    return work();
  } finally {
    setFlags(before);
  }
}

/** The flags hold for the whole process, so only the command may call this, and never a library. */
export function allowTuning(): void {
  const { versions, execArgv, env } = process;
  if (versions.bun || versions.deno || FLAG_OF_USER.test(`${execArgv} ${env.NODE_OPTIONS}`)) return;
  // Node 23 has V8 12 too, with other defaults.
  if (parseInt(versions.node) % 2 === 0) flags = FLAGS[parseInt(versions.v8)] ?? [];
  provideUsualFlags(paused);
}

/** Before the engine loads. It does nothing unless tuning is allowed. */
export function startTuning(): void {
  reviewTuning();
  setFlags('tuned');
}

/** Before a worker starts, as that loads code at times which this thread cannot know. */
export function endTuning(): void {
  if (state === 'tuned') collectIfGrownBy(MAX_BYTES_OVER_LIMIT);
  setFlags('usual');
  flags = [];
}

/** To be called now and then during long work. It bounds the heap, and ends the tuning when that is due. */
export function reviewTuning(): void {
  if (flags.length > 0 && process.uptime() > SHORT_RUN_SECONDS) endTuning();
  if (state === 'usual') return;
  if (++reviews % REVIEWS_PER_MEASURE === 0) collectIfGrownBy(MAX_UNCOLLECTED_BYTES);
  if (!flags.includes(KEEP_YOUNG_GENERATION)) limitYoungGeneration();
}

function limitYoungGeneration(): void {
  const v8 = process.getBuiltinModule('node:v8');
  const young = v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
  if (young !== undefined && young.space_size < GROWN_YOUNG_BYTES) return;
  // Of two settings of one flag, the later counts.
  flags = [...flags, KEEP_YOUNG_GENERATION];
  v8.setFlagsFromString(KEEP_YOUNG_GENERATION.tuned);
}
