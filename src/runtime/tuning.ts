// V8's defaults suit a server that runs for days. A build is over in a second, so the optimiser's work must pay at
// once, and each page of fresh memory counts. These settings take a quarter off a cold framework.
//
// V8 refuses cached code while any flag differs from when that was made, Node's own too. So they are lifted while
// the engine loads, while a worker starts, and at the end of the work.
import { measureHeap, setFlag } from './v8.js';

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
  // The first entry would teach V8 that CSS nodes live long, though those of later entries do not.
  { usual: '--allocation-site-pretenuring', short: '--no-allocation-site-pretenuring' },
];

const MIB = 1 << 20;
/**
 * V8 would double the young generation again and again, and touching that memory costs more than it saves in
 * collections. So it grows only while it is smaller than this. The longer the work, the more room pays.
 */
const YOUNG_BYTES = { short: 1.5 * MIB, long: 3 * MIB, heavy: 6 * MIB };
/** One entry that holds this much is a long one. */
const LONG_HELD_BYTES = 21 * MIB;
/** Most builds end before a full collection is of any use. Up to here, one waits for the event loop's next turn. */
const MAX_UNCOLLECTED_BYTES = 100 * MIB;

/** Entries that each take this long, once the thread is warm, make more CSS than a small young generation holds. */
export const HEAVY_ENTRY_MS = 30;

export class Tuning {
  private workload: Workload = 'usual';
  private mayGrow = true;
  private defersCollections = false;
  /** Whoever gave Node such flags has decided for themselves. */
  private readonly applies =
    process.versions.v8.startsWith('11.') &&
    !process.execArgv.some((word) => /turbo|budget|semi.space|jitless/.test(word));

  /** Call it now and then during the work, also with the same workload. */
  set(workload: Workload): void {
    if (!this.applies) return;
    if (workload !== this.workload) for (const flag of FLAGS) setFlag(flag[workload] ?? flag.short);
    this.workload = workload;
    if (workload === 'usual') return this.steerHeap(true, false);
    const { young, held } = measureHeap();
    const length = workload === 'short' && held > LONG_HELD_BYTES ? 'long' : workload;
    const isLarge = held > MAX_UNCOLLECTED_BYTES;
    this.steerHeap(isLarge || young < YOUNG_BYTES[length], !isLarge);
  }

  /** Until the next `set`. All of a large ledger survives, so more room for it would only be more memory to touch. */
  expectLargeLedger(): void {
    if (this.applies) this.steerHeap(false, false);
  }

  private steerHeap(mayGrow: boolean, defersCollections: boolean): void {
    if (mayGrow !== this.mayGrow) setFlag(`--semi-space-growth-factor=${mayGrow ? 2 : 1}`);
    // Within this percentage of the heap's limit, V8 schedules marking as a task, and lets the heap grow meanwhile.
    const trigger = defersCollections ? 95 : 0;
    if (defersCollections !== this.defersCollections) setFlag(`--incremental-marking-soft-trigger=${trigger}`);
    this.mayGrow = mayGrow;
    this.defersCollections = defersCollections;
  }
}
