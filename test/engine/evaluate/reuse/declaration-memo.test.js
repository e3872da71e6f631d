// When the declarations of a mixin that is included in a style rule may be replayed.
import test from 'ava';
import { Compiler } from '#src/engine/index.js';
import { MAX_OUTPUT_NODES } from '#src/engine/source/limits.js';
import { DeclarationMemo } from '#src/engine/evaluate/reuse/declaration-memo.js';
import { matchesFirstBuild, observe } from '../../../helpers/history.js';

/** One mixin, and the rules that include it. */
const project = (body, rules) => ({ lib: `@mixin m($x: 1) { ${body} }`, main: `@import "lib"; ${rules}` });

test(
  'declarations depend on the arguments',
  matchesFirstBuild,
  project('b: $x;', 'a { @each $v in c, "c" { @include m($v); } }'),
);

test(
  'declarations depend on globals and their origins',
  matchesFirstBuild,
  project('b: $g;', '$g: 1; a { @include m; }\n$g: 1; c { @include m; }\n$g: 2; d { @include m; }'),
);

test(
  'what replayed declarations read is read by the file around them',
  matchesFirstBuild,
  { ...project('b: $g;', '@import "v"; a { @include m; } @import "rule";'), rule: 'c { @include m; }', v: '$g: 1;' },
  { v: '$g: 2;' },
);

test(
  'replayed declarations warn again',
  matchesFirstBuild,
  project('@debug d; b: c;', 'a { @include m; } d { @include m; }'),
);

test(
  'replayed declarations keep their place among nested rules',
  matchesFirstBuild,
  project('b: c; /* d */ e: f;', 'a { x { y: z; } @include m; } g { @include m; x { y: z; } @include m; }'),
);

test(
  'a mixin that adds a rule or extends is evaluated',
  matchesFirstBuild,
  project('b: c; d { e: f; }', 'a { @include m; } g { @include m; }'),
  project('b: c; @extend t;', 't { u: v; } a { @include m; } g { @include m; }'),
);

test('a mixin that reads & is evaluated', matchesFirstBuild, project('b: &;', 'a { @include m; } c { @include m; }'));

test(
  'a mixin with @at-root is evaluated',
  matchesFirstBuild,
  project('@at-root (without: media) { b: c; }', 'a { @include m; } @media print { d { @include m; } }'),
);

test(
  'a mixin whose @media was left out is evaluated',
  matchesFirstBuild,
  project('@media screen { b: c; }', '@media print { a { @include m; } } d { @include m; }'),
);

test(
  'declarations are not replayed in a nested property',
  matchesFirstBuild,
  project('b: c;', 'a { @include m; d: { @include m; } }'),
);

test('declarations are not replayed where @at-root has left the rule', matchesFirstBuild, {
  ...project('b: c;', 'a { @include m; @at-root { @include m; } }'),
  fails: true,
});

test.serial('replayed declarations count towards the limit on output', (t) => {
  const { include } = DeclarationMemo.prototype;
  let count = 0;
  DeclarationMemo.prototype.include = function (frame) {
    if (++count === 3) this.vm.outputSize = MAX_OUTPUT_NODES;
    include.call(this, frame);
  };
  const files = { '/main.scss': '@mixin m { b: c; } @mixin n { @include m; } a { @include n; @include n; }' };
  const compiler = new Compiler();
  const { error } = observe(compiler, files, 'main', { reuse: 'eager' });
  DeclarationMemo.prototype.include = include;
  t.regex(error.message, /past the limit/);
  t.is(error.trace[0].member, 'm()');
});
