import test from 'ava';
import { compilesTo, evaluatesTo, failsWith, warnsOf } from '../../helpers/compile.js';

test('compatible terms are summed', evaluatesTo, 'calc(1in + 2 * 24px)', '1.5in');
test('other terms are left to the browser', evaluatesTo, 'calc(1px + 2 * 5%)', 'calc(1px + 10%)');
test('a negative term turns the operator', evaluatesTo, 'calc(1% + -2px)', 'calc(1% - 2px)');
test('only needed parentheses stay', evaluatesTo, 'calc((1% * a) + (2px - (b + c)))', 'calc(1% * a + 2px - (b + c))');
test('a nested calc() is taken off', evaluatesTo, 'calc(2 * calc(1px + 1%))', 'calc(2 * (1px + 1%))');
test('a nested variable keeps its grouping', evaluatesTo, 'calc(2 * calc(var(--a)))', 'calc(2 * (var(--a)))');
test('an infinite divisor is grouped', evaluatesTo, 'calc(a / (infinity * 1px))', 'calc(a / (infinity * 1px))');
test('compression keeps the spaces of a sum', compilesTo, 'a {b: min(1% + 1px * c, 2em)}', 'a{b:min(1% + 1px*c,2em)}');
test('calculations are equal by structure', evaluatesTo, 'calc(1% + 1in) == calc(1% + 96px)', 'true');
test('a length and a time never add', failsWith, 'a {b: calc(1dvh + 1s)}', /incompatible units/, '1:12');
test('an unknown unit may be anything', evaluatesTo, 'calc(1fr + 1s)', 'calc(1fr + 1s)');
test('complex units cannot be left to the browser', failsWith, 'a {b: calc(1px * 1px + 1%)}', /no unit for/);

test('min() and max() convert units', evaluatesTo, 'min(1in, 90px) max(1in, 90px)', '90px 1in');
test('min() stays if units differ', evaluatesTo, 'min(1px, 1em)', 'min(1px, 1em)');
test('a conflict is shown at its argument', failsWith, 'a {b: max(1%, 1px, 1s)}', /1px and 1s/, '1:15');
test('clamp() prefers its minimum', evaluatesTo, 'clamp(3px, 2px, 1px) clamp(1px, 5px, 3px)', '3px 3px');
test('clamp() needs three arguments', failsWith, 'a {b: clamp(1px, 2px)}', /takes 3 arguments, but got 2/, '1:7');
test('a variable may stand for several', evaluatesTo, 'clamp(1px, var(--a))', 'clamp(1px, var(--a))');
test('calc-size() simplifies its arguments', evaluatesTo, 'calc-size(auto, 1px + 2px)', 'calc-size(auto, 3px)');

test(
  'round() follows its strategy',
  evaluatesTo,
  '(round(-7, 5), round(up, -7, 5), round(down, -7, 5), round(to-zero, 9px, 5px))',
  '-5, -5, -10, 5px',
);
test(
  'round() knows the limits of its step',
  evaluatesTo,
  '(round(1, 0), round(up, 1, infinity), round(down, 1, infinity), round(infinity, 1))',
  'calc(NaN), calc(infinity), 0, calc(infinity)',
);
test('a variable may be a strategy', evaluatesTo, 'round(var(--a), 1px, 2px)', 'round(var(--a), 1px, 2px)');
test('an unknown strategy is an error', failsWith, 'a {b: round(sideways, 1, 2)}', /nearest, up, down or to-zero/);
test('a strategy needs a step', failsWith, 'a {b: round(up, 1)}', /a number and a step/);
test('mod() and rem() differ in sign', evaluatesTo, '(mod(-5px, 3px), rem(-5px, 3px))', '1px, -2px');
test('angles convert', evaluatesTo, '(sin(0.25turn), acos(-1), atan2(1in, 96px))', '1, 180deg, 45deg');
test(
  'powers and roots',
  evaluatesTo,
  '(pow(2, 10), sqrt(9), exp(0), log(8, 2), hypot(3px, 4px))',
  '1024, 3, 1, 3, 5px',
);
test('a power takes no units', failsWith, 'a {b: pow(2px, 2)}', /without units/);
test('a percentage has no known sign', evaluatesTo, '(sign(-5%), sign(-5px))', 'sign(-5%), -1px');

test('abs() of a percentage is deprecated', warnsOf, 'a {b: abs(-1%)}', 'abs-percent');
test('round() of units without a step is deprecated', warnsOf, 'a {b: round(1.5px)}', 'global-builtin');
test('a sum with and without units is deprecated in min()', warnsOf, 'a {b: min(1px + 1)}', 'global-builtin');
test('that sum is an error in calc()', failsWith, 'a {b: calc(1px + 1)}', /incompatible units/);
test(
  'infinity beside text keeps its own calc()',
  evaluatesTo,
  'calc(var(--a) infinity)',
  'calc(var(--a) calc(infinity))',
);
