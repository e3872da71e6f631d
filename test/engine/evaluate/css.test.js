import test from 'ava';
import { compile, compilesTo, failsWith, warningsOf } from '../../helpers/compile.js';

test(
  'declarations keep their order around nested rules',
  compilesTo,
  'a { b: c; d { e: f } g: h }',
  'a{b:c}a d{e:f}a{g:h}',
);
test('nested properties join their names', compilesTo, 'a { b: c { d: e; f: { g: h } } }', 'a{b:c;b-d:e;b-f-g:h}');
test('a null value drops its declaration', compilesTo, 'a { b: null; c: d }', 'a{c:d}');
test(
  'media queries bubble and merge',
  compilesTo,
  '@media print { a { @media (color) { b: c } } }',
  '@media print and (color){a{b:c}}',
);
test('queries that cannot both hold leave nothing', compilesTo, '@media print { @media screen { a { b: c } } }', '');
test('@supports bubbles', compilesTo, 'a { @supports not (b: 1 + 1) { c: d } }', '@supports not (b: 2){a{c:d}}');
test(
  'keyframes are not nested in their rule',
  compilesTo,
  'a { @keyframes k { #{10%} { b: c } } }',
  '@keyframes k{10%{b:c}}',
);
test('@at-root leaves the rule and keeps &', compilesTo, 'a { @at-root b #{&} { c: d } }', 'b a{c:d}');
test(
  '@at-root can leave the media alone',
  compilesTo,
  '@media print { a { @at-root (without: media) { b: c } } }',
  'a{b:c}',
);
test('plain imports move to the top', compilesTo, 'a { b: c } @import "x.css";', '@import"x.css";a{b:c}');
test(
  '@for counts down, in the units of its start',
  compilesTo,
  'a { @for $i from 2px to 0 { b: $i } }',
  'a{b:2px;b:1px}',
);
test('@each takes items apart', compilesTo, 'a { @each $k, $v in (b: 1, c: 2) { #{$k}: $v } }', 'a{b:1;c:2}');
test(
  '@while runs until its condition fails',
  compilesTo,
  '$i: 0; a { @while $i < 2 { $i: $i + 1 !global; b: $i } }',
  'a{b:1;b:2}',
);
test('a declaration needs a rule', failsWith, '@mixin m { a: b } @include m;', /inside a style rule/, '1:12');
test(
  'a fault after interpolation is shown in the source',
  failsWith,
  '$s: "^";\na #{$s} { b: c }',
  /After interpolation/,
  '2:5',
);
test('@error shows its value', failsWith, '@error (a: 1);', '(a: 1)');

test('a selector that is all holes is mapped to its first expression', (t) => {
  const { mappings } = compile('$s: a;\n#{$s}{b: c}\n#{$s} {b: c}', { sourceMap: true }).sourceMap;
  t.is(mappings, 'AACE;EAAI;;;AACN;EAAO');
});

test('a deprecated shift warns for each colour, since its advice differs', (t) => {
  const warnings = warningsOf('@each $c in #333, #666, #333 { a { b: darken($c, 10%) } }');
  const advice = warnings.filter(({ id }) => id === 'color-functions').map(({ message }) => /scale.*/.exec(message)[0]);
  t.deepEqual(advice, ['scale($color, $lightness: -50%).', 'scale($color, $lightness: -25%).']);
});
