import test from 'ava';
import { leaves, migratesTo, staysAsItIs } from '../../helpers/migration.js';

const value = (text) => `$a: 6px; $n: 4; b { c: ${text} }`;
const becomes = (t, before, after) => migratesTo(t, value(before), value(after));

test('a division loses the parentheses that it no longer needs', becomes, '(($a + 2) / 2) 0', 'math.div($a + 2, 2) 0');
test('divisions nest', becomes, '$a / $n / 2 * 3', 'math.div(math.div($a, $n), 2) * 3');
test('nor does a negative operand need any', becomes, '(-$a) / 2', 'math.div(-$a, 2)');
test('a literal fraction that is divided again goes with it', becomes, '1/2/$n', 'math.div(math.div(1, 2), $n)');
test(
  'a minus never touches the namespace',
  becomes,
  '1-$n/2 $n -$n/2 (-($n/2))',
  '1 - math.div($n, 2) $n - math.div($n, 2) (-(math.div($n, 2)))',
);
test('comments and line breaks stay', becomes, '$a /* half */\n  / 2', 'math.div($a, /* half */\n  2)');
test('separators stay', staysAsItIs, value('12px/1.5 1 / 3 #{$a}/#{$n} var(--a)/2 rgb(1 2 3 / 50%)'));
test('variables that hold words are separated', staysAsItIs, '$from: auto; a { grid-row: $from / 2 }');
test('calculations divide at every level', staysAsItIs, value('calc($a / 2) min($a / 2, 9px)'));
test('min() that is no calculation does not', becomes, 'min($a / 2 % 2, 9px)', 'min(math.div($a, 2) % 2, 9px)');

test(
  "a project's own rem() is no calculation",
  migratesTo,
  '@function rem($x) { @return $x } @mixin m($a) { b: rem($a / 2) }',
  '@function rem($x) { @return $x } @mixin m($a) { b: rem(math.div($a, 2)) }',
);
test(
  'a fraction divides where it is stored, or later taken out of a list',
  migratesTo,
  '$a: 1/2; $l: 1/4, 3/4; b { c: $a nth($l, 1); aspect-ratio: 1/4 }',
  '$a: math.div(1, 2); $l: math.div(1, 4), 3/4; b { c: $a nth($l, 1); aspect-ratio: 1/4 }',
);
test(
  'the same fraction in a list that never ran stays',
  migratesTo,
  '$l: 1/4, 0; b { c: nth($l, 1) } @mixin m { $l: 1/4, 0 }',
  '$l: math.div(1, 4), 0; b { c: nth($l, 1) } @mixin m { $l: 1/4, 0 }',
);
test(
  'in code that never ran, only what can be a number is divided',
  migratesTo,
  '@mixin m($a) { b: $a / 2; c: $a / auto; d: env(x) / $a; e: 1/2 }',
  '@mixin m($a) { b: math.div($a, 2); c: $a / auto; d: env(x) / $a; e: 1/2 }',
);

test('a separator leaves the #{} of a string, which would get spaces', becomes, '"#{$n/auto}"', '"#{$n}/#{auto}"');
test('a fraction beside a separator keeps its zero when compressed', becomes, 'center / .5em', 'center / #{.5em}');
test(
  'a separator becomes text only where the shape of its list matters',
  migratesTo,
  '$a: 12px/1.5 serif; $b: 9px/2 serif; c { d: nth($a, 2) $b }',
  '$a: string.unquote("12px/1.5") serif; $b: 9px/2 serif; c { d: nth($a, 2) $b }',
);
test(
  'a fraction that is both printed and computed with is left',
  leaves,
  '$l: 1/4 x;\na { b: $l; c: nth($l, 1) }',
  /^1:5 Cannot turn this \/ into math.div\(\): the CSS of app.scss would change/,
);
