// When a turn of a top-level `@each` may be replayed.
import test from 'ava';
import { matchesFirstBuild } from '../../../helpers/history.js';

const main = '@import "v", "lib";';

test(
  'a turn depends on the variables of its loop',
  matchesFirstBuild,
  { main, lib: '@each $k, $c in $v { .#{$k} { b: $c; } }', v: '$v: (a: 1, b: 2, c: 3);' },
  { v: '$v: (a: 1, b: 4, c: 3);' },
  { v: '$v: (b: 4, a: 1, c: 3);' },
);

test(
  'a replayed turn leaves its variables to the next',
  matchesFirstBuild,
  { main, lib: '@each $i in 1, $v { @if $i > 1 { a { b: $last $i; } } $last: $i; }', v: '$v: 2;' },
  { v: '$v: 3;' },
);

test(
  'a loop inside a block is evaluated',
  matchesFirstBuild,
  { main, lib: '@if true { $local: $v; @each $i in 1 { a { b: $local; } } }', v: '$v: 1;' },
  { v: '$v: 2;' },
);
