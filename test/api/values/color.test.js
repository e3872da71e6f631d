import test from 'ava';
import { SassColor, sassNull } from '#src/api/index.js';
import { compile, warningsOf } from '../../helpers/compile.js';

const blue = new SassColor({ red: 0, green: 102, blue: 204, alpha: 0.5 });
const gray = new SassColor({ red: 51, green: 51, blue: 51 });
const vivid = new SassColor({ lightness: 0.7, chroma: 0.4, hue: 150, space: 'oklch' });

/** `parts` are the space, the three channels to six places, and alpha. Null is missing. */
const gives = test.macro((t, make, parts) => {
  const color = make();
  const channels = color.channelsOrNull.map((value) => value && Number(value.toFixed(6)));
  t.deepEqual([color.space, ...channels, color.isChannelMissing('alpha') ? null : color.alpha], parts);
});

const throws = test.macro((t, use, message) => {
  t.throws(use, { message });
});

const deprecates = test.macro((t, use, ids) => {
  const functions = { 'f()': () => (use(), sassNull) };
  t.deepEqual(
    warningsOf('a {b: f()}', { functions }).map(({ id }) => id),
    ids,
  );
});

test('the channels show a legacy space', gives, () => new SassColor({ hue: -30, whiteness: 80, blackness: 80 }), [
  'hwb',
  330,
  80,
  80,
  1,
]);
test('channels are neither rounded nor clamped', gives, () => new SassColor({ red: 1.5, green: -1, blue: 300 }), [
  'rgb',
  1.5,
  -1,
  300,
  1,
]);
test('null is a missing channel', gives, () => new SassColor({ x: null, y: 1, z: 0, alpha: null, space: 'xyz-d65' }), [
  'xyz',
  null,
  1,
  0,
  null,
]);
test('a negative chroma is the opposite hue', gives, () => vivid.change({ chroma: -0.1 }), ['oklch', 0.7, 0.1, 330, 1]);
test('a grey converts to a missing hue', gives, () => gray.toSpace('hsl'), ['hsl', null, 0, 20, 1]);
test('a change in another space comes back', gives, () => blue.change({ hue: 30, space: 'hsl' }), [
  'rgb',
  204,
  102,
  0,
  0.5,
]);
test('a change with a space can make a channel missing', gives, () => blue.change({ green: null, space: 'rgb' }), [
  'rgb',
  0,
  null,
  204,
  0.5,
]);
test('interpolation weighs by alpha', gives, () => blue.interpolate(gray), ['rgb', 34, 68, 102, 0.75]);
test(
  'interpolation takes a direction',
  gives,
  () => vivid.interpolate(vivid.change({ hue: 170 }), { method: 'decreasing' }),
  ['oklch', 0.7, 0.4, 340, 1],
);

test('a channel can be read in any space', (t) => {
  t.is(blue.channel('green'), 102);
  t.is(blue.channel('hue', { space: 'hwb' }), 210);
  t.deepEqual(gray.toSpace('hsl').channels.toArray(), [0, 0, 20]);
  t.true(gray.isChannelPowerless('hue', { space: 'lch' }));
  t.false(blue.isChannelPowerless('hue', { space: 'lch' }));
});

test('gamut mapping keeps the space', (t) => {
  const mapped = vivid.toGamut({ space: 'srgb', method: 'local-minde' });
  t.deepEqual([vivid.isInGamut(), vivid.isInGamut('srgb'), mapped.isInGamut('srgb')], [true, false, true]);
  t.is(mapped.space, 'oklch');
});

test('legacy colours are equal across their spaces, and hash alike', (t) => {
  t.true(blue.equals(blue.toSpace('hsl')));
  t.is(blue.hashCode(), blue.toSpace('hsl').hashCode());
  t.false(blue.equals(blue.toSpace('srgb')));
});

test('a colour passes through a custom function', (t) => {
  const functions = { 'fade($color)': ([color]) => color.assertColor().change({ alpha: 0.25 }) };
  t.is(compile('a {b: fade(red)}', { functions, style: 'compressed' }).css, 'a{b:rgba(255,0,0,.25)}');
});

test('Lab channels need a space', throws, () => new SassColor({ lightness: 1, a: 2, b: 3 }), /Add a "space"/);
test('a channel is a number', throws, () => new SassColor({ red: '1', green: 2, blue: 3 }), /"red" must be a number/);
test('alpha is from 0 to 1', throws, () => blue.change({ alpha: 1.1 }), /from 0 to 1/);
test('a channel belongs to a space', throws, () => blue.channel('hue'), /no "hue" channel/);
test('a change names only channels', throws, () => vivid.change({ red: 1 }), /no "red" channel/);
test('a direction needs a hue', throws, () => blue.interpolate(gray, { method: 'longer' }), /has no hue/);
test('gamut mapping needs a method', throws, () => vivid.toGamut({}), /method/);

test('the legacy getters are deprecated', deprecates, () => blue.hue, ['color-4-api']);
test('so is a change of space by implication', deprecates, () => blue.change({ hue: 1 }), ['color-4-api']);
test(
  'so is a null alpha without a space',
  deprecates,
  () => new SassColor({ red: 1, green: 2, blue: 3, alpha: null }),
  ['null-alpha'],
);
test('a change within the space is not', deprecates, () => blue.change({ red: 1 }), []);
