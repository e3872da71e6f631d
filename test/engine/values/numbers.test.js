import test from 'ava';
import { formatNumber } from '#src/engine/values/format-number.js';
import { fuzzyRound } from '#src/engine/values/fuzzy.js';
import { compilesTo, evaluatesTo, expandsTo, failsWith, matchesSass } from '../../helpers/compile.js';

const printsAs = test.macro((t, number, precision, text) => {
  t.is(formatNumber(number, { compressed: false, inspect: false, quote: true, precision }), text);
});

test('ten digits follow the point', printsAs, 2 / 3, 10, '0.6666666667');
test('rounding carries into the whole part', printsAs, -9.99999999996, 10, '-10');
test('what rounds to zero has no sign', printsAs, -0.00000000004, 10, '0');
test('a negative zero has no sign', printsAs, -0, 10, '0');
test('a small number has no exponent', printsAs, 1.5e-7, 10, '0.00000015');
test('a large number has no exponent', printsAs, 1.5e22, 10, '15000000000000000000000');
test('a 64-bit integer shows every digit', printsAs, 2 ** 60, 10, '1152921504606846976');
test('the shortest decimal form is what is rounded', printsAs, 1.005, 2, '1.01');
test('a precision of zero gives whole numbers', printsAs, 19.5, 0, '20');
test('a high precision shows what the default hides', printsAs, 1.000000000001, 12, '1.000000000001');

test(
  'compressed output drops a leading zero where Dart Sass does',
  compilesTo,
  'a {b: 0.5 -0.5 0.1234567891 -0.12345678912}',
  'a{b:.5 -0.5 0.1234567891 -.1234567891}',
);
test('inspection shows every digit', evaluatesTo, 'math.div(1, 3)', '0.3333333333333333');
test('infinity is a calculation', evaluatesTo, 'math.div(-1px, 0)', 'calc(-infinity * 1px)');
test('NaN is a calculation', evaluatesTo, 'math.div(0, 0)', 'calc(NaN)');
test('complex units are a calculation', evaluatesTo, 'math.div(2px * 3em, 1s)', 'calc(6px * 1em / 1s)');
test('a slash between literals is kept', expandsTo, 'a {b: 1/2/3px}', 'a {\n  b: 1/2/3px;\n}');

test('a sum takes the units of its left side', evaluatesTo, '1in + 48px', '1.5in');
test('a number without units takes the other side’s', evaluatesTo, '1 + 2em', '3em');
test('convertible units cancel', evaluatesTo, 'math.div(1in, 4px)', '24');
test('complex units convert in any order', evaluatesTo, '1in * 1s == 1000ms * 96px', 'true');
test('units that measure different things do not add', failsWith, 'a {b: 1px + 1s}', /incompatible units/, '1:7');
test('unit names are case-sensitive', failsWith, 'a {b: 1in + 1PX}', /incompatible units/);
test('a unit matters to equality', evaluatesTo, '1 == 1px', 'false');
test('equality ignores rounding errors', evaluatesTo, '0.1 + 0.2 == 0.3', 'true');
test('order ignores rounding errors', evaluatesTo, '(0.1 + 0.2 > 0.3, 0.1 + 0.2 <= 0.3)', 'false, true');
test('a modulo has the sign of the divisor', evaluatesTo, '(-5 % 3, 5 % -3, 5 % 0)', '1, -1, calc(NaN)');

test('what is nearly a half rounds away from zero', (t) => {
  t.deepEqual([2.4999999999999, -2.4999999999999, 2.4, -0.2].map(fuzzyRound), [3, -3, 2, 0]);
});

const DIMENSIONS = ['in cm mm q pc pt px', 'deg grad rad turn', 's ms', 'Hz kHz', 'dpi dpcm dppx'];
const conversions = DIMENSIONS.map((names) => names.split(' ')).flatMap((units) =>
  units.flatMap((to) =>
    units.map((from) => `${from}-${to}: meta.inspect((0${to} + 1${from}, math.div(7${to}, 3${from})));`),
  ),
);
test(
  'every conversion agrees with Dart Sass to the last bit',
  matchesSass,
  `@use "sass:math"; @use "sass:meta"; a {${conversions.join('\n')}}`,
);
test('complex units are negated as text, as in Dart Sass', evaluatesTo, '-(2px * 3px)', '-calc(6px * 1px)');
test('units that keep doubling are an error', failsWith, '$x: 1px; @while true {$x: $x * $x}', /past 1000 units/);
