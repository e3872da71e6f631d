// Extension can grow without practical bound. This keeps it interruptible, and stops it well short of filling memory.
import { MAX_SELECTORS, TooManySelectors } from '../combinations.js';
import type { ComplexSelector } from '../selector.js';

/** In simple selectors. It allows for some three million short selectors, and well under a gigabyte. */
const MAX_GROWTH = 16_000_000;
/** What a selector takes up besides those, on the same scale. */
const SELECTOR_OVERHEAD = 4;
const STEPS_PER_TICK = 256;

export class Effort {
  private readonly tick: () => void;
  private steps = 0;
  private growth = 0;

  constructor(tick: () => void) {
    this.tick = tick;
  }

  step(): void {
    if (++this.steps % STEPS_PER_TICK === 0) this.tick();
  }

  /** Accounts for a new selector, which may take the place of another. */
  grow(complex: ComplexSelector, replaced: ComplexSelector | undefined): void {
    this.step();
    this.growth += weigh(complex) - (replaced === undefined ? 0 : weigh(replaced));
    if (this.growth > MAX_GROWTH || complex.size > MAX_SELECTORS) throw new TooManySelectors();
  }
}

/** Weaving takes time by the square of the length, so a long chain counts for more than its memory. */
function weigh({ size, compounds }: ComplexSelector): number {
  return SELECTOR_OVERHEAD + size + (compounds.length * (compounds.length - 1)) / 2;
}
