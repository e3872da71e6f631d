// color.mix(), and its `$method` argument.
import { ScriptError } from '../../source/errors.js';
import { assertColor, assertInRange, assertNumber, wrongValue } from '../../values/assert.js';
import { builtIn } from '../../values/built-in.js';
import { HUE_METHODS, type Interpolation, interpolate, mixLegacy } from '../../values/color/interpolate.js';
import type { SassNumber } from '../../values/number.js';
import { NULL, type Value } from '../../values/value.js';
import { lenientPercentage, requireLegacy, spaceArgument, unquotedText } from './arguments.js';
import { spaceSeparated } from './channel-list.js';
import { isKeyword } from './plain-css.js';

const METHOD_ADVICE = 'For other colors, add a $method, such as oklch.';

/** A `$weight` as a share from 0 to 1. */
export function shareOf(weight: SassNumber): number {
  return assertInRange(weight, 0, 100, 'weight', '%') / 100;
}

/** Reads `oklch` or `oklch longer hue`. */
function interpolationArgument(value: Value): Interpolation {
  const words = spaceSeparated(value, 'method');
  if (words.length === 0) throw wrongValue('the name of a color space', value, 'method');
  const space = spaceArgument(words[0], 'method');
  if (words.length === 1) return { space, hue: 'shorter' };

  const direction = unquotedText(words[1], 'method').toLowerCase();
  const hue = HUE_METHODS.find((method) => method === direction);
  if (hue === undefined || words.length !== 3 || !isKeyword(words[2], 'hue')) {
    throw wrongValue(`a color space, then one of ${HUE_METHODS.join(', ')}, then the word hue`, value, 'method');
  }
  if (space.hueIndex < 0) throw new ScriptError(`The ${space.name} space has no hue. Remove "${hue} hue".`, 'method');
  return { space, hue };
}

export const mix = builtIn('mix', '$color1, $color2, $weight: 50%, $method: null', (args, context) => {
  const first = assertColor(args[0], 'color1');
  const second = assertColor(args[1], 'color2');
  const weight = assertNumber(args[2], 'weight');
  if (args[3] !== NULL) return interpolate(first, second, interpolationArgument(args[3]), shareOf(weight));

  lenientPercentage(weight, 'weight', context);
  requireLegacy(first, 'mix', METHOD_ADVICE, 'color1');
  requireLegacy(second, 'mix', METHOD_ADVICE, 'color2');
  return mixLegacy(first, second, shareOf(weight));
});
