// When an inclusion of a mixin may be replayed.
import test from 'ava';
import { CssKind } from '#src/engine/css/nodes.js';
import { Output } from '#src/engine/evaluate/css/output.js';
import { isOutsideRules } from '#src/engine/evaluate/reuse/inclusion-memo.js';
import { matchesFirstBuild } from '../../../helpers/history.js';

test(
  'an inclusion depends on its arguments',
  matchesFirstBuild,
  { main: '@import "lib", "v"; @include m(if($v, a, "a"));', lib: '@mixin m($x) { a { b: $x; } }', v: '$v: true;' },
  { v: '$v: false;' },
);

test(
  'an inclusion depends on where its arguments were written',
  matchesFirstBuild,
  { main: '@import "lib"; @include m(1);', lib: '@mixin m($x) { a { b: $x; } }' },
  { main: '@import "lib";\n@include m(1);' },
);

test(
  'an inclusion depends on the media queries around it',
  matchesFirstBuild,
  { main: '@import "lib"; @media (a) { @include m; b { c: d; } }', lib: '@mixin m { a { @extend b; } }' },
  { main: '@import "lib"; @media (b) { @include m; b { c: d; } }' },
);

test(
  'two modules do not share the rules of one inclusion',
  matchesFirstBuild,
  {
    main: '@use "uses-a";',
    other: '@use "uses-b";',
    both: '@use "uses-a"; @use "uses-b";',
    'uses-a': '@use "a";',
    'uses-b': '@use "b";',
    a: '@use "lib"; @include lib.m;',
    b: '@use "lib"; @include lib.m; y { @extend x !optional; }',
    lib: '@mixin m { x { b: c; } }',
  },
  { entry: 'other' },
  { entry: 'both' },
);

test(
  'an inclusion inside a rule is not replayed',
  matchesFirstBuild,
  { main: '@import "lib"; p { @at-root { @include m; } }', lib: '@mixin m { #{&} a { b: c; } }' },
  { main: '@import "lib"; q { @at-root { @include m; } }' },
);

test('an inclusion with a content block is not replayed', matchesFirstBuild, {
  main: '@mixin m { @content; } @include m { @debug 1; } @include m { @debug 2; }',
});

test('a local mixin sees the present value of a local variable', matchesFirstBuild, {
  main: '@at-root { $x: 1; @at-root { @mixin m { @debug $x; } @include m; $x: 2; @include m; } }',
});

test(
  'an inclusion whose CSS leaves its @media is not replayed',
  matchesFirstBuild,
  { main: '@import "lib"; @media print { @include m; }', lib: '@mixin m { @media (a) { b { c: d; } } }' },
  { main: '@import "lib";  @media print { @include m; }' },
);

test(
  'an inclusion in a @media that other CSS has followed is not replayed',
  matchesFirstBuild,
  { main: '@import "lib"; @media print { @include m; }', lib: '@mixin m { b { c: d; } }' },
  { main: '@import "lib"; @media print { @media (a) { x { y: z; } } @include m; }' },
);

test(
  'an inclusion in a block other than @media is not replayed',
  matchesFirstBuild,
  { main: '@import "lib"; @supports (a: b) { @include m; }', lib: '@mixin m { e { f: g; } }' },
  { main: '@import "lib"; @supports (a: b) { @at-root (without: supports) { b { c: d; } } @include m; }' },
);

test(
  'an include is bound again when its name means another mixin',
  matchesFirstBuild,
  { main: '@import "lib"; a { @include m; }', lib: '@mixin m { b: 1; }' },
  { lib: '@mixin m { b: 2; }' },
);

test('only a place with nothing open around it is outside rules', (t) => {
  const root = { kind: CssKind.Root, children: [] };
  const isOutside = (fields) => isOutsideRules({ root, parent: root, ...fields });
  t.true(isOutside({}));
  for (const field of ['enclosingRule', 'property', 'inKeyframes', 'inUnknownRule', 'hasLeftBlocks'])
    t.false(isOutside({ [field]: true }), field);
});

test(
  'CSS after an @at-root does not join a recorded block',
  matchesFirstBuild,
  {
    main: '@import "lib"; @media print { @at-root (without: media) { @include m; } x { y: z; } }',
    lib: '@mixin m { @media print { a { b: c; } } }',
  },
  { main: '@import "lib"; @include m;' },
);

test('the CSS of a nested import counts as having left the blocks around it', (t) => {
  const outer = new Output();
  t.false(new Output(undefined, undefined, outer).hasLeftBlocks);
  outer.parent = { kind: CssKind.Supports };
  t.true(new Output(undefined, undefined, outer).hasLeftBlocks);
});
