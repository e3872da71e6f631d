import test from 'ava';
import { deprecates, isRefused, printsAs } from '../../../helpers/color.js';

test('red() rounds, and hue() does not', printsAs, 'red(rgb(1.5, 0, 0)) hue(hsl(0.5, 50%, 50%))', '2 0.5deg');
test(
  'a shift stops at the end of the range',
  printsAs,
  'lighten(red, 80%) fade-out(red, 1)',
  'white rgba(255, 0, 0, 0)',
);
test('a shift keeps the space', printsAs, 'darken(hsl(10, 20%, 30%), 10%)', 'hsl(10, 20%, 20%)');
test('a shift warns as a global, then of units, then of itself', deprecates, 'adjust-hue(red, 60px)', [
  'global-builtin',
  'function-units',
  'color-functions',
]);
test('a getter in the module warns only of itself', deprecates, 'color.red(red)', ['color-functions']);
test('a shift takes only a legacy colour', isRefused, 'lighten(lab(1 2 3), 10%)', /color\.adjust/);
test(
  'the module says what replaces a shift',
  isRefused,
  'color.darken(red, 10%)',
  /color\.adjust\(red, \$lightness: -10%\)/,
);
