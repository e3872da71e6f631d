// Corners of the language that sass-spec leaves out. The `sass` package gives the right result.
import test from 'ava';
import { agreesWithSass, alwaysAgreesWithSass } from '../helpers/agreement.js';
import { compile, oracle } from '../helpers/compile.js';
import {
  collectionProgram,
  commentProgram,
  mediaProgram,
  originProgram,
  warningProgram,
} from '../helpers/corner-programs.js';

test('lists and maps that share storage keep their own items', alwaysAgreesWithSass, collectionProgram, { count: 40 });
test('nested media rules merge as in Dart Sass', alwaysAgreesWithSass, mediaProgram, { count: 150 });
test('values keep their origins through calls', alwaysAgreesWithSass, originProgram, { count: 100 });
test('expressions warn as often as in Dart Sass', alwaysAgreesWithSass, warningProgram, { count: 150 });
test('a comment may stand anywhere in the indented syntax', alwaysAgreesWithSass, commentProgram, {
  count: 300,
  minCompiled: 0.4,
  errorPlaces: false,
});

for (const [selector, extender] of [
  ['.a > :not(.t), :is(.t) .b, :where(.u, .t .c)', '.e#{$i}'],
  [':has(> .t), :not(.t):not(.u)', '.e#{$i % 7}.f#{$i % 19}'],
  [':is(.t), a:not(.t), :is(.t .c)', '.p .e#{$i}'],
]) {
  test(`extenders like ${extender} keep their order inside ${selector}`, (t) => {
    const source = `${selector} { a: b }
      @for $i from 1 through 215 { ${extender} { @extend .t } @if $i % 100 == 0 { .g#{$i} { @extend .u !optional } } }
      .late { @extend .e210 !optional } .last { @extend .t }`;
    const options = { logger: oracle().Logger.silent };
    t.is(compile(source).css, oracle().compileString(source, options).css);
  });
}

test(
  'long strings count code points',
  agreesWithSass,
  `@use "sass:string"; $s: "😀a${'b😀😀漢'.repeat(20)}z";
  @for $i from -90 through 90 { a { b: string.slice($s, $i, $i + 1) string.index(string.insert($s, "#", $i), "#") } }`,
);
test(
  'gamut mapping ends at the same colour in every RGB space',
  agreesWithSass,
  `@use "sass:color";
  @each $space in rgb, srgb-linear, display-p3, hsl {
    @for $i from 1 through 40 { a { b: color.to-gamut(oklch($i * 2.4% 0.3 $i * 37deg), $space, local-minde) } }
  }`,
);

test(
  'a list can be joined to its own copy',
  agreesWithSass,
  '@use "sass:list"; $a: list.append(1 2, 3); $b: list.join($a, ()); x { y: list.join($b, $a) }',
);
test('pow() keeps a calc() that is its argument', agreesWithSass, 'a { b: pow(calc(var(--a) + 1), 2) }');
test(
  'text in a calc() does not make up for an argument of calc-size()',
  agreesWithSass,
  'a { b: calc-size(calc(var(--a))) }',
);
test('a comment after the first word of a nested indented selector is a space', agreesWithSass, {
  'input.sass': 'x\n  a/* c */.b/* d */.c\n    c: d\n',
});
test(
  'a merged media rule leaves an `or` rule with the same conditions',
  agreesWithSass,
  '@media (a) or (b) { @media (a) and (b) { @media (c) { x { y: z } } } }',
);
test(
  'a value keeps its origin through two functions',
  agreesWithSass,
  '$g: 0; @function w($a) { $g: $a !global; @return 1 } @function f($b) { @return w($b) } $q: f(3px); a { b: $g }',
);
test('each sum inside max() warns', agreesWithSass, 'a { b: max(1 + 1in + 2) }');
