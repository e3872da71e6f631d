// The collections of the API come from `immutable`. Most compiles have no custom function, so it loads on first use.
import { createRequire } from 'node:module';
import type * as Immutable from 'immutable';

let library: typeof Immutable | undefined;

export function immutable(): typeof Immutable {
  // A user's bundler follows only a plain `require`. The modules that the tests load have none.
  library ??= typeof require === 'function' ? require('immutable') : createRequire(import.meta.url)('immutable');
  return library as typeof Immutable;
}
