// A selector as a script sees it, in `&` and in the results of `sass:selector`.
import { SassList } from '../values/list.js';
import { SassString } from '../values/string.js';
import type { Value } from '../values/value.js';
import type { ComplexSelector, SelectorList } from './selector.js';
import { compoundToString } from './serialize.js';

/** A comma-separated list of space-separated lists of compound selectors and combinators. */
export function selectorAsValue(list: SelectorList): Value {
  return new SassList(list.complexes.map(complexAsValue), 'comma', false);
}

function complexAsValue(complex: ComplexSelector): Value {
  const words: Value[] = [];
  for (const combinator of complex.leading) words.push(new SassString(combinator, false));
  for (const compound of complex.compounds) {
    words.push(new SassString(compoundToString(compound), false));
    for (const combinator of compound.combinators) words.push(new SassString(combinator, false));
  }
  return new SassList(words, 'space', false);
}
