import test from 'ava';
import { compilesTo, evaluatesTo, failsWith, warnsOf } from '../../helpers/compile.js';

test('any value has a length', evaluatesTo, '(list.length(a), list.length(()), list.length((a: b, c: d)))', '1, 0, 2');
test('nth() counts from either end', evaluatesTo, '(list.nth(a b c, 1), list.nth(a b c, -1))', 'a, c');
test('a map is a list of pairs', evaluatesTo, '(list.nth((a: b), 1), list.index((a: b, c: d), c d))', 'a b, 2');
test('there is no item zero', failsWith, 'a {b: nth(c d, 0)}', /^\$n: Expected an index from 1 to 2/, '1:7');
test('an empty list has no items', failsWith, 'a {b: nth((), 1)}', /is empty/);
test('an index with units is deprecated', warnsOf, 'a {b: nth(c d, 1px)}', 'function-units');
test('set-nth() keeps the form of the list', evaluatesTo, 'list.set-nth([a, b], -1, c)', '[a, c]');
test('join() takes the first decided separator', evaluatesTo, 'list.join([a], (b, c))', '[a, b, c]');
test('join() can be told its form', evaluatesTo, 'list.join([a b], c, slash, null)', 'a / b / c');
test('append() defaults to spaces', evaluatesTo, 'list.append(a, (b, c))', 'a (b, c)');
test('an unknown separator is an error', failsWith, 'a {b: append(c, d, tab)}', /^\$separator: /);
test('zip() stops with the shortest list', evaluatesTo, '(list.zip(a b c, 1 2), list.zip())', '(a 1, b 2), ()');
test('index() gives null for a stranger', evaluatesTo, 'list.index(a b, c)', 'null');
test('separator() names it', evaluatesTo, '(list.separator(()), list.separator(list.slash(a, b)))', 'space, slash');
test('slash() needs two values', failsWith, '@use "sass:list"; a {b: list.slash(c)}', /two or more/);

test(
  'a list can be appended to while it is walked',
  compilesTo,
  '$l: append(a, b); @each $x in $l {$l: append($l, $x)} a {b: $l; c: join($l, $l)}',
  'a{b:a b a b;c:a b a b a b a b}',
);
