// The longest common subsequence, where the caller says which items correspond and what they become.

/** Of several that are equally long, it gives the one whose items come latest. */
export function commonSubsequence<T>(
  left: readonly T[],
  right: readonly T[],
  merge: (a: T, b: T) => T | undefined,
): T[] {
  const width = right.length + 1;
  const lengths = new Array<number>((left.length + 1) * width).fill(0);
  const merged = new Array<T | undefined>(lengths.length);
  for (let i = 0; i < left.length; i++) {
    for (let j = 0; j < right.length; j++) {
      const cell = (i + 1) * width + j + 1;
      merged[cell] = merge(left[i], right[j]);
      lengths[cell] =
        merged[cell] === undefined ? Math.max(lengths[cell - 1], lengths[cell - width]) : lengths[cell - width - 1] + 1;
    }
  }

  const result: T[] = [];
  for (let cell = lengths.length - 1; lengths[cell] > 0;) {
    const item = merged[cell];
    if (item !== undefined) result.push(item);
    cell -= item !== undefined ? width + 1 : lengths[cell - 1] > lengths[cell - width] ? 1 : width;
  }
  return result.reverse();
}
