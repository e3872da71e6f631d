import test from 'ava';
import { compilesTo, failsWith, matchesSass } from '../../helpers/compile.js';
import { ENTRIES, hazardProject, randomSource } from '../../helpers/hazards.js';

const LIB = '$gap: 1px !default; $-own: 2; @function gap() { @return $gap } lib { gap: $gap }';
const withLib = (input, more) => ({ 'input.scss': input, '_lib.scss': LIB, ...more });

test(
  'a module is loaded once',
  compilesTo,
  withLib('@use "lib"; @use "lib" as again; a { b: again.gap() }'),
  'lib{gap:1px}a{b:1px}',
);
test('"with" sets a !default variable', compilesTo, withLib('@use "lib" with ($gap: 2px);'), 'lib{gap:2px}');
test(
  '"with" refuses another variable',
  failsWith,
  withLib('@use "lib" with ($gapp: 2px);'),
  /Did you mean \$gap\?/,
  '1:18',
);
test(
  'a loaded module cannot be configured',
  failsWith,
  withLib('@use "lib"; @use "lib" as b with ($gap: 2px);'),
  /too late/,
);
test(
  'a module variable is set from outside',
  compilesTo,
  withLib('@use "lib" as *; $gap: 3px; a { b: gap() }'),
  'lib{gap:1px}a{b:3px}',
);
test('a private member stays inside', failsWith, withLib('@use "lib" as *; a { b: $-own }'), /Undefined variable/);
test('a built-in variable cannot be set', failsWith, '@use "sass:math"; math.$pi: 3;', /built in/);
test(
  'configuration passes through a prefix',
  compilesTo,
  withLib('@use "kit" with ($k-gap: 4px); a { b: kit.k-gap() }', { '_kit.scss': '@forward "lib" as k-*;' }),
  'lib{gap:4px}a{b:4px}',
);
test(
  '"hide" keeps a member back',
  failsWith,
  withLib('@use "kit"; a { b: kit.gap() }', { '_kit.scss': '@forward "lib" hide gap;' }),
  /Undefined function/,
);
test(
  'forwarded modules may not clash',
  failsWith,
  withLib('@forward "lib"; @forward "two";', { '_two.scss': '$gap: 0;' }),
  /each define \$gap/,
);
test('loads may not form a loop', failsWith, { 'input.scss': '@use "a";', '_a.scss': '@use "input";' }, /loop/);
test(
  'an import shares the scope of its rule',
  compilesTo,
  withLib('a { $gap: 5px; @import "lib"; b: gap() }'),
  'a lib{gap:5px}a{b:5px}',
);
test(
  "an importer's variables configure what the file forwards",
  compilesTo,
  withLib('$gap: 6px; @import "kit"; a { b: gap() }', { '_kit.scss': '@forward "lib";' }),
  'lib{gap:6px}a{b:6px}',
);
test(
  'load-css() nests a module',
  compilesTo,
  withLib('@use "sass:meta"; a { @include meta.load-css("lib", (gap: 7px)) }'),
  'a lib{gap:7px}',
);
test(
  'plain CSS keeps its nesting',
  compilesTo,
  { 'input.scss': '@use "x";', 'x.css': 'a { b { c: d } }' },
  'a{b{c:d}}',
);

for (const seed of [1, 2, 3, 4, 5, 7]) {
  const files = Object.entries(hazardProject(randomSource(seed)));
  const named = files.map(([path, text]) => [path === `/${ENTRIES[0]}.scss` ? 'input.scss' : path.slice(1), text]);
  test(`generated project ${seed} gives what sass gives`, matchesSass, Object.fromEntries(named));
}
