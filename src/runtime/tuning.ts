// V8's defaults suit a server that runs for days. A build is over in a second, so its best optimiser finishes too late to
// pay, and each page of fresh memory counts. These settings take a fifth off a cold framework.
//
// V8 refuses cached code, Node's own too, while any flag differs from when that was made. So the flags are set only
// while a compile runs, during which no code is loaded.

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

/** V8 would double the young generation again and again. Touching that memory costs more than the collections it saves. */
const SMALL_YOUNG_GENERATION = set('semi-space-growth-factor', 1, 2);

/** Where TurboFan is the only optimiser, it is made quick: inlining triples its time, and our loops do little but call. */
const QUICK_TURBOFAN = [off('turbo-inlining'), off('use-osr'), off('baseline-batch-compilation')];

/** From V8 12, `--no-use-osr` turns this off too, and `--use-osr` does not turn it on again. */
const MAGLEV_OSR = off('maglev-osr');

/** Maglev, the quick optimiser, takes the hot functions, and TurboFan only those that run for most of the build. */
const LATE_MAGLEV = set('invocation-count-for-maglev', 2000, 400);
const lateTurboFan = (usual: number): Flag => set('invocation-count-for-turbofan', 200_000, usual);

/** By the major version of V8: those of Node 20, 22, 24 and 26. One that has not been measured is left alone. */
const FLAGS: Readonly<Record<number, readonly Flag[]>> = {
  11: [SMALL_YOUNG_GENERATION, ...QUICK_TURBOFAN, set('interrupt-budget', 450_000, 67_584)],
  12: [SMALL_YOUNG_GENERATION, ...QUICK_TURBOFAN, MAGLEV_OSR, set('invocation-count-for-turbofan', 15_000, 3000)],
  13: [SMALL_YOUNG_GENERATION, LATE_MAGLEV, lateTurboFan(10_000)],
  14: [SMALL_YOUNG_GENERATION, LATE_MAGLEV, lateTurboFan(16_000)],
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

/** To be called now and then during long work. */
export function endTuningIfLong(): void {
  if (flags.length > 0 && process.uptime() > SHORT_RUN_SECONDS) endTuning();
}

/** Runs `work`, which must load no code, with V8 tuned for a short run if that is allowed. */
export function tuned<T>(work: () => T): T {
  endTuningIfLong();
  setFlags('tuned');
  try {
    return work();
  } finally {
    setFlags('usual');
  }
}
