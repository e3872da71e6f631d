// The values of a map or a long list, as a shallow tree of arrays, so that a version with one value changed shares all
// the rest. A tree's depth follows from its `size`. Its arrays may hold more than a given version sees.
import type { Value } from './value.js';

/** The values themselves at the lowest level, and subtrees above it. */
export type ValueTree = (Value | ValueTree)[];

/** Each array holds up to 32 entries: cheap to copy, and most maps fit in one. */
const BITS = 5;
const WIDTH = 1 << BITS;
const MASK = WIDTH - 1;

/** How far an index is shifted to find its place in the root. */
function rootShift(size: number): number {
  let shift = 0;
  while (size > WIDTH << shift) shift += BITS;
  return shift;
}

/** Keeps `values`. */
export function treeOf(values: Value[]): ValueTree {
  let level: ValueTree = values;
  while (level.length > WIDTH) {
    const parents: ValueTree = [];
    for (let start = 0; start < level.length; start += WIDTH) parents.push(level.slice(start, start + WIDTH));
    level = parents;
  }
  return level;
}

export function treeGet(root: ValueTree, size: number, index: number): Value {
  if (size <= WIDTH) return root[index] as Value;
  let node = root;
  for (let shift = rootShift(size); shift > 0; shift -= BITS) node = node[(index >> shift) & MASK] as ValueTree;
  return node[index & MASK] as Value;
}

export function treeSet(root: ValueTree, size: number, index: number, value: Value): ValueTree {
  return setBelow(root, rootShift(size), index, value);
}

function setBelow(node: ValueTree, shift: number, index: number, value: Value): ValueTree {
  const slot = (index >> shift) & MASK;
  const copy = node.slice();
  copy[slot] = shift === 0 ? value : setBelow(node[slot] as ValueTree, shift - BITS, index, value);
  return copy;
}

export function treeAppend(root: ValueTree, size: number, value: Value): ValueTree {
  if (size === 0) return [value];
  const shift = rootShift(size);
  return size === WIDTH << shift ? [root, branchTo(value, shift + BITS)] : appendBelow(root, shift, size, value);
}

/** An entry for an array at `shift` that leads to `value` alone. */
function branchTo(value: Value, shift: number): Value | ValueTree {
  return shift === 0 ? value : [branchTo(value, shift - BITS)];
}

function appendBelow(node: ValueTree, shift: number, index: number, value: Value): ValueTree {
  const slot = (index >> shift) & MASK;
  const opensSlot = (index & ((1 << shift) - 1)) === 0;
  const entry = opensSlot ? branchTo(value, shift) : appendBelow(node[slot] as ValueTree, shift - BITS, index, value);
  if (slot < node.length && node[slot] === entry) return node;
  const grown = slot === node.length ? node : node.slice(0, slot);
  grown.push(entry);
  return grown;
}
