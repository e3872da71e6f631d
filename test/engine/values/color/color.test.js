import test from 'ava';
import fc from 'fast-check';
import { colorFromLiteral, colorIn } from '#src/engine/values/color/color.js';
import { toGamut } from '#src/engine/values/color/gamut.js';
import { matrixBetween } from '#src/engine/values/color/matrices.js';
import { angleOf, cosine, power, sine } from '#src/engine/values/color/rounded-math.js';
import { HSL, HWB, OKLCH, RGB, SPACES, SRGB } from '#src/engine/values/color/space.js';

const SEEDED = { seed: 4, numRuns: 300 };
const literal = fc.integer({ min: 0, max: 0xffffff }).map((rgb) => colorFromLiteral(rgb, 1, undefined));

test('a colour comes back from any two spaces', (t) => {
  const space = fc.constantFrom(...SPACES);
  const property = fc.property(literal, space, space, (color, first, second) => {
    const back = color.toSpace(first).toSpace(second).toSpace(RGB);
    for (let i = 0; i < 3; i++) t.true(Math.abs(back.channel(i) - color.channel(i)) < 1e-6);
  });
  fc.assert(property, SEEDED);
});

test('equal colours hash alike', (t) => {
  const property = fc.property(literal, fc.constantFrom(HSL, HWB), (color, space) => {
    t.true(color.equals(color.toSpace(space)));
    t.is(color.hash(), color.toSpace(space).hash());
  });
  fc.assert(property, SEEDED);
});

test('equal colours that print differently are not identical', (t) => {
  const named = colorFromLiteral(0xff0000, 1, 'red');
  t.true(named.identical(colorFromLiteral(0xff0000, 1, 'red')));
  t.false(named.identical(colorFromLiteral(0xff0000, 1, '#f00')));
});

test('gamut mapping ends in gamut', (t) => {
  const upTo = (max) => fc.double({ min: 0, max, noNaN: true });
  const property = fc.property(upTo(1), upTo(2), upTo(360), (lightness, chroma, hue) => {
    t.true(toGamut(colorIn(OKLCH, lightness, chroma, hue, 1, 0).toSpace(SRGB), 'local-minde').isInGamut());
  });
  fc.assert(property, SEEDED);
});

test('the derived matrix of sRGB has the fractions that CSS Color 4 gives', (t) => {
  t.deepEqual(matrixBetween('srgb', 'xyz').slice(0, 3), [506752 / 1228815, 87881 / 245763, 12673 / 70218]);
});

test('powers and angles are the nearest doubles', (t) => {
  t.is(power(0.25, 1.5), 0.125);
  t.is(power(2, 0.5), Math.SQRT2);
  t.is(sine(Math.PI), 1.2246467991473532e-16);
  t.is(cosine(Math.PI / 3), 0.5000000000000001);
  t.is(angleOf(1, -1), (3 * Math.PI) / 4);
});

test('a square root by power() is the one that IEEE 754 demands', (t) => {
  const property = fc.property(fc.double({ min: 1e-9, max: 1e9, noNaN: true }), fc.integer(), (scale, salt) => {
    const value = scale * (2 + Math.sin(salt));
    t.is(power(value, 0.5), Math.sqrt(value));
  });
  fc.assert(property, SEEDED);
});
