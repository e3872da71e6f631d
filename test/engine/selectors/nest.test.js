import test from 'ava';
import { compilesTo, failsWith, matchesSass } from '../../helpers/compile.js';

const nests = test.macro((t, outer, inner, text) => compilesTo.exec(t, `${outer} { ${inner} {x: y} }`, `${text}{x:y}`));

test('what comes of one parent stays together', nests, 'a, b', 'c, &.d', 'a c,a.d,b c,b.d');
test('a suffix continues the last name', nests, '.a .b, c, :d, #e', '&-x', '.a .b-x,c-x,:d-x,#e-x');
test('& may come last', nests, 'a b', 'c > &', 'c>a b');
test('two & give every pair', nests, 'a, b', '& + &', 'a+a,a+b,b+a,b+b');
test('& inside parentheses is the whole list', nests, 'a, b', ':not(&)', ':not(a,b)');
test('combinators join across levels', nests, 'a >', 'b', 'a>b');
test('line breaks pass from parent and child', matchesSass, 'a,\nb, c { d,\ne {x: y} &.f,\n& & {x: y} }');
test('& at the top level is plain CSS', compilesTo, '& a {x: y}', '& a{x:y}');

test('a suffix needs a parent', failsWith, ':is(&-a) {x: y}', /not nested/, '1:5');
test('a suffix needs a name to continue', failsWith, 'a [b] { &-c {x: y} }', /does not end in a name/, '1:3');
test('nothing joins on to a combinator', failsWith, 'a b > { &.c {x: y} }', /ends with a combinator/, '1:1');
test(
  'runaway nesting is an error',
  failsWith,
  `${'a, b, c, d, e, f, g, h {'.repeat(7)}x: y${'}'.repeat(7)}`,
  /too many selectors/,
);
test(
  'a selector that doubles is an error',
  failsWith,
  `a { ${':is(&, &) {'.repeat(40)}x: y${'}'.repeat(41)}`,
  /too many/,
);
