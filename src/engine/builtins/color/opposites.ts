// invert(), complement() and grayscale(). The first and the last are also CSS filters.
import { ScriptError } from '../../source/errors.js';
import { assertColor, assertNumber } from '../../values/assert.js';
import { type CallContext, builtIn } from '../../values/built-in.js';
import { type SassColor, colorIn } from '../../values/color/color.js';
import { interpolate, mixLegacy } from '../../values/color/interpolate.js';
import { HSL, HWB, OKLCH, RGB } from '../../values/color/space.js';
import { fuzzyEquals } from '../../values/fuzzy.js';
import { NULL, type Value, ValueKind } from '../../values/value.js';
import { lenientPercentage, missingChannelError, requireLegacy, spaceArgument } from './arguments.js';
import { shareOf } from './mix.js';
import { cssCall, deprecateGlobal, filterThroughModule, isFilterAmount } from './plain-css.js';

const INVERT_PARAMETERS = '$color, $weight: 100%, $space: null';
const SPACE_ADVICE = 'For other colors, add a $space to work in, such as oklch.';

function presentChannel(color: SassColor, index: number): number {
  if (color.isMissing(index)) throw missingChannelError(color, color.space.channels[index].name);
  return color.channel(index);
}

function invertedChannel(color: SassColor, index: number): number {
  const { min, max, unit } = color.space.channels[index];
  const value = presentChannel(color, index);
  if (unit === 'deg') return (value + 180) % 360;
  return min < 0 ? -value : max - value;
}

function inverted(color: SassColor): SassColor {
  const { space, missing } = color;
  const first = invertedChannel(color, 0);
  if (space === HWB) {
    const swapped = (missing & ~0b110) | ((missing & 0b010) << 1) | ((missing & 0b100) >> 1);
    return colorIn(space, first, color.channel2, color.channel1, color.alpha, swapped & 0b111);
  }
  // Saturation and chroma are distances from grey, which the opposite colour shares.
  const second = space.hueIndex >= 0 ? color.channel1 : invertedChannel(color, 1);
  return colorIn(space, first, second, invertedChannel(color, 2), color.alpha, missing & 0b111);
}

function invertColor(args: readonly Value[], context: CallContext): SassColor {
  const weight = assertNumber(args[1], 'weight');
  const color = assertColor(args[0], 'color');
  if (args[2] === NULL) {
    requireLegacy(color, 'invert', SPACE_ADVICE);
    lenientPercentage(weight, 'weight', context);
    return mixLegacy(inverted(color.toSpace(RGB)), color, shareOf(weight)).toSpace(color.space);
  }
  const space = spaceArgument(args[2]);
  const share = shareOf(weight);
  if (fuzzyEquals(share, 0)) return color;
  const opposite = inverted(color.toSpace(space));
  if (fuzzyEquals(share, 1)) return opposite.toOutputSpace(color.space);
  return interpolate(color, opposite, { space, hue: 'shorter' }, 1 - share);
}

/** The arguments of `invert()` as the CSS filter, which has no weight. */
function filterArguments(args: readonly Value[]): readonly Value[] {
  const weight = assertNumber(args[1], 'weight');
  if (weight.value === 100 && weight.hasUnit('%')) return [args[0]];
  throw new ScriptError('Given a number, invert() is the CSS filter, which takes no $weight.');
}

export const invert = builtIn('invert', INVERT_PARAMETERS, (args, context) => {
  if (args[0].kind === ValueKind.Number) return filterThroughModule('invert', filterArguments(args), context);
  return invertColor(args, context);
});

export const globalInvert = builtIn('invert', INVERT_PARAMETERS, (args, context) => {
  if (isFilterAmount(args[0])) return cssCall('invert', filterArguments(args));
  deprecateGlobal('invert', 'invert', context);
  return invertColor(args, context);
});

export const complement = builtIn('complement', '$color, $space: null', (args) => {
  const original = assertColor(args[0], 'color');
  const color =
    args[1] === NULL
      ? requireLegacy(original, 'complement', SPACE_ADVICE).toOutputSpace(HSL)
      : original.toSpace(spaceArgument(args[1]));
  const { space, channel0, channel1, channel2, alpha, missing } = color;
  if (space.hueIndex < 0) {
    throw new ScriptError(`The ${space.name} space has no hue to turn. Choose hsl, hwb, lch or oklch.`, 'space');
  }
  const hue = presentChannel(color, space.hueIndex) + 180;
  const turned = space.isLegacy
    ? colorIn(space, hue, channel1, channel2, alpha, missing)
    : colorIn(space, channel0, channel1, hue, alpha, missing);
  return turned.toOutputSpace(original.space);
});

function toGray(value: Value): SassColor {
  const original = assertColor(value, 'color');
  const { space, channel0, channel2, alpha, missing } = original.toSpace(original.space.isLegacy ? HSL : OKLCH);
  return colorIn(space, channel0, 0, channel2, alpha, missing & 0b101).toOutputSpace(original.space);
}

export const grayscale = builtIn('grayscale', '$color', (args, context) =>
  args[0].kind === ValueKind.Number ? filterThroughModule('grayscale', args, context) : toGray(args[0]),
);

export const globalGrayscale = builtIn('grayscale', '$color', (args, context) => {
  if (isFilterAmount(args[0])) return cssCall('grayscale', args);
  deprecateGlobal('grayscale', 'grayscale', context);
  return toGray(args[0]);
});
