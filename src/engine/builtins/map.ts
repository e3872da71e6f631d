// The `sass:map` module. Where a function takes several keys, they are a path through nested maps.
import { ScriptError } from '../source/errors.js';
import { assertMap } from '../values/assert.js';
import { builtIn, globalAlias, overloaded, type BuiltIn, type BuiltInModule } from '../values/built-in.js';
import { asList, itemAt, lengthOf, SassList } from '../values/list.js';
import { EMPTY_MAP, tryMap, type SassMap } from '../values/map.js';
import { withoutKey } from '../values/thinned-map.js';
import { NULL, sassBoolean, type Value } from '../values/value.js';

/** The value at the path given by the arguments `$map, $key, $keys...`. */
function lookUp(args: readonly Value[]): Value | undefined {
  let found = assertMap(args[0], 'map').get(args[1]);
  const depth = lengthOf(args[2]);
  for (let i = 0; i < depth && found !== undefined; i++) found = tryMap(found)?.get(itemAt(args[2], i));
  return found;
}

/**
 * `map` with the value at `path` passed through `change`. A step that is no map is replaced by `filler`; without one,
 * nothing changes.
 */
function update(map: SassMap, path: readonly Value[], change: (old: Value) => Value, filler?: SassMap): Value {
  if (path.length === 0) return change(map);
  const old = map.get(path[0]) ?? NULL;
  if (path.length === 1) return map.with(path[0], change(old));
  const inner = tryMap(old) ?? filler;
  return inner === undefined ? map : map.with(path[0], update(inner, path.slice(1), change, filler));
}

/** Splits `$args...` into one or more keys and what follows them. */
function pathAndLast(rest: Value, last: string): { path: readonly Value[]; last: Value } {
  const items = asList(rest);
  if (items.length < 2) throw new ScriptError(`Expected one or more keys and then ${last}.`, 'args');
  return { path: items.slice(0, -1), last: items[items.length - 1] };
}

function mergeDeeply(base: SassMap, overrides: SassMap): SassMap {
  if (base.size === 0) return overrides;
  if (base.size < overrides.size && base.keys().every((key) => overrides.indexOf(key) < 0))
    return base.withAll(overrides);
  let merged = base;
  for (let i = 0; i < overrides.size; i++) {
    const key = overrides.keyAt(i);
    const value = overrides.valueAt(i);
    const newer = tryMap(value);
    const older = newer && tryMap(base.get(key) ?? NULL);
    if (newer === undefined || older === undefined) {
      merged = merged.with(key, value);
    } else if (newer.size > 0) {
      merged = merged.with(key, mergeDeeply(older, newer));
    }
  }
  return merged;
}

const get = builtIn('get', '$map, $key, $keys...', (args) => lookUp(args) ?? NULL);

const hasKey = builtIn('has-key', '$map, $key, $keys...', (args) => sassBoolean(lookUp(args) !== undefined));

const set = overloaded('set', {
  '$map, $key, $value': (args) => assertMap(args[0], 'map').with(args[1], args[2]),
  '$map, $args...': (args) => {
    const map = assertMap(args[0], 'map');
    const { path, last } = pathAndLast(args[1], 'a value');
    return update(map, path, () => last, EMPTY_MAP);
  },
});

const merge = overloaded('merge', {
  '$map1, $map2': (args) => assertMap(args[0], 'map1').withAll(assertMap(args[1], 'map2')),
  '$map1, $args...': (args) => {
    const map = assertMap(args[0], 'map1');
    const { path, last } = pathAndLast(args[1], 'a map');
    const added = assertMap(last, 'map2');
    return update(map, path, (old) => tryMap(old)?.withAll(added) ?? added, EMPTY_MAP);
  },
});

const remove = overloaded('remove', {
  $map: (args) => assertMap(args[0], 'map'),
  '$map, $key, $keys...': (args) => asList(args[2]).reduce(withoutKey, withoutKey(assertMap(args[0], 'map'), args[1])),
});

/** A shorter list is made sooner than it is looked up. */
const MIN_REMEMBERED_SIZE = 32;

/** Remembers its results, since loops often ask for `list.nth(map.keys($map), $i)`. */
function listing(name: 'keys' | 'values'): BuiltIn {
  const remembered = new WeakMap<SassMap, SassList>();
  return builtIn(name, '$map', (args) => {
    const map = assertMap(args[0], 'map');
    if (map.size < MIN_REMEMBERED_SIZE) return new SassList(map[name](), 'comma');
    let list = remembered.get(map);
    if (list === undefined) remembered.set(map, (list = new SassList(map[name](), 'comma')));
    return list;
  });
}

const keys = listing('keys');
const values = listing('values');

const deepMerge = builtIn('deep-merge', '$map1, $map2', (args) =>
  mergeDeeply(assertMap(args[0], 'map1'), assertMap(args[1], 'map2')),
);

const deepRemove = builtIn('deep-remove', '$map, $key, $keys...', (args) => {
  const path = [args[1], ...asList(args[2])];
  const key = path[path.length - 1];
  return update(assertMap(args[0], 'map'), path.slice(0, -1), (old) => {
    const holder = tryMap(old);
    return holder?.get(key) === undefined ? old : withoutKey(holder, key);
  });
});

export const mapModule: BuiltInModule = {
  functions: [get, set, merge, remove, keys, values, hasKey, deepMerge, deepRemove],
  globals: [get, merge, remove, keys, values, hasKey].map((member) => globalAlias('map', member, `map-${member.name}`)),
};
