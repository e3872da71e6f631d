// Small tools for writing generators of Sass text.
import fc from 'fast-check';

export const pick = (words) => fc.constantFrom(...words.split(' '));

const arbitraryOf = (text) => (typeof text === 'string' ? fc.constant(text) : text);

/** A tagged template whose holes are text, or arbitraries of it. */
export const code = (parts, ...holes) =>
  fc.tuple(...holes.map(arbitraryOf)).map((texts) => parts.reduce((text, part, i) => text + texts[i - 1] + part));

export const several = (item, separator, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(separator));

/** Takes pairs of a weight and an arbitrary. Shrinking leads to the first. */
export const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** Text that is there once in `times`. */
export const rarely = (times, text) => weighted([times - 1, fc.constant('')], [1, arbitraryOf(text)]);
