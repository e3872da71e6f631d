// An ordered map. Its versions share their keys and values, so that changing one in a loop takes linear time.
import { KeyTable } from './map-keys.js';
import { treeAppend, treeGet, treeSet, type ValueTree } from './value-tree.js';
import { ValueKind, type Value } from './value.js';

/** Below this size, copying a map is cheaper than reading through a `PrependedMap` ever after. */
const MIN_PREPENDED_SIZE = 32;

export class SassMap {
  readonly kind: ValueKind.Map = ValueKind.Map;
  readonly size: number;
  /** For identical.ts, or -1. */
  fingerprint = -1;
  private readonly table: KeyTable;
  private readonly tree: ValueTree;

  /** Start from `EMPTY_MAP` or a `MapBuilder`. */
  constructor(table: KeyTable, tree: ValueTree, size: number) {
    this.size = size;
    this.table = table;
    this.tree = tree;
  }

  /** The position of `key`, or -1. */
  indexOf(key: Value): number {
    return this.table.find(key, this.size);
  }

  get(key: Value): Value | undefined {
    const index = this.table.find(key, this.size);
    return index < 0 ? undefined : treeGet(this.tree, this.size, index);
  }

  keyAt(index: number): Value {
    return this.table.keys[index];
  }

  valueAt(index: number): Value {
    return treeGet(this.tree, this.size, index);
  }

  keys(): Value[] {
    return this.table.keys.slice(0, this.size);
  }

  values(): Value[] {
    const values: Value[] = [];
    for (let i = 0; i < this.size; i++) values.push(this.valueAt(i));
    return values;
  }

  /** A key that is already there keeps its place and its spelling. */
  with(key: Value, value: Value): SassMap {
    const index = this.table.find(key, this.size);
    if (index < 0) return this.withNew(key, value);
    if (this.valueAt(index) === value) return this;
    return new SassMap(this.table, treeSet(this.tree, this.size, index, value), this.size);
  }

  /** `with`, for a key that is known to be absent. */
  withNew(key: Value, value: Value): SassMap {
    return new SassMap(this.table.append(key, this.size), treeAppend(this.tree, this.size, value), this.size + 1);
  }

  withAll(other: SassMap): SassMap {
    if (this.size === 0 || other.size === 0) return this.size === 0 ? other : this;
    if (
      other.size >= MIN_PREPENDED_SIZE &&
      this.size * 2 < other.size &&
      this.keys().every((key) => other.indexOf(key) < 0)
    ) {
      return PrependedMap.of(this, other);
    }
    let merged = this.with(other.keyAt(0), other.valueAt(0));
    for (let i = 1; i < other.size; i++) merged = merged.with(other.keyAt(i), other.valueAt(i));
    return merged;
  }
}

/** A map that has grown at its start. Both of its parts grow at their ends, so prepending in a loop is linear too. */
class PrependedMap extends SassMap {
  /** The first entries, in reverse order. */
  private readonly front: SassMap;
  private readonly back: SassMap;

  private constructor(front: SassMap, back: SassMap) {
    super(NO_KEYS, [], front.size + back.size);
    this.front = front;
    this.back = back;
  }

  /** The two maps must have no key in common. */
  static of(first: SassMap, rest: SassMap): SassMap {
    let front = rest instanceof PrependedMap ? rest.front : EMPTY_MAP;
    for (let i = first.size - 1; i >= 0; i--) front = front.withNew(first.keyAt(i), first.valueAt(i));
    return new PrependedMap(front, rest instanceof PrependedMap ? rest.back : rest);
  }

  override indexOf(key: Value): number {
    const inFront = this.front.indexOf(key);
    if (inFront >= 0) return this.front.size - 1 - inFront;
    const inBack = this.back.indexOf(key);
    return inBack < 0 ? -1 : this.front.size + inBack;
  }

  override get(key: Value): Value | undefined {
    return this.front.get(key) ?? this.back.get(key);
  }

  override keyAt(index: number): Value {
    const { front } = this;
    return index < front.size ? front.keyAt(front.size - 1 - index) : this.back.keyAt(index - front.size);
  }

  override valueAt(index: number): Value {
    const { front } = this;
    return index < front.size ? front.valueAt(front.size - 1 - index) : this.back.valueAt(index - front.size);
  }

  override keys(): Value[] {
    return this.front.keys().reverse().concat(this.back.keys());
  }

  override with(key: Value, value: Value): SassMap {
    const { front, back } = this;
    return front.indexOf(key) < 0
      ? new PrependedMap(front, back.with(key, value))
      : new PrependedMap(front.with(key, value), back);
  }

  override withNew(key: Value, value: Value): SassMap {
    return new PrependedMap(this.front, this.back.withNew(key, value));
  }
}

export const NO_KEYS = new KeyTable([]);

export const EMPTY_MAP = new SassMap(NO_KEYS, [], 0);

/** Collects entries without making a map for each. */
export class MapBuilder {
  private readonly table = new KeyTable([]);
  private tree: ValueTree = [];

  /** Returns false, and changes nothing, if the key is already there. */
  add(key: Value, value: Value): boolean {
    const keys = this.table.keys;
    if (this.table.find(key, keys.length) >= 0) return false;
    this.tree = treeAppend(this.tree, keys.length, value);
    keys.push(key);
    return true;
  }

  set(key: Value, value: Value): void {
    if (this.add(key, value)) return;
    const size = this.table.keys.length;
    this.tree = treeSet(this.tree, size, this.table.find(key, size), value);
  }

  /** The builder must not be used afterwards. */
  build(): SassMap {
    return new SassMap(this.table, this.tree, this.table.keys.length);
  }
}

/** `value` as a map, if it is one. An empty list is an empty map as well. */
export function tryMap(value: Value): SassMap | undefined {
  if (value.kind === ValueKind.Map) return value;
  return value.kind === ValueKind.List && value.length === 0 ? EMPTY_MAP : undefined;
}
