// Sass counts a string in code points and JavaScript in UTF-16 units. They differ only where there are surrogate pairs.
import { SassString } from './string.js';

/** V8 answers this at once, without a scan, for a string that it stores as one byte a character. */
const PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

/** A shorter string is searched sooner than it is looked up. */
const MIN_REMEMBERED_LENGTH = 64;

/** A string's surrogate pairs are at `offsets[first + n] - shift`, for `n` below `count`. Its slices share `offsets`. */
interface Pairs {
  readonly offsets: readonly number[];
  readonly first: number;
  readonly count: number;
  readonly shift: number;
}

const NO_PAIRS: Pairs = { offsets: [], first: 0, count: 0, shift: 0 };

/** So that a loop over the characters of a long string searches it once. */
const remembered = new WeakMap<SassString, Pairs>();

function pairsOf(string: SassString): Pairs {
  const { text } = string;
  if (text.length < MIN_REMEMBERED_LENGTH) return findPairs(text);
  let pairs = remembered.get(string);
  if (pairs === undefined) remembered.set(string, (pairs = findPairs(text)));
  return pairs;
}

function findPairs(text: string): Pairs {
  let offsets: number[] | undefined;
  for (PAIR.lastIndex = 0; PAIR.test(text);) (offsets ??= []).push(PAIR.lastIndex - 2);
  return offsets === undefined ? NO_PAIRS : { offsets, first: 0, count: offsets.length, shift: 0 };
}

/** How many pairs start before `position`. With a `saving` of 1 that counts code points, and with 0 units. */
function countBefore({ offsets, first, count, shift }: Pairs, position: number, saving: 0 | 1): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[first + middle] - shift - middle * saving < position) low = middle + 1;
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

/** The code points from `start` up to `end`. A loop that eats a string piece by piece still searches it only once. */
export function sliceCodePoints(string: SassString, start: number, end: number): SassString {
  const pairs = pairsOf(string);
  const skipped = countBefore(pairs, start, 1);
  const reached = countBefore(pairs, end, 1);
  const slice = new SassString(string.text.slice(start + skipped, end + reached), string.quoted);
  if (slice.text.length >= MIN_REMEMBERED_LENGTH) {
    const { offsets, first, shift } = pairs;
    const count = reached - skipped;
    remembered.set(
      slice,
      count === 0 ? NO_PAIRS : { offsets, first: first + skipped, count, shift: shift + start + skipped },
    );
  }
  return slice;
}
