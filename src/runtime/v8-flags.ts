// V8's defaults suit a server that runs for days. A build is over in a second, so its best optimiser and a full
// collection both finish too late to pay, and each page of fresh memory counts. tuning.ts says when these flags hold.
//
// A flag belongs here only if V8 may see it change at any moment. `regexp-tier-up` does not: a pattern that was
// compiled under one setting can crash the process when it runs under the other.

export interface Flag {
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
export const KEEP_YOUNG_GENERATION = growYoungGeneration(1);

/**
 * V8 starts a full collection at about 20 MB, when nearly all of that is alive, and the process cannot even exit until
 * the marking is done. These put it off. They are in percent of V8's own limit.
 *
 * V8 must never refuse memory to a background thread: that thread waits for a collection, and if the process is exiting
 * by then, it hangs for ever. Both numbers are chosen for that.
 */
const LATE_FULL_COLLECTIONS = [
  // Past this, only a turn of the event loop starts one. Below it, a heap at its limit may not grow. The limit counts
  // buffers and wasted space, and the percentage does not, so even 90 is too high.
  set('incremental-marking-soft-trigger', 1, 0),
  // Past this, one starts at once. A heap that is being marked may pass its limit by half, or by 32 MB if that is more.
  // From V8 13 the percentage never passes 100, so tuning.ts bounds the heap too.
  set('incremental-marking-hard-trigger', 150, 0),
];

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

/** A pattern goes straight to machine code, and is not compiled to bytecode for its first match. */
const NATIVE_PATTERNS = set('regexp-tier-up-ticks', 0, 1);

const EVERY_VERSION = [growYoungGeneration(8), ...LATE_FULL_COLLECTIONS, PROMPT_BASELINE, NATIVE_PATTERNS];

/** By the major version of V8: those of Node 20, 22, 24 and 26. One that has not been measured is left alone. */
export const FLAGS: Readonly<Record<number, readonly Flag[]>> = {
  11: [...EVERY_VERSION, ...QUICK_TURBOFAN, set('interrupt-budget', 450_000, 67_584)],
  12: [...EVERY_VERSION, ...QUICK_TURBOFAN, MAGLEV_OSR, lateTurboFan(15_000, 3000)],
  13: [...EVERY_VERSION, ...MODEST_MAGLEV, lateTurboFan(200_000, 10_000)],
  14: [...EVERY_VERSION, ...MODEST_MAGLEV, lateTurboFan(200_000, 16_000)],
};

/** Whoever gave Node such a flag has decided for themselves. */
export const FLAG_OF_USER = /turbo|maglev|sparkplug|baseline|budget|invocation|osr|jitless|semi.space|trigger/;
