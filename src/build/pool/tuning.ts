// V8's defaults suit a server that runs for days. A build is over in a second, so the optimiser's work must pay at
// once, and each page of fresh memory counts. These settings take a quarter off a cold framework.
//
// V8 refuses cached code while any flag differs from when that was made, Node's own too. So they are set only between
// loading the engine and the end of the work, and are lifted while a worker starts.

/** `short` suits one entry, or many small ones. `heavy` suits many large ones. */
export type Workload = 'usual' | 'short' | 'heavy';

/** These are the flags of V8 11, in Node 20. Later ones have others, and a quick optimiser of their own. */
const FLAGS: readonly (Record<Exclude<Workload, 'heavy'>, string> & { heavy?: string })[] = [
  // Inlining triples the time to optimise a function, for which the hot ones then wait.
  { usual: '--turbo-inlining', short: '--no-turbo-inlining' },
  // Lukewarm functions are left to the baseline compiler, and reach it at once.
  { usual: '--interrupt-budget=67584', short: '--interrupt-budget=450000', heavy: '--interrupt-budget=200000' },
  { usual: '--baseline-batch-compilation', short: '--no-baseline-batch-compilation' },
  // Our loops do little but call, so optimising one while it runs gains nothing.
  { usual: '--use-osr', short: '--no-use-osr' },
  // Most builds end before a full collection is of any use. With this, V8 leaves one to the event loop's next turn.
  {
    usual: '--incremental-marking-soft-trigger=0',
    short: '--incremental-marking-soft-trigger=95',
    heavy: '--incremental-marking-soft-trigger=0',
  },
  // Nobody waits on the event loop, so a collection may as well be done in one go.
  { usual: '--incremental-marking', short: '--incremental-marking', heavy: '--no-incremental-marking' },
  // The first entry would teach V8 that CSS nodes live long, though those of later entries do not.
  { usual: '--allocation-site-pretenuring', short: '--no-allocation-site-pretenuring' },
];

const MIB = 1 << 20;
/**
 * V8 would double the young generation again and again, and one entry would spend more on touching that memory than it
 * saves in collections. So it may grow only while it is smaller than this, or than twice this once much is held.
 */
const YOUNG_BYTES = 1.5 * MIB;
const MUCH_HELD_BYTES = 21 * MIB;
/** Past this, collections are no longer put off. */
const MAX_UNCOLLECTED_BYTES = 100 * MIB;
const GROWTH = { usual: 2, none: 1, heavy: 16 };

/** Entries that each take this long, once the thread is warm, make more CSS than a small young generation holds. */
export const HEAVY_ENTRY_MS = 30;

export class Tuning {
  private workload: Workload = 'usual';
  private growth = GROWTH.usual;
  /** Whoever gave Node such flags has decided for themselves. */
  private readonly applies =
    process.versions.v8.startsWith('11.') &&
    !process.execArgv.some((word) => /turbo|budget|semi.space|jitless/.test(word));

  /** Call it now and then during the work, also with the same workload. */
  set(wanted: Workload): void {
    if (!this.applies) return;
    const heap = wanted === 'short' ? measureHeap() : undefined;
    const workload = heap !== undefined && heap.held > MAX_UNCOLLECTED_BYTES ? 'heavy' : wanted;
    if (workload !== this.workload) for (const flag of FLAGS) v8().setFlagsFromString(flag[workload] ?? flag.short);
    this.workload = workload;
    const hasRoom = heap !== undefined && heap.young >= YOUNG_BYTES * (heap.held > MUCH_HELD_BYTES ? 2 : 1);
    this.setGrowth(workload === 'heavy' ? GROWTH.heavy : hasRoom ? GROWTH.none : GROWTH.usual);
  }

  /** Until the next `set`. All of a large ledger survives, so more room for it would only be more memory to touch. */
  expectLargeLedger(): void {
    if (this.applies) this.setGrowth(GROWTH.none);
  }

  private setGrowth(growth: number): void {
    if (growth !== this.growth) v8().setFlagsFromString(`--semi-space-growth-factor=${(this.growth = growth)}`);
  }
}

/** Loading it takes 5 ms, which a small build with nothing to do need not pay. */
function v8(): typeof import('node:v8') {
  return process.getBuiltinModule('node:v8');
}

function measureHeap(): { young: number; held: number } {
  const heap = { young: 0, held: 0 };
  for (const { space_name: name, space_used_size: used, space_available_size: free } of v8().getHeapSpaceStatistics()) {
    if (name === 'new_space') heap.young = used + free;
    else heap.held += used;
  }
  return heap;
}
