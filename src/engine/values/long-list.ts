// Changes at the start or in the middle of a list. A short list is copied. A long one becomes two trees that its later
// versions share, so that a loop of `list.set-nth`, or one that prepends, takes linear time.
import { SassList, type Separator } from './list.js';
import { checkListLength } from './size-limits.js';
import { treeAppend, treeGet, treeOf, treeSet, type ValueTree } from './value-tree.js';
import type { Value } from './value.js';

/** Below this length, copying a list is cheaper than reading through trees ever after. */
const MIN_LONG_LENGTH = 256;
/** Adding an item to a tree costs about as much as copying thirty. */
const MAX_PREPENDED_SHARE = 1 / 32;

/** The items of a tree, which may hold more that belong to other versions. */
interface Run {
  readonly tree: ValueTree;
  readonly size: number;
}

const NO_RUN: Run = { tree: [], size: 0 };

function appendAll({ tree, size }: Run, items: readonly Value[]): Run {
  for (const item of items) tree = treeAppend(tree, size++, item);
  return { tree, size };
}

function replaceIn({ tree, size }: Run, index: number, item: Value): Run {
  return { tree: treeSet(tree, size, index, item), size };
}

class LongList extends SassList {
  private flat: readonly Value[] | undefined = undefined;

  /** `front` has the first items, in reverse order, so that both runs grow at their ends. */
  constructor(
    readonly front: Run,
    readonly back: Run,
    separator: Separator,
    bracketed: boolean,
  ) {
    super([], separator, bracketed, front.size + back.size);
    checkListLength(this.length);
  }

  override at(index: number): Value {
    const { front, back } = this;
    return index < front.size
      ? treeGet(front.tree, front.size, front.size - 1 - index)
      : treeGet(back.tree, back.size, index - front.size);
  }

  override get items(): readonly Value[] {
    return (this.flat ??= Array.from({ length: this.length }, (_, index) => this.at(index)));
  }

  override concat(added: readonly Value[], separator: Separator, bracketed: boolean): SassList {
    checkListLength(this.length + added.length);
    return new LongList(this.front, appendAll(this.back, added), separator, bracketed);
  }
}

function runsOf(list: SassList): { readonly front: Run; readonly back: Run } {
  return list instanceof LongList
    ? list
    : { front: NO_RUN, back: { tree: treeOf(list.items.slice()), size: list.length } };
}

/** `list` with `item` in place of the one at `index`, which counts from 0. */
export function withItem(list: SassList, index: number, item: Value): SassList {
  const { separator, bracketed } = list;
  if (list.length < MIN_LONG_LENGTH) return new SassList(list.items.with(index, item), separator, bracketed);
  const { front, back } = runsOf(list);
  return index < front.size
    ? new LongList(replaceIn(front, front.size - 1 - index, item), back, separator, bracketed)
    : new LongList(front, replaceIn(back, index - front.size, item), separator, bracketed);
}

/** The items of `first` and then those of `second`. */
export function joinLists(first: SassList, second: SassList, separator: Separator, bracketed: boolean): SassList {
  const isPrepending = second.length >= MIN_LONG_LENGTH && first.length < second.length * MAX_PREPENDED_SHARE;
  if (!isPrepending) return first.concat(second.items, separator, bracketed);
  const { front, back } = runsOf(second);
  return new LongList(appendAll(front, first.items.toReversed()), back, separator, bracketed);
}
