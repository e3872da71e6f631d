// V8's defaults suit a server that runs for days. A build is over in a second, so its best optimiser finishes too late to
// pay, and each page of fresh memory counts. These settings take a fifth off a cold framework.
//
// V8 refuses cached code, Node's own too, while any flag differs from when that was made. So the flags are set only
// while a compile runs, during which no code is loaded.
//
// So a flag belongs here only if V8 may see it change at any moment. `regexp-tier-up` does not: a pattern that was
// compiled under one setting can crash the process when it runs under the other.

interface Flag {
  readonly tuned: string;
  /** It must restore the flag exactly, or no code would be cached again. */
  readonly usual: string;
}

const off = (name: string): Flag => ({ tuned: `--no-${name}`, usual: `--${name}` });
const set = (name: string, tuned: number, usual: number): Flag => ({
  tuned: `--${name}=${tuned}`,
  usual: `--${name}=${usual}`,
});

/**
 * V8 would double the young generation again and again, and copy the same trees at each step. It is quicker to grow it
 * to 8 MB in one step, and no further: touching more memory costs more than the collections that it saves.
 */
const growYoungGeneration = (factor: number): Flag => set('semi-space-growth-factor', factor, 2);
const KEEP_YOUNG_GENERATION = growYoungGeneration(1);
/** Between its size before that step and after it, whether or not V8 counts both of its halves. */
const GROWN_BYTES = 6 << 20;

/** A function gets baseline code as soon as it is warm, without waiting for others. */
const PROMPT_BASELINE = off('baseline-batch-compilation');

/** Where TurboFan is the only optimiser, it is made quick: inlining triples its time, and our loops do little but call. */
const QUICK_TURBOFAN = [off('turbo-inlining'), off('turbo-loop-peeling'), off('use-osr')];

/** From V8 12, `--no-use-osr` turns this off too, and `--use-osr` does not turn it on again. */
const MAGLEV_OSR = off('maglev-osr');

/** Maglev, the quick optimiser, takes the hot functions. */
const MODEST_MAGLEV = [
  set('invocation-count-for-maglev', 800, 400),
  // A second thread would compete with the compile.
  set('concurrent-maglev-max-threads', 1, 2),
  // A busy thread frees its finished jobs last, and they held up to 25 MB.
  off('maglev-destroy-on-background'),
];
const lateTurboFan = (tuned: number, usual: number): Flag => set('invocation-count-for-turbofan', tuned, usual);

/** By the major version of V8: those of Node 20, 22, 24 and 26. One that has not been measured is left alone. */
const FLAGS: Readonly<Record<number, readonly Flag[]>> = {
  11: [growYoungGeneration(8), PROMPT_BASELINE, ...QUICK_TURBOFAN, set('interrupt-budget', 450_000, 67_584)],
  12: [growYoungGeneration(8), PROMPT_BASELINE, ...QUICK_TURBOFAN, MAGLEV_OSR, lateTurboFan(15_000, 3000)],
  13: [growYoungGeneration(4), PROMPT_BASELINE, ...MODEST_MAGLEV, lateTurboFan(200_000, 10_000)],
  14: [growYoungGeneration(4), PROMPT_BASELINE, ...MODEST_MAGLEV, lateTurboFan(200_000, 16_000)],
};

/** Whoever gave Node such a flag has decided for themselves. */
const FLAG_OF_USER = /turbo|maglev|sparkplug|baseline|budget|invocation|osr|jitless|semi.space/;
/** A process that has run for this long is no short one, and does better with the defaults. */
const SHORT_RUN_SECONDS = 2;

let flags: readonly Flag[] = [];
let state: keyof Flag = 'usual';

function setFlags(wanted: keyof Flag): void {
  if (wanted === state || flags.length === 0) return;
  state = wanted;
  process.getBuiltinModule('node:v8').setFlagsFromString(flags.map((flag) => flag[wanted]).join(' '));
}

/** The flags hold for the whole process, so only the command may call this, and never a library. */
export function allowTuning(): void {
  const { versions, execArgv, env } = process;
  if (versions.bun || versions.deno || FLAG_OF_USER.test(`${execArgv} ${env.NODE_OPTIONS}`)) return;
  // Node 23 has V8 12 too, with other defaults.
  if (parseInt(versions.node) % 2 === 0) flags = FLAGS[parseInt(versions.v8)] ?? [];
}

/** Before a worker starts, as that loads code at times which this thread cannot know. */
export function endTuning(): void {
  setFlags('usual');
  flags = [];
}

/** To be called now and then during long work. It ends the tuning, or the young generation's growth, when that is due. */
export function reviewTuning(): void {
  if (flags.length > 0 && process.uptime() > SHORT_RUN_SECONDS) endTuning();
  if (flags.length === 0 || flags.includes(KEEP_YOUNG_GENERATION)) return;
  const v8 = process.getBuiltinModule('node:v8');
  const young = v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
  if (young !== undefined && young.space_size < GROWN_BYTES) return;
  // Of two settings of one flag, the later counts.
  flags = [...flags, KEEP_YOUNG_GENERATION];
  if (state === 'tuned') v8.setFlagsFromString(KEEP_YOUNG_GENERATION.tuned);
}

/** Runs `work`, which must load no code, with V8 tuned for a short run if that is allowed. */
export function tuned<T>(work: () => T): T {
  reviewTuning();
  setFlags('tuned');
  try {
    return work();
  } finally {
    setFlags('usual');
  }
}
