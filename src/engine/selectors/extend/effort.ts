// Extension can grow without practical bound. This keeps it interruptible, and stops it well short of filling memory.
import { TooManySelectors } from '../combinations.js';
import type { ComplexSelector } from '../selector.js';

/** In compound selectors. It allows for some three million short selectors, and well under a gigabyte. */
const MAX_GROWTH = 16_000_000;
/** What a selector takes up besides its compounds, on the same scale. */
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

  /** Accounts for one more selector. */
  grow(complex: ComplexSelector): void {
    this.step();
    this.growth += SELECTOR_OVERHEAD + complex.compounds.length;
    if (this.growth > MAX_GROWTH) throw new TooManySelectors();
  }
}
