// What the package exports of the legacy API. Few programs use it, so its code is loaded when one first does.
import { createRequire } from 'node:module';
import { checkFunction } from '../interop/checks.js';
import { sassFalse, sassNull, sassTrue } from '../interop/values/boolean.js';
import { pool } from './compile-async.js';
import { sharedRunner } from './compile.js';
import type * as Legacy from './legacy/index.js';
import type { LegacyException, LegacyOptions, LegacyResult } from './legacy/types.js';
import type * as Values from './legacy/values.js';

let loaded: typeof Legacy | undefined;

function legacy(): typeof Legacy {
  return (loaded ??= IS_BUNDLED
    ? IMPORT_NOW(import('./legacy/index.js'))
    : (createRequire(import.meta.url)('./legacy/index.js') as typeof Legacy));
}

/**
 * Compiles `options.file` or `options.data`, and throws a {@link LegacyException} if that fails.
 * @deprecated Use `compile()` or `compileString()`.
 */
export function renderSync(options: LegacyOptions<'sync'>): LegacyResult {
  return legacy().renderWith((compilation) => sharedRunner().run(compilation.job, compilation), options);
}

/**
 * Compiles `options.file` or `options.data` on a worker thread. Of the callback's two arguments, one is null.
 * @deprecated Use `compileAsync()` or `compileStringAsync()`.
 */
export function render(
  options: LegacyOptions<'async'>,
  callback: (exception?: LegacyException, result?: LegacyResult) => void,
): void {
  const report = checkFunction('The callback of render()', callback);
  // Outside the promise, so that what the callback throws is an uncaught exception, as with any other callback.
  legacy()
    .renderLaterWith(async (compilation) => (await pool()).run(compilation), options)
    .then(
      (result) => queueMicrotask(() => report(null, result)),
      (exception: unknown) => queueMicrotask(() => report(exception, null)),
    );
}

/** The classes of the values that legacy functions take and return. */
export const types = {
  get Boolean(): typeof Values.LegacyBoolean {
    return legacy().LegacyBoolean;
  },
  get Color(): typeof Values.LegacyColor {
    return legacy().LegacyColor;
  },
  get List(): typeof Values.LegacyList {
    return legacy().LegacyList;
  },
  get Map(): typeof Values.LegacyMap {
    return legacy().LegacyMap;
  },
  get Null(): typeof Values.LegacyNull {
    return legacy().LegacyNull;
  },
  get Number(): typeof Values.LegacyNumber {
    return legacy().LegacyNumber;
  },
  get String(): typeof Values.LegacyString {
    return legacy().LegacyString;
  },
  /** A function fails its call by returning one. */
  Error: Error as new (message: string) => Error,
};

/** Programs write `types.Number` as a type too. */
export declare namespace types {
  type Boolean<T extends boolean = boolean> = Values.LegacyBoolean<T>;
  type Color = Values.LegacyColor;
  type List = Values.LegacyList;
  type Map = Values.LegacyMap;
  type Null = Values.LegacyNull;
  type Number = Values.LegacyNumber;
  type String = Values.LegacyString;
  type Error = globalThis.Error;
}

export const TRUE = sassTrue as unknown as types.Boolean<true>;
export const FALSE = sassFalse as unknown as types.Boolean<false>;
export const NULL: types.Null = sassNull;
