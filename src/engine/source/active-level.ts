// The level of the compile in progress, for the few changes that lie in how any value is printed or converted. Those
// routines are called from everywhere, and handing each a level would cost every call. A compile is synchronous, so
// one variable is enough. Only changes whose scope is `compile` may be read here.
import { DEFAULT_LEVEL, type Level } from './language.js';

export let activeLevel: Level = DEFAULT_LEVEL;

/** Calls may nest, as when a host function starts a compile of its own. */
export function atLevel<T>(level: Level, run: () => T): T {
  const outer = activeLevel;
  activeLevel = level;
  try {
    return run();
  } finally {
    activeLevel = outer;
  }
}
