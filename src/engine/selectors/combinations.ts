// Nesting and extension multiply selectors. This is where the products are formed, and where they are bounded.
import { SassError, ScriptError } from '../source/errors.js';
import type { Span } from '../source/file.js';

/** Members of one selector list. Real lists have hundreds; this many still take a few hundred megabytes at most. */
export const MAX_SELECTORS = 250_000;

/** Simple selectors in one nested list. */
export const MAX_SIZE = 2_000_000;

export class TooManySelectors extends ScriptError {
  constructor() {
    super(
      'This makes too many selectors to be of use: every combination of the ones involved. ' +
        'Shorten the lists, or use a mixin in place of @extend.',
    );
  }
}

/** Gives a `TooManySelectors` its position. Any other error stays as it is. */
export function placed(error: unknown, span: Span | undefined): unknown {
  return error instanceof TooManySelectors && span !== undefined ? new SassError(error.message, span) : error;
}

export function checkSelectorCount(count: number): void {
  if (count > MAX_SELECTORS) throw new TooManySelectors();
}

/** Visits every way to take one option from each choice. The first choice varies fastest. `visit` may keep `picks`. */
export function forEachCombination<T>(choices: readonly (readonly T[])[], visit: (picks: T[]) => void): void {
  let total = 1;
  for (let i = 0; i < choices.length; i++) total *= choices[i].length;
  checkSelectorCount(total);
  for (let ordinal = 0; ordinal < total; ordinal++) {
    const picks = new Array<T>(choices.length);
    for (let i = 0, rest = ordinal; i < choices.length; i++) {
      const options = choices[i];
      picks[i] = options[rest % options.length];
      rest = (rest / options.length) | 0;
    }
    visit(picks);
  }
}
