import test from 'ava';
import { compilesTo, expandsTo, failsWith } from '../../helpers/compile.js';

const CSS = { syntax: 'css' };

test('the keywords of Sass are words', compilesTo, 'a {b: not null and white}', 'a{b:not null and white}', CSS);
test('two slashes in a value are not a comment', compilesTo, 'a {b: c//d}', 'a{b:c//d}', CSS);
test('a calculation may hold operators', compilesTo, 'a {b: calc(2 * (1px + 2px))}', 'a{b:6px}', CSS);
test('every import is left to the browser', expandsTo, "@import 'a' print;", '@import "a" print;', CSS);

for (const [feature, source, position] of [
  ['// comments', 'a {} // b', '1:6'],
  ['$ variables', 'a {b: $c}', '1:7'],
  ['#{} interpolation', 'a#{b} {}', '1:2'],
  ['@mixin rule', '@mixin a {}', '1:1'],
  ['@function rule', '@function a() {}', '1:1'],
  ['nested properties', 'a {b: {c: d}}', '1:7'],
  ['== operator', 'a {b: c == d}', '1:9'],
  ['& in values', 'a {b: &}', '1:7'],
  ['lighten() function', 'a {b: lighten(red, 1%)}', '1:7'],
  ['module namespaces', 'a {b: c.d()}', '1:7'],
  ['sass() conditions', 'a {b: if(sass(c): d)}', '1:10'],
]) {
  const message = new RegExp(`^Plain CSS has no ${feature.replace(/[$(){}]/g, '\\$&')}`);
  test(`plain CSS has no ${feature}`, failsWith, source, message, position, CSS);
}
