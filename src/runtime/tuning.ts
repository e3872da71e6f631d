// V8's defaults suit a server that runs for days. A build is over in a second, so its best optimiser finishes too late to
// pay, and meanwhile competes with the compile for cores and for fresh memory. Holding it back takes about an eighth
// off a cold framework.
//
// V8 refuses cached code, Node's own too, while any flag differs from when that was made. So the flags are set only
// while a compile runs, during which no code is loaded.

/** Flags as `[tuned, default]`, by the major version of V8. A version that has not been measured is left alone. */
const FLAGS: Readonly<Record<string, readonly (readonly [string, string])[]>> = {
  13: [
    ['--invocation-count-for-maglev=1500', '--invocation-count-for-maglev=400'],
    ['--invocation-count-for-turbofan=100000', '--invocation-count-for-turbofan=10000'],
  ],
};

/** Whoever gave Node such a flag has decided for themselves. */
const FLAG_OF_USER = /turbo|maglev|sparkplug|budget|invocation|osr|jitless|semi.space/;

let flags: readonly (readonly [string, string])[] = [];
let isTuned = false;

function setTuned(tuned: boolean): void {
  if (tuned === isTuned || flags.length === 0) return;
  isTuned = tuned;
  process.getBuiltinModule('node:v8').setFlagsFromString(flags.map((pair) => pair[tuned ? 0 : 1]).join(' '));
}

/** The flags hold for the whole process, so only the command may call this, and never a library. */
export function allowTuning(): void {
  const { versions, execArgv } = process;
  if (versions.bun || versions.deno || execArgv.some((word) => FLAG_OF_USER.test(word))) return;
  flags = process.env.FL ? process.env.FL.split(';').map((p) => p.split('|') as [string, string]) : FLAGS[parseInt(versions.v8)] ?? [];
}

/** A worker loads code at times that this thread cannot know. A build that needs one is long enough for the defaults. */
export function endTuning(): void {
  setTuned(false);
  flags = [];
}

/** Runs `work`, which must load no code, with V8 tuned for a short run if that is allowed. */
export function tuned<T>(work: () => T): T {
  setTuned(true);
  try {
    return work();
  } finally {
    setTuned(false);
  }
}
