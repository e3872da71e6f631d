import test from 'ava';
import * as sass from 'sass';
import { leaves, migratesTo, projectOf, runMigration, staysAsItIs } from '../../helpers/migration.js';

const value = (text) => `$c: #369; $n: 10; a { b: ${text} }`;
const becomes = (t, before, after) => migratesTo(t, value(before), value(after));
const clipped = (adjusted) => `color.to-gamut(color.adjust(${adjusted}), $method: clip)`;

test(
  'a literal colour that stays in range gets the plain form',
  becomes,
  'lighten(#123, 10)',
  'color.adjust(#123, $lightness: 10%)',
);
test('one that leaves it is clipped', becomes, 'darken(#000, 5%)', clipped('#000, $lightness: -5%'));
test(
  'a variable is clipped, though its present value is in range',
  becomes,
  'darken($c, 5%)',
  clipped('$c, $lightness: -5%'),
);
test(
  'an amount that may lack its unit gets one',
  becomes,
  'darken($c, $n + 1)',
  clipped('$c, $lightness: 0% - ($n + 1)'),
);
test(
  'named arguments are renamed',
  becomes,
  'fade-out($amount: .5, $color: $c)',
  'color.adjust($alpha: -.5, $color: $c)',
);
test(
  'a channel of RGB is rounded once',
  becomes,
  'red($c) round(blue($c))',
  'math.round(color.channel($c, "red", $space: rgb)) round(color.channel($c, "blue", $space: rgb))',
);
test(
  'a colour outside sRGB has only the one channel clamped',
  migratesTo,
  '$c: hsl(0, 120%, 50%); a { b: darken($c, 5%) }',
  '$c: hsl(0, 120%, 50%); a { b: color.change($c, $lightness: math.clamp(0%, color.channel($c, "lightness", $space: hsl) - 5%, 100%)) }',
);
test('the filter saturate() stays', staysAsItIs, '@mixin m($a) { filter: saturate($a) } a { filter: saturate(50%) }');
test(
  "a project's own darken() stays",
  staysAsItIs,
  '@function darken($a, $b) { @return $a } @mixin m { b: darken(red, 1%) } a { b: darken(red, 1%) }',
);
test('arguments that are spread are left', leaves, 'a { b: darken((red, 5%)...) }', /^1:8 Sass 2 has no darken\(\)/);
test(
  'a colour function that is named in a string is left',
  leaves,
  'a { b: call(get-function("darken"), red, 5%) }',
  /^1:13 This names darken\(\)/,
);

test('a function of another module hides no built-in one', async (t) => {
  const folder = projectOf(t, {
    'app.scss': '@use "own";\n@mixin m($c) { b: hue($c) own.hue($c) }',
    '_own.scss': '@function hue($c) { @return 0 }',
  });
  await runMigration(folder);
  t.regex(folder.read('app.scss'), /b: color.channel\(\$c, "hue", \$space: hsl\) own.hue\(\$c\)/);
});

test('Dart Sass finds the rewrites in code that never ran exact for other inputs', async (t) => {
  const calls = ['lighten', 'darken', 'saturate', 'desaturate', 'adjust-hue'].map((name) => `${name}($c, $amount)`);
  const getters = ['red', 'green', 'blue', 'hue', 'saturation', 'lightness'].map((name) => `${name}($c)`);
  const source = `@mixin m($c, $amount) { b: ${[...calls, ...getters, 'fade-in($c, .7)', 'fade-out($c, .7)'].join(', ')} }`;
  const folder = projectOf(t, { 'app.scss': source });
  const { rewrites } = await runMigration(folder);
  t.is(rewrites.filter(({ ran }) => !ran).length, 13);
  const colors = '#000, #fff, red, #123456, mix(#000, #fff), rgba(#eee, .5), hsl(20, 95%, 3%), hsl(200, 5%, 97%)';
  const uses = `@each $c in ${colors} { @each $amount in 0%, 7.5%, 40, 100% { a { @include m($c, $amount) } } }`;
  const css = (text) => sass.compileString(text + uses, { logger: sass.Logger.silent }).css;
  t.is(css(folder.read('app.scss')), css(source));
});
