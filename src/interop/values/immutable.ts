// The collections of the API come from `immutable`. Most compiles have no custom function, so it loads on first use.
import { createRequire } from 'node:module';
import type * as Immutable from 'immutable';

let library: typeof Immutable | undefined;

export function immutable(): typeof Immutable {
  return (library ??= createRequire(import.meta.url)('immutable') as typeof Immutable);
}
