// Sass counts a string in code points and JavaScript in UTF-16 units. They differ only where there are surrogate pairs.
import type { SassString } from './string.js';

/** V8 answers this at once, without a scan, for a string that it stores as one byte a character. */
const PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

/** A shorter string is searched sooner than it is looked up. */
const MIN_REMEMBERED_LENGTH = 64;

const NO_PAIRS: readonly number[] = [];

/** So that a loop over the characters of a long string searches it once. */
const remembered = new WeakMap<SassString, readonly number[]>();

/** The offsets of its surrogate pairs. */
function pairsOf(string: SassString): readonly number[] {
  const { text } = string;
  if (text.length < MIN_REMEMBERED_LENGTH) return findPairs(text);
  let pairs = remembered.get(string);
  if (pairs === undefined) remembered.set(string, (pairs = findPairs(text)));
  return pairs;
}

function findPairs(text: string): readonly number[] {
  let pairs: number[] | undefined;
  for (PAIR.lastIndex = 0; PAIR.test(text);) (pairs ??= []).push(PAIR.lastIndex - 2);
  return pairs ?? NO_PAIRS;
}

/** How many pairs start before `position`. With a `saving` of 1 that counts code points, and with 0 units. */
function countBefore(pairs: readonly number[], position: number, saving: 0 | 1): number {
  let low = 0;
  let high = pairs.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pairs[middle] - middle * saving < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many code points lie before the offset `end`. */
export function countCodePoints(string: SassString, end: number = string.text.length): number {
  return end - countBefore(pairsOf(string), end - 1, 0);
}

/** The offset that follows the first `count` code points. */
export function offsetAfter(string: SassString, count: number): number {
  return count + countBefore(pairsOf(string), count, 1);
}
