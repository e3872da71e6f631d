// The one V8 flag that sassbuild sets, and only in the command's own process.
//
// The young generation starts at 1 MiB and doubles. Most of what a compile first allocates survives, so each of those
// small collections copies nearly everything. Growing in one step takes about a tenth off a framework's CPU time.
//
// V8 refuses cached code, Node's own too, while any flag differs from when that was made. So the flag is set only while
// the engine runs, and only until the step is taken.
import type * as V8 from 'node:v8';

const GROWTH_FACTOR = { usual: 2, quick: 8 };
/** More than the young generation starts with, and less than it has after the step. */
const GROWN_BYTES = 4 << 20;
/** V8 prints an error for a flag that it does not know. This one is in Node 20 to 26. */
const NEWEST_KNOWN_V8 = 14;

let state: 'off' | 'usual' | 'quick' = 'off';
let calls = 0;

const v8 = (): typeof V8 => process.getBuiltinModule('node:v8');

function setGrowth(growth: keyof typeof GROWTH_FACTOR): void {
  v8().setFlagsFromString(`--semi-space-growth-factor=${GROWTH_FACTOR[growth]}`);
  state = growth;
}

function youngBytes(): number {
  const spaces = v8().getHeapSpaceStatistics();
  const young = spaces.find((space) => space.space_name === 'new_space');
  return young ? young.space_used_size + young.space_available_size : Infinity;
}

/** For the command. The API leaves its host's flags alone, as does this for a user who has set the heap's. */
export function claimProcess(): void {
  const { versions, execArgv, env } = process;
  const isKnown = !versions.bun && !versions.deno && parseInt(versions.v8) <= NEWEST_KNOWN_V8;
  if (isKnown && ![...execArgv, env.NODE_OPTIONS].some((flag) => flag?.includes('semi'))) state = 'usual';
}

/** Call it every few milliseconds during a compile, and `compileEnded` afterwards. */
export function compileContinues(): void {
  // The first call comes at once, and a tiny compile need not pay for loading `node:v8`.
  if (state === 'off' || ++calls === 1) return;
  if (youngBytes() > GROWN_BYTES) stopTuning();
  else if (state === 'usual') setGrowth('quick');
}

export function compileEnded(): void {
  if (state === 'quick') setGrowth('usual');
}

/** Flags are the whole process's, so none may change once a worker is loading code. */
export function stopTuning(): void {
  compileEnded();
  state = 'off';
}
