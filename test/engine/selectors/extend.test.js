import test from 'ava';
import { compile, compilesTo, failsWith, matchesSass, warnsOf } from '../../helpers/compile.js';

/** `extender` extends `.t`, which `selector` mentions. */
const extendsTo = test.macro((t, selector, extender, text) =>
  compilesTo.exec(t, `${selector} {x: y} ${extender} {@extend .t}`, `${text}{x:y}`),
);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

test('a placeholder appears only through what extends it', compilesTo, '%p {a: b} c {@extend %p}', 'c{a:b}');
test('an extend reaches later rules', compilesTo, 'a {@extend b} b {x: y}', 'b,a{x:y}');
test('extends chain', compilesTo, 'a {x: y} b {@extend a} c {@extend b}', 'a,b,c{x:y}');
test('a loop of extends ends', matchesSass, 'a {x: y; @extend c} b {x: z; @extend a} c {x: w; @extend b}');
test('the type comes first and pseudo selectors last', extendsTo, '.t.u:hover', 'a.v', '.t.u:hover,a.u.v:hover');
test('two types do not unify', extendsTo, 'a.t', 'b', 'a.t');
test('two IDs do not unify', extendsTo, '#a.t', '#b', '#a.t');
test('ancestors come in both orders', extendsTo, 'a .t', 'b c', 'a .t,a b c,b a c');
test('a shared ancestor appears once', extendsTo, 'a b .t', 'a c', 'a b .t,a b c');
test('two parents are unified', extendsTo, '.a > .t', '.b > c', '.a>.t,.a.b>c');
test('the root stays first', extendsTo, 'a .t', ':root b', 'a .t,:root a b');
test('siblings come in every order', matchesSass, '.a ~ .t {x: y} .b ~ c {@extend .t} .d + e {@extend .t}');
test(':not() of one selector is repeated', extendsTo, ':not(.t)', '.a', ':not(.t):not(.a)');
test(':is() takes the extender inside', extendsTo, ':is(.t)', ':is(a, b)', ':is(.t,a,b)');
test('a pseudo selector can be the target', compilesTo, ':is(a) {x: y} b {@extend :is(a)}', ':is(a),b{x:y}');
test('a redundant result is trimmed', extendsTo, '.t.a, .b', '.b', '.t.a,.b');
test('a more specific extender is not trimmed', extendsTo, '.t', '.t.a', '.t,.t.a');
test(
  'rules with the same text are extended apart',
  matchesSass,
  '.a {x: y} .a.b {@extend .c} .c {x: z} .a {@extend .c}',
);
test('what :not(&) inherits is not trimmed', matchesSass, '.e {@extend #i} #i.e { :not(&) {x: y} }');

test('a missing target is an error', failsWith, 'a {@extend .b}', /No selector has "\.b"/, '1:4');
test('an optional target may be missing', compilesTo, 'a {x: y; @extend .b !optional}', 'a{x:y}');
test('a compound target is an error', failsWith, 'a {@extend .b.c}', /@extend \.b, \.c/, '1:12');
test('a complex target is an error', failsWith, 'a {@extend b c}', /simple selectors/, '1:12');
test('a bogus extender is deprecated', warnsOf, 'a {x: y} b > {@extend a}', 'bogus-combinators');

test('an extend works within its media rule', compilesTo, '@media m { a {x: y} b {@extend a} }', '@media m{a,b{x:y}}');
test('an extend cannot leave its media rule', failsWith, 'a {x: y} @media m { b {@extend a} }', /@media/, '1:24');
test(
  'one extend cannot be in two media rules',
  failsWith,
  '@media m {b {@extend a}} @media n {b {@extend a}}',
  /two different/,
);

const library = { '_lib.scss': '%open {x: y} %-shut {x: z}' };
test('an extend reaches upstream', compilesTo, { ...library, 'input.scss': '@use "lib"; a {@extend %open}' }, 'a{x:y}');
test(
  'a private placeholder is out of reach',
  failsWith,
  { ...library, 'input.scss': '@use "lib"; a {@extend %-shut}' },
  /private/,
);
test(
  'an extend does not reach a sibling module',
  failsWith,
  { ...library, '_other.scss': 'a {@extend %open}', 'input.scss': '@use "lib"; @use "other";' },
  /does not load/,
);
test('a diamond of modules extends once', matchesSass, {
  ...library,
  '_left.scss': '@use "lib";',
  '_right.scss': '@use "lib"; b {@extend %open}',
  'input.scss': '@use "left"; @use "right"; a {@extend %open}',
});

test(
  'a list too long to trim keeps its order',
  matchesSass,
  `%p, %q b {x: y} ${times(130, (i) => `.a${i} {@extend %p, %q} .c${i} {@extend .a${i >> 1}}`).join('')}`,
);

test('ten thousand rules can extend one placeholder', (t) => {
  const { css } = compile(`%p {x: y} ${times(10_000, (i) => `.a${i} {@extend %p}`).join('')}`, { style: 'compressed' });
  t.is(css, `${times(10_000, (i) => `.a${9999 - i}`).join()}{x:y}`);
});

test(
  'runaway extension is an error',
  failsWith,
  `${times(20, (i) => `.b${i} {@extend .a${i}}`).join('')} ${times(20, (i) => `.a${i}`).join(' ')} {x: y}`,
  /too many selectors/,
);

test('a fault of media scope names the calls that led to the extend', (t) => {
  const error = t.throws(() => compile('a {x: y}\n@mixin m { @media n { b {@extend a} } }\n@include m;'));
  t.regex(error.sassStack, /2:26 +m\(\)\n.* 3:1 +root stylesheet/);
});

test("an imported file's extends come before the rules of its modules", matchesSass, {
  '_used.scss': '.a#i {x: y}',
  '_imported.scss': '@use "used"; b {@extend .a} c {@extend #i}',
  'input.scss': '@import "imported";',
});
