// Most lists in a tree have one to three items, but V8 reserves seventeen slots at the first push to an array.
// Lists of the exact size make a tree about a tenth smaller, and the collector copies the tree twice while it is young.

/** `list` and then `item`, in `list` itself or in a new array. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (list === undefined) return [item];
  if (list.length === 1) return [list[0], item];
  if (list.length === 2) return [list[0], list[1], item];
  if (list.length === 3) return [list[0], list[1], list[2], item];
  list.push(item);
  return list;
}
