// From Node 24, V8 makes baseline code on a background thread, and marks each function while it waits there. The mark
// goes into cached code, where nothing ever clears it: every later process would leave that function to the
// interpreter. A short run has most hot functions waiting, and a build with its cached code took a tenth longer.

const PAUSE_MS = 5;
/** A thread that has work gets a core within this many pauses, even on a busy machine. */
const QUIET_PAUSES = 3;
/** Other threads of the process, such as workers, may never rest. */
const MAX_PAUSES = 30;
/** The share of a pause that waking up and asking for the time may take. */
const QUIET_SHARE = 0.1;

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Blocks until the other threads seem idle. V8 installs what they compiled as soon as this thread runs again. */
export function waitForBackgroundThreads(): void {
  const neverNotified = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  for (let pauses = 0, quiet = 0; quiet < QUIET_PAUSES && pauses < MAX_PAUSES; pauses++) {
    const before = cpuMilliseconds();
    Atomics.wait(neverNotified, 0, 0, PAUSE_MS);
    quiet = cpuMilliseconds() - before < PAUSE_MS * QUIET_SHARE ? quiet + 1 : 0;
  }
}
