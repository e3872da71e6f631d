// An ordered map. Its versions share their keys and values, so that changing one in a loop takes linear time.
import { KeyTable } from './map-keys.js';
import { treeAppend, treeGet, treeSet, type ValueTree } from './map-values.js';
import { ValueKind, type Value } from './value.js';

export class SassMap {
  readonly kind: ValueKind.Map = ValueKind.Map;
  readonly size: number;
  /** For identical.ts, or -1. */
  fingerprint = -1;
  private readonly table: KeyTable;
  private readonly values: ValueTree;

  /** Start from `EMPTY_MAP` or a `MapBuilder`. */
  constructor(table: KeyTable, values: ValueTree, size: number) {
    this.size = size;
    this.table = table;
    this.values = values;
  }

  /** The position of `key`, or -1. */
  indexOf(key: Value): number {
    return this.table.find(key, this.size);
  }

  get(key: Value): Value | undefined {
    const index = this.table.find(key, this.size);
    return index < 0 ? undefined : treeGet(this.values, this.size, index);
  }

  keyAt(index: number): Value {
    return this.table.keys[index];
  }

  valueAt(index: number): Value {
    return treeGet(this.values, this.size, index);
  }

  keys(): Value[] {
    return this.table.keys.slice(0, this.size);
  }

  /** A key that is already there keeps its place and its spelling. */
  with(key: Value, value: Value): SassMap {
    const index = this.table.find(key, this.size);
    if (index < 0) return this.withNew(key, value);
    if (this.valueAt(index) === value) return this;
    return new SassMap(this.table, treeSet(this.values, this.size, index, value), this.size);
  }

  /** `with`, for a key that is known to be absent. */
  withNew(key: Value, value: Value): SassMap {
    return new SassMap(this.table.append(key, this.size), treeAppend(this.values, this.size, value), this.size + 1);
  }

  withAll(other: SassMap): SassMap {
    if (this.size === 0 || other.size === 0) return this.size === 0 ? other : this;
    let merged = this.with(other.keyAt(0), other.valueAt(0));
    for (let i = 1; i < other.size; i++) merged = merged.with(other.keyAt(i), other.valueAt(i));
    return merged;
  }

  without(key: Value): SassMap {
    const index = this.table.find(key, this.size);
    if (index < 0) return this;
    const keys = this.keys();
    keys.splice(index, 1);
    let values: ValueTree = [];
    for (let i = 0; i < keys.length; i++) values = treeAppend(values, i, this.valueAt(i < index ? i : i + 1));
    return new SassMap(new KeyTable(keys), values, keys.length);
  }
}

export const EMPTY_MAP = new SassMap(new KeyTable([]), [], 0);

/** Collects entries without making a map for each. */
export class MapBuilder {
  private readonly table = new KeyTable([]);
  private values: ValueTree = [];

  /** Returns false, and changes nothing, if the key is already there. */
  add(key: Value, value: Value): boolean {
    const keys = this.table.keys;
    if (this.table.find(key, keys.length) >= 0) return false;
    this.values = treeAppend(this.values, keys.length, value);
    keys.push(key);
    return true;
  }

  set(key: Value, value: Value): void {
    if (this.add(key, value)) return;
    const size = this.table.keys.length;
    this.values = treeSet(this.values, size, this.table.find(key, size), value);
  }

  /** The builder must not be used afterwards. */
  build(): SassMap {
    return new SassMap(this.table, this.values, this.table.keys.length);
  }
}

/** `value` as a map, if it is one. An empty list is an empty map as well. */
export function tryMap(value: Value): SassMap | undefined {
  if (value.kind === ValueKind.Map) return value;
  return value.kind === ValueKind.List && value.length === 0 ? EMPTY_MAP : undefined;
}
