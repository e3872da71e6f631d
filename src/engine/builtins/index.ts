// The `sass:` modules, by name.
import type { NativeModule } from '../evaluate/calls/library.js';
import { builtIn } from '../values/built-in.js';
import { isTruthy } from '../values/value.js';
import { colorModule } from './color/index.js';
import { listModule } from './list.js';
import { mapModule } from './map.js';
import { mathModule } from './math.js';
import { metaModule } from './meta/index.js';
import { selectorModule } from './selector.js';
import { stringModule } from './string.js';

/** A written `if()` is syntax, and lazy. This one is what `meta.get-function("if")` finds. */
const ifFunction = builtIn('if', '$condition, $if-true, $if-false', (args) => args[isTruthy(args[0]) ? 1 : 2]);

export const BUILT_IN_MODULES: Readonly<Record<string, NativeModule>> = {
  color: colorModule,
  list: listModule,
  map: mapModule,
  math: mathModule,
  meta: { ...metaModule, globals: [...metaModule.globals, ifFunction] },
  selector: selectorModule,
  string: stringModule,
};
