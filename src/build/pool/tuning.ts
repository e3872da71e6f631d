// V8's defaults suit a server that runs for days. A build is over in a second, so the optimiser's work must pay at
// once, and each page of fresh memory counts. These settings take a quarter off a cold framework.
//
// V8 refuses cached code while any flag differs from when that was made, Node's own too. So they are set only between
// loading the engine and the end of the work, and are lifted while a worker starts.

/** Each with its default. They are those of V8 11, in Node 20. Later ones have a quick optimiser of their own. */
const FLAGS: readonly (readonly [tuned: string, usual: string])[] = [
  // Inlining triples the time to optimise a function, for which the hot ones then wait.
  ['--no-turbo-inlining', '--turbo-inlining'],
  // Leave the lukewarm functions to the baseline compiler.
  ['--interrupt-budget=300000', '--interrupt-budget=67584'],
  // Our loops do little but call, so optimising one while it runs gains nothing.
  ['--no-use-osr', '--use-osr'],
  // Nobody waits on the event loop, and most builds end before a full collection is due.
  ['--no-incremental-marking', '--incremental-marking'],
  // Trees and CSS survive anyway, so a larger young generation only touches more memory.
  ['--semi-space-growth-factor=1', '--semi-space-growth-factor=2'],
];

export class Tuning {
  private isOn = false;
  /** Whoever gave Node flags of their own has decided for themselves. */
  private readonly applies = process.versions.v8.startsWith('11.') && !process.execArgv.some(isTuningFlag);

  set(on: boolean): void {
    if (on === this.isOn || !this.applies) return;
    this.isOn = on;
    const v8 = process.getBuiltinModule('node:v8');
    for (const [tuned, usual] of FLAGS) v8.setFlagsFromString(on ? tuned : usual);
  }
}

function isTuningFlag(word: string): boolean {
  return /turbo|budget|semi.space|jitless/.test(word);
}
