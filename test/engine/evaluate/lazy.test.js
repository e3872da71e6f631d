// A lone compile lets trees go and compiles some code late. Neither may show.
import test from 'ava';
import { Compiler } from '#src/engine/index.js';
import { askingHost } from '../../helpers/asking-host.js';

function compileAlone(files) {
  const options = { host: askingHost(files), reuse: 'calls', outputs: [{ style: 'compressed' }] };
  return new Compiler().compile({ kind: 'file', path: '/a.scss' }, options);
}

const gives = test.macro((t, files, css) => t.is(compileAlone(files).outputs[0].css, css));

test(
  'a file can be imported again after its tree has gone',
  gives,
  {
    '/a.scss': '$n: 0; @import "b", "b"; c { @import "b"; } @import "b";',
    '/_b.scss': '@use "sass:math"; $n: $n + 1 !global; b { order: math.abs($n); }',
  },
  'b{order:1}b{order:2}c b{order:3}b{order:4}',
);

test(
  'top-level statements do not share their locals',
  gives,
  { '/a.scss': 'a { $x: 1; b: $x; } c { $y: null !default; $z: 2 !default; d: $y $z; }' },
  'a{b:1}c{d:2}',
);

test(
  'a branch that is taken late does not see a variable that is declared after it',
  gives,
  { '/a.scss': '$x: 1; @mixin m($on) { @if $on { b: $x; } $x: 2; c: $x; } a { @include m(false); @include m(true); }' },
  'a{c:2;b:1;c:2}',
);

test('a value that CSS cannot hold is reported at its expression', (t) => {
  const { error } = compileAlone({ '/a.scss': '$map: (a: b);\na {\n  name: $map;\n}' });
  t.like(error.trace[0], { line: 2, column: 8 });
});
