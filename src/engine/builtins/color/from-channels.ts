// Making a colour from the numbers that a stylesheet gives for its channels.
import { assertUnit, coerceTo } from '../../values/assert.js';
import type { CallContext } from '../../values/built-in.js';
import { MISSING_ALPHA, RGB_FUNCTION, SassColor, colorIn, snapAlpha } from '../../values/color/color.js';
import { wrap } from '../../values/color/coordinates.js';
import { clamp } from '../../values/color/gamut.js';
import { type Channel, type ColorSpace, HSL, HWB, RGB } from '../../values/color/space.js';
import type { SassNumber } from '../../values/number.js';
import { unitOf } from '../../values/units.js';
import { lenientDegrees, lenientPercentage, plainOrPercentage } from './arguments.js';

/** What `number` means for a channel of `space`, with no clamping. */
export function channelValue(space: ColorSpace, channel: Channel, number: SassNumber, context: CallContext): number {
  const { name } = channel;
  if (channel.unit === 'deg') {
    return wrap(space.isLegacy ? lenientDegrees(number, name, context) : coerceTo(number, unitOf('deg'), name), 360);
  }
  if (space === HSL) return throughPercentage(lenientPercentage(number, name, context));
  if (space === HWB) return assertUnit(number, '%', name);
  return plainOrPercentage(number, channel.max, name);
}

/** Dart Sass scales a percentage to its channel even where the channel runs to 100, which can move the last digit. */
export function throughPercentage(value: number): number {
  return (100 * value) / 100;
}

/** Like `colorIn`, but whiteness and blackness that add up to more than 100% are scaled down to it, as in CSS. */
export function colorFromValues(
  space: ColorSpace,
  first: number,
  second: number,
  third: number,
  alpha: number,
  missing: number,
): SassColor {
  const sum = second + third;
  if (space === HWB && sum > 100 && (missing & 0b110) === 0) {
    second = (second / sum) * 100;
    third = (third / sum) * 100;
  }
  return colorIn(space, first, second, third, alpha, missing);
}

function writtenValue(space: ColorSpace, index: number, number: SassNumber | undefined, context: CallContext): number {
  if (number === undefined) return 0;
  const channel = space.channels[index];
  const value = channelValue(space, channel, number, context);
  if (channel.clamps === 'neither') return value;
  return clamp(value, channel.min, channel.clamps === 'both' ? channel.max : Infinity);
}

/** The colour that a CSS colour function makes. `undefined` stands for `none`. */
export function colorFromChannels(
  space: ColorSpace,
  first: SassNumber | undefined,
  second: SassNumber | undefined,
  third: SassNumber | undefined,
  alpha: number | undefined,
  context: CallContext,
): SassColor {
  const missing =
    (first === undefined ? 0b001 : 0) |
    (second === undefined ? 0b010 : 0) |
    (third === undefined ? 0b100 : 0) |
    (alpha === undefined ? MISSING_ALPHA : 0);
  const channel0 = writtenValue(space, 0, first, context);
  const channel1 = writtenValue(space, 1, second, context);
  const channel2 = writtenValue(space, 2, third, context);
  if (space !== RGB) return colorFromValues(space, channel0, channel1, channel2, alpha ?? 0, missing);
  return new SassColor(RGB, channel0, channel1, channel2, snapAlpha(alpha ?? 0), missing, RGB_FUNCTION);
}
