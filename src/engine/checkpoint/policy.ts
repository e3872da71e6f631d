// When resuming and storing pay. Nothing here affects a result.
//
// Storing costs about a third of the work that is stored, and is wasted if the next edit is to the same early file
// again, as when someone tries colours in a theme. So each entry has a small record of where it last differed from its
// archive, and of how. Work after a file that keeps changing is stored only once that file has stayed the same.
import type { CheckpointStore } from '../options.js';
import { ENTRY_VISIT } from './archive.js';
import type { Capture } from './driver.js';
import type { Plan } from './plan.js';

/** Reading an archive and checking it takes about as long as this much work, which is a few milliseconds. */
export const MIN_WORK = 5000;
/** Adding checkpoints rewrites the whole archive, so they must add at least this share to the work that it spares. */
const MIN_GROWTH = 0.05;

export class StoringPolicy {
  private readonly store: CheckpointStore;
  private readonly key: string;
  private readonly plan: Plan | undefined;
  private readonly edit: string;
  /** Whether the last compile differed from the archive at the same checkpoint, and if so, whether in the same way. */
  private readonly history: 'other place' | 'edited again' | 'same';

  /** `plan` is undefined if there is no archive for the entry. */
  constructor(store: CheckpointStore, key: string, plan: Plan | undefined) {
    this.store = store;
    this.key = key;
    this.plan = plan;
    this.edit = `${plan?.count} ${plan?.difference}`;
    const last = plan === undefined ? '' : new TextDecoder().decode(store.get(key));
    this.history = last === this.edit ? 'same' : last.startsWith(`${plan?.count} `) ? 'edited again' : 'other place';
  }

  get mayStore(): boolean {
    return this.history !== 'edited again';
  }

  /** `captures` start at the checkpoint `first`, before which `restored` work was done. */
  isWorthStoring(captures: readonly Capture[], first: number, restored: number): boolean {
    const { plan } = this;
    const least = Math.max(MIN_WORK, restored * MIN_GROWTH);
    const total = captures.at(-1)?.work ?? 0;
    if (total - restored < least) return false;
    this.noteEdit();
    if (plan === undefined || this.history === 'same') return true;
    // The file that was just edited is likely to be edited again, so only the work after it counts.
    const afterEdit = captures.find(
      ({ visit, opening }, at) =>
        first + at >= plan.count && opening === undefined && visit >= ENTRY_VISIT && visit < Math.max(plan.count, 2),
    );
    return this.mayStore && total - (afterEdit?.work ?? total) >= least;
  }

  noteEdit(): void {
    if (this.plan !== undefined && this.history !== 'same')
      this.store.put(this.key, new TextEncoder().encode(this.edit));
  }
}
