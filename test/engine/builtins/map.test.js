import test from 'ava';
import { evaluatesTo, failsWith, warnsOf } from '../../helpers/compile.js';

test('get() follows a path', evaluatesTo, '(map.get((a: (b: c)), a, b), map.get((a: b), a, b))', 'c, null');
test('a key is found by equality', evaluatesTo, '(map.get(("a": 1), a), map.get((1in: 2), 96px))', '1, 2');
test('a null value is still there', evaluatesTo, '(map.has-key((a: null), a), map.has-key((), a))', 'true, false');
test('a list with items is no map', failsWith, 'a {b: map-get(c d, c)}', /^\$map: Expected a map, but got \(c d\)/);
test(
  'a key keeps its place and spelling',
  evaluatesTo,
  'map.merge((a: 1, b: 2), (c: 3, "a": 4))',
  '(a: 4, b: 2, c: 3)',
);
test('set() makes the maps on its path', evaluatesTo, 'map.set((a: 1), a, b, c, 2)', '(a: (b: (c: 2)))');
test('set() needs a value', failsWith, '@use "sass:map"; a {b: map.set((), c)}', /keys and then a value/);
test('merge() follows a path', evaluatesTo, 'map.merge((a: (b: 1)), a, (c: 2))', '(a: (b: 1, c: 2))');
test('remove() takes any number of keys', evaluatesTo, 'map.remove(map.remove((a: 1, b: 2, c: 3)), a, c, d)', '(b: 2)');
test('keys and values are comma lists', evaluatesTo, '(map.keys((a: 1)), map.values((a: 1, b: 2)))', '(a,), (1, 2)');
test(
  'deep-merge() merges only where both sides are maps',
  evaluatesTo,
  'map.deep-merge((a: (b: 1), c: (d: 2), e: (f: 3)), (a: (g: 4), c: 5, e: ()))',
  '(a: (b: 1, g: 4), c: 5, e: (f: 3))',
);
test('deep-remove() follows a path', evaluatesTo, 'map.deep-remove((a: (b: 1, c: 2)), a, b)', '(a: (c: 2))');
test('deep-remove() leaves what is no map', evaluatesTo, 'map.deep-remove((a: 1), a, b, c)', '(a: 1)');
test('the global names are deprecated', warnsOf, '$a: map-keys(())', 'global-builtin');
