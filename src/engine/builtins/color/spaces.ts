// The members of sass:color that ask about a colour, or show it in another space.
import { ScriptError } from '../../source/errors.js';
import { assertColor, assertString, wrongValue } from '../../values/assert.js';
import { type BuiltIn, builtIn } from '../../values/built-in.js';
import { type SassColor, colorIn } from '../../values/color/color.js';
import { gamutMethodNamed, toGamut } from '../../values/color/gamut.js';
import { ALPHA_INDEX, RGB, XYZ, requireChannel } from '../../values/color/space.js';
import { fuzzyRound } from '../../values/fuzzy.js';
import { SassNumber } from '../../values/number.js';
import { SassString } from '../../values/string.js';
import { unitOf } from '../../values/units.js';
import { NULL, type Value, sassBoolean } from '../../values/value.js';
import { optionalSpace, unquotedText } from './arguments.js';

function colorInSpace(colorValue: Value, spaceValue: Value): SassColor {
  const color = assertColor(colorValue, 'color');
  return color.toSpace(optionalSpace(spaceValue, color));
}

function channelArgument(color: SassColor, value: Value): number {
  const name = assertString(value, 'channel');
  if (!name.quoted) throw wrongValue('the name of a channel in quotes', value, 'channel');
  return requireChannel(color.space, name.text, 'channel');
}

function channelNumber(color: SassColor, index: number): SassNumber {
  const value = color.channel(index);
  if (index === ALPHA_INDEX) return new SassNumber(value);
  const { unit, max } = color.space.channels[index];
  if (unit === '') return new SassNumber(value);
  return new SassNumber(unit === '%' ? (value * 100) / max : value, unitOf(unit));
}

function withoutMissing(color: SassColor): SassColor {
  return colorIn(color.space, color.channel0, color.channel1, color.channel2, color.alpha, 0);
}

function looksSame(first: SassColor, second: SassColor): boolean {
  const space = first.space === second.space ? first.space : XYZ;
  return withoutMissing(first).toSpace(space).equals(withoutMissing(second).toSpace(space));
}

function mapToGamut(args: readonly Value[]): Value {
  const color = assertColor(args[0], 'color');
  const space = optionalSpace(args[1], color);
  if (args[2] === NULL) {
    throw new ScriptError('Say how to map the color, since CSS has no default yet: local-minde or clip.', 'method');
  }
  const method = gamutMethodNamed(unquotedText(args[2], 'method'), 'method');
  return space.isBounded ? toGamut(color.toSpace(space), method).toOutputSpace(color.space) : color;
}

export const ieHexStr = builtIn('ie-hex-str', '$color', (args) => {
  const rgb = toGamut(assertColor(args[0], 'color').toSpace(RGB), 'local-minde');
  const bytes = [rgb.alpha * 255, rgb.channel0, rgb.channel1, rgb.channel2];
  const digits = bytes.map((byte) => fuzzyRound(byte).toString(16).padStart(2, '0'));
  return new SassString(`#${digits.join('').toUpperCase()}`, false);
});

export const spaceMembers: readonly BuiltIn[] = [
  builtIn('space', '$color', (args) => new SassString(assertColor(args[0], 'color').space.name, false)),
  builtIn('to-space', '$color, $space', (args) => {
    const color = assertColor(args[0], 'color');
    return color.toOutputSpace(optionalSpace(args[1], color));
  }),
  builtIn('is-legacy', '$color', (args) => sassBoolean(assertColor(args[0], 'color').space.isLegacy)),
  builtIn('is-missing', '$color, $channel', (args) => {
    const color = assertColor(args[0], 'color');
    return sassBoolean(color.isMissing(channelArgument(color, args[1])));
  }),
  builtIn('is-in-gamut', '$color, $space: null', (args) => sassBoolean(colorInSpace(args[0], args[1]).isInGamut())),
  builtIn('to-gamut', '$color, $space: null, $method: null', mapToGamut),
  builtIn('channel', '$color, $channel, $space: null', (args) => {
    const color = colorInSpace(args[0], args[2]);
    return channelNumber(color, channelArgument(color, args[1]));
  }),
  builtIn('same', '$color1, $color2', (args) =>
    sassBoolean(looksSame(assertColor(args[0], 'color1'), assertColor(args[1], 'color2'))),
  ),
  builtIn('is-powerless', '$color, $channel, $space: null', (args) => {
    const color = colorInSpace(args[0], args[2]);
    return sassBoolean(color.isPowerless(channelArgument(color, args[1])));
  }),
];
