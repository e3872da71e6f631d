// The level of the compile in progress, for the few changes that lie in how any value is printed or converted, or any selector read. Those
// routines are called from everywhere, and handing each a level would cost every call. A compile is synchronous, so
// one variable is enough. Only changes whose scope is `compile` may decide a result here.
import { DEFAULT_LEVEL, type Level } from './language.js';

/** A field, because the bundler copies an exported variable into each chunk that imports it. */
export const active: { level: Level } = { level: DEFAULT_LEVEL };

/** Calls may nest, as when a host function starts a compile of its own. */
export function atLevel<T>(level: Level, run: () => T): T {
  const outer = active.level;
  active.level = level;
  try {
    return run();
  } finally {
    active.level = outer;
  }
}
