import test from 'ava';
import { compile, evaluatesTo, failsWith, warningsOf, warnsOf } from '../../helpers/compile.js';

const using = (expression) => `@use "sass:math"; a {b: ${expression}}`;

test(
  'rounding keeps units',
  evaluatesTo,
  '(math.ceil(1.1px), math.floor(-1.1px), math.round(-2.5%))',
  '2px, -2px, -3%',
);
test('rounding gives no negative zero', evaluatesTo, 'math.div(1, math.ceil(-0.5))', 'calc(infinity)');
test('infinity cannot be rounded', failsWith, using('math.round(math.div(1, 0))'), /no nearest whole number/);
test('an extreme keeps its own units', evaluatesTo, '(math.max(1in, 90px), math.min(1in, 90px))', '1in, 90px');
test('an extreme needs a number', failsWith, using('math.max()'), /at least one number/);
test('clamp() converts units', evaluatesTo, 'math.clamp(1px, 1in, 50px)', '50px');
test('clamp() needs units on all or none', failsWith, using('math.clamp(1px, 2, 3px)'), /^\$number: /);
test('hypot() uses the first units', evaluatesTo, 'math.hypot(3in, 384px)', '5in');
test('one to any power is one', evaluatesTo, 'math.pow(1, math.div(0, 0))', '1');
test('log() takes a base', evaluatesTo, '(math.log(math.$e), math.log(8, 2))', '1, 3');
test('a bare angle is in radians', evaluatesTo, '(math.cos(math.$pi), math.sin(90deg), math.atan(1))', '-1, 1, 45deg');
test('a length is no angle', failsWith, using('math.sin(1px)'), /^\$number: .*rad/);
test('percentage() takes no units', failsWith, using('math.percentage(1px)'), /without units/);
test('unit() spells complex units', evaluatesTo, 'math.unit(math.div(1px * 1em, 1s * 1x))', '"px*em/(s*x)"');
test('unit() spells inverse units', evaluatesTo, 'math.unit(math.div(1, 1s))', '"s^-1"');
test('no units go with any', evaluatesTo, '(math.compatible(1, 1px), math.compatible(1em, 1px))', 'true, false');
test('div() warns of text', warnsOf, using('math.div(a, b)'), /is for numbers/);

test('random() gives every whole number up to its limit', (t) => {
  const { css } = compile('@use "sass:math"; a {@for $i from 1 through 200 {b: math.random(3)}}');
  t.deepEqual([...new Set(css.match(/[\d.]+/g))].sort(), ['1', '2', '3']);
});
test('random() needs a positive limit', failsWith, using('math.random(0)'), /^\$limit: Expected 1 or more/);
test('random() with units is deprecated', warnsOf, using('math.random(2px)'), 'function-units');

test('the global names are deprecated', warnsOf, 'a {b: unitless(1)}', 'global-builtin');
test('the global abs() gives one warning, which depends on the unit', (t) => {
  const ids = warningsOf('a {b: abs($number: 1%) abs($number: 1px)}').map((warning) => warning.id);
  t.deepEqual(ids, ['abs-percent', 'global-builtin']);
});
