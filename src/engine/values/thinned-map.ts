// Removal from a map. A small map is copied. A large one only notes what is gone until something asks for its entries
// in order, so that a loop of `map.remove` takes linear time.
import { KeyTable } from './map-keys.js';
import { EMPTY_MAP, NO_KEYS, SassMap } from './map.js';
import { SassNumber } from './number.js';
import { treeOf } from './value-tree.js';
import { NULL, type Value } from './value.js';

/** Below this size, copying a map is cheaper than looking up each key twice ever after. */
const MIN_THINNED_SIZE = 64;

/** `positions` are those to leave out, in rising order. */
function copyWithout(map: SassMap, positions: readonly number[]): SassMap {
  const keys: Value[] = [];
  const values: Value[] = [];
  for (let at = 0, next = 0; at < map.size; at++) {
    if (next < positions.length && at === positions[next]) next++;
    else {
      keys.push(map.keyAt(at));
      values.push(map.valueAt(at));
    }
  }
  return new SassMap(new KeyTable(keys), treeOf(values), keys.length);
}

class ThinnedMap extends SassMap {
  private copy: SassMap | undefined = undefined;

  /** The keys of `removed` are positions in `full`. */
  constructor(
    private readonly full: SassMap,
    private readonly removed: SassMap,
  ) {
    super(NO_KEYS, [], full.size - removed.size);
  }

  private get plain(): SassMap {
    if (this.copy !== undefined) return this.copy;
    const positions = this.removed.keys().map((position) => (position as SassNumber).value);
    positions.sort((a, b) => a - b);
    return (this.copy = copyWithout(this.full, positions));
  }

  /** For a key that it has. */
  without(key: Value): SassMap {
    const full = this.copy ?? this.full;
    const removed = this.copy === undefined ? this.removed : EMPTY_MAP;
    return new ThinnedMap(full, removed.withNew(new SassNumber(full.indexOf(key)), NULL));
  }

  override get(key: Value): Value | undefined {
    if (this.copy !== undefined) return this.copy.get(key);
    const index = this.full.indexOf(key);
    return index < 0 || this.removed.indexOf(new SassNumber(index)) >= 0 ? undefined : this.full.valueAt(index);
  }

  override indexOf(key: Value): number {
    return this.plain.indexOf(key);
  }

  override keyAt(index: number): Value {
    return this.plain.keyAt(index);
  }

  override valueAt(index: number): Value {
    return this.plain.valueAt(index);
  }

  override keys(): Value[] {
    return this.plain.keys();
  }

  override with(key: Value, value: Value): SassMap {
    return this.plain.with(key, value);
  }

  override withNew(key: Value, value: Value): SassMap {
    return this.plain.withNew(key, value);
  }
}

export function withoutKey(map: SassMap, key: Value): SassMap {
  if (map.get(key) === undefined) return map;
  if (map.size < MIN_THINNED_SIZE) return copyWithout(map, [map.indexOf(key)]);
  return (map instanceof ThinnedMap ? map : new ThinnedMap(map, EMPTY_MAP)).without(key);
}
