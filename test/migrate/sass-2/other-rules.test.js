import test from 'ava';
import { leaves, migratesTo, projectOf, runMigration, staysAsItIs } from '../../helpers/migration.js';

const value = (text) => `@function f($x, $y: 0) { @return $x + $y } $n: 2; $px: 2px; $name: "f"; a { b: ${text} }`;
const becomes = (t, before, after) => migratesTo(t, value(before), value(after));

test(
  'literals get their units',
  becomes,
  'hsl(0 100 50 / .5) mix(red, blue, 20) nth(a b, 1px)',
  'hsl(0 100% 50% / .5) mix(red, blue, 20%) nth(a b, 1)',
);
test(
  'a variable gets a unit in a way that keeps one that it has',
  becomes,
  'mix(red, blue, $n)',
  'mix(red, blue, $n + 0%)',
);
test('a variable loses whatever unit it has', becomes, 'nth(a b, $px)', 'nth(a b, math.div($px, $px * 0 + 1))');
test(
  'alpha loses the % that Sass 1 ignores',
  becomes,
  'adjust-color(red, $alpha: -.1%)',
  'adjust-color(red, $alpha: -.1)',
);
test('a colour that the browser works out keeps its numbers', staysAsItIs, value('hsl(var(--h), 50, 50)'));

test(
  'abs() of what may be a percentage is that of sass:math',
  becomes,
  'abs(-1%) abs($px) abs(-1px) abs(var(--a))',
  'math.abs(-1%) math.abs($px) abs(-1px) abs(var(--a))',
);
test(
  'abs() that never ran is rewritten if it must be of a number',
  migratesTo,
  '@mixin m($a) { b: abs($a); c: $a * 2 }',
  '@mixin m($a) { b: math.abs($a); c: $a * 2 }',
);
test('and is left if it may be for the browser', leaves, '@mixin m($a) { b: abs($a) }', /^1:19 No target ran this abs/);

test(
  'call() gets a function',
  becomes,
  'call("f", 1) call("blur", 1px)',
  'call(meta.get-function("f"), 1) call(meta.get-function("blur", $css: true), 1px)',
);
test(
  'also from a variable, which may hold either',
  becomes,
  'call($name, 1)',
  'call(if(sass(meta.type-of($name) == "string"): meta.get-function($name); else: $name), 1)',
);
test('feature-exists() gives way to its result', becomes, 'feature-exists(at-error) feature-exists("x")', 'true false');
test('an operator gets its second space', becomes, '$n -$n $n +$n', '$n - $n $n + $n');
test('the argument with ... goes last', becomes, 'f((1,)..., $y: 2)', 'f($y: 2, (1,)...)');
test(
  '@elseif becomes two words',
  migratesTo,
  '@if a {} @elseif b {} @elseif c {}',
  '@if a {} @else if b {} @else if c {}',
);
test('a repeated flag goes', migratesTo, '$a: 1 !default !default;', '$a: 1 !default;');

test('!global goes at the top level', migratesTo, '$a: 1 !global;', '$a: 1;');
test(
  'elsewhere the variable is declared once, above the comment of its first user',
  migratesTo,
  '/// Sets it.\n@mixin m { $a: 1 !global; }\n@mixin n { $a: 2 !global; }\n@include m;',
  '$a: null !default;\n\n/// Sets it.\n@mixin m { $a: 1 !global; }\n@mixin n { $a: 2 !global; }\n@include m;',
);
test(
  'unless its existence is tested',
  leaves,
  '@mixin m { @if not variable-exists(a) { $a: 1 !global; } }',
  /^1:41 !global creates \$a/,
);

test('a file that is imported within a rule gets no endless declarations', async (t) => {
  const folder = projectOf(t, { 'app.scss': 'a { @import "b"; }', '_b.scss': '@if true { $c: 1 !global; }' });
  t.is((await runMigration(folder)).leftovers.length, 1);
  t.deepEqual((await runMigration(folder)).changes, []);
});

test('a warning that no rule mends is left', leaves, 'a { b: c }\nd > { e: f }', /^2:1 /);
test(
  'so is other CSS that no warning tells of',
  leaves,
  'a {\n  b: function-exists(darken);\n}',
  /^2:3 Sass 2 writes "b: false" where Sass 1 writes "b: true"/,
);

test('a file that is read as Sass 2 keeps its separators, and is told of removed functions', async (t) => {
  const folder = projectOf(t, { 'app.scss': '$n: 4; a { b: $n / 2; c: darken(red, 1%) }' }, { language: '2' });
  const { changes, leftovers } = await runMigration(folder);
  t.deepEqual(changes, []);
  t.deepEqual(
    leftovers.map(({ advice }) => advice),
    ['This file is still Sass 1. Migrate it with --language 1.109.'],
  );
});
