import test from 'ava';
import { compile, failsWith } from '../../helpers/compile.js';

const tracesTo = test.macro((t, source, frames) => {
  const error = t.throws(() => compile(source));
  t.deepEqual(
    error.sassStack.match(/\d+:\d+ .*/g).map((frame) => frame.replace(/ +/, ' ')),
    frames,
  );
});

test('@error in a function is shown at the call', failsWith, '@function f() {@error x}\na {b: f()}', 'x', '2:7');
test('@error outside any call is shown where it stands', failsWith, 'a {@error x}', 'x', '1:4');
test('the trace of @error starts at the call', tracesTo, '@mixin a {@error x}\n@mixin b {@include a}\n@include b', [
  '2:11 b()',
  '3:1 root stylesheet',
]);
test(
  'an @extend across media is traced through its mixins',
  tracesTo,
  'a {b: c}\n@mixin m {@media print {d {@extend a}}}\n@include m',
  ['2:28 m()', '3:1 root stylesheet'],
);
test('a parent that ends in a combinator is shown whole', failsWith, 'a, b c > {&.d {e: f}}', /combinator/, '1:4');
