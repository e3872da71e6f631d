// color.adjust(), color.scale() and color.change(): a colour with some channels altered, named by keyword.
import { ScriptError } from '../../source/errors.js';
import { assertColor, assertInRange, assertNumber, assertUnit, wrongValue } from '../../values/assert.js';
import { type BuiltIn, type CallContext, builtIn } from '../../values/built-in.js';
import { MISSING_ALPHA, type SassColor, colorIn } from '../../values/color/color.js';
import { clamp } from '../../values/color/gamut.js';
import {
  ALPHA,
  ALPHA_INDEX,
  type Channel,
  type ColorSpace,
  HSL,
  HWB,
  RGB,
  requireChannel,
} from '../../values/color/space.js';
import type { SassArgumentList } from '../../values/list.js';
import type { SassNumber } from '../../values/number.js';
import { type Value, ValueKind } from '../../values/value.js';
import { deprecateUnit, missingChannelError, plainOrPercentage, spaceArgument } from './arguments.js';
import { channelValue, colorFromValues, throughPercentage } from './from-channels.js';
import { isKeyword } from './plain-css.js';

/** The argument for each channel and then for alpha, where there is one. */
type Changes = readonly (Value | undefined)[];

type Update = (color: SassColor, changes: Changes, context: CallContext) => SassColor;

/** The space that the keywords imply for a legacy colour, which has the channels of all three legacy spaces. */
function impliedSpace(keywords: ReadonlyMap<string, Value>): ColorSpace | undefined {
  for (const name of keywords.keys()) {
    if (name === 'red' || name === 'green' || name === 'blue') return RGB;
    if (name === 'saturation' || name === 'lightness') return HSL;
    if (name === 'whiteness' || name === 'blackness') return HWB;
  }
  return keywords.has('hue') ? HSL : undefined;
}

function inWorkingSpace(color: SassColor, keywords: ReadonlyMap<string, Value>): SassColor {
  const space = keywords.get('space');
  if (space !== undefined) return color.toSpace(spaceArgument(space));
  return color.space.isLegacy ? color.toOutputSpace(impliedSpace(keywords) ?? color.space) : color;
}

function updater(name: string, update: Update): BuiltIn {
  return builtIn(name, '$color, $kwargs...', (args, context) => {
    const rest = args[1] as SassArgumentList;
    if (rest.length > 0) {
      throw new ScriptError(`Every argument of color.${name}() after the color needs a name, such as $lightness.`);
    }
    const { keywords } = rest;
    const original = assertColor(args[0], 'color');
    const color = inWorkingSpace(original, keywords);
    const changes: (Value | undefined)[] = [undefined, undefined, undefined, undefined];
    keywords.forEach((value, key) => {
      if (key !== 'space') changes[requireChannel(color.space, key, key)] = value;
    });
    return update(color, changes, context).toOutputSpace(original.space);
  });
}

function channelAt(color: SassColor, index: number): Channel {
  return index === ALPHA_INDEX ? ALPHA : color.space.channels[index];
}

/** An update that works out each named channel from its present value, which therefore must not be missing. */
function relative(step: (color: SassColor, index: number, amount: SassNumber, context: CallContext) => number): Update {
  return (color, changes, context) => {
    const amounts = changes.map((value, index) => value && assertNumber(value, channelAt(color, index).name));
    const values = amounts.map((amount, index) => {
      if (amount === undefined) return color.channel(index);
      if (color.isMissing(index)) throw missingChannelError(color, channelAt(color, index).name);
      return step(color, index, amount, context);
    });
    return colorIn(color.space, values[0], values[1], values[2], values[ALPHA_INDEX], color.missing);
  };
}

function scaleChannel(color: SassColor, index: number, amount: SassNumber): number {
  const { name, min, max, unit } = channelAt(color, index);
  if (unit === 'deg') throw new ScriptError('A hue has no ends to scale toward. Use color.adjust() to turn it.', name);
  assertUnit(amount, '%', name);
  const factor = assertInRange(amount, -100, 100, name) / 100;
  const value = color.channel(index);
  if (factor > 0) return value >= max ? value : value + (max - value) * factor;
  return factor === 0 || value <= min ? value : value + (value - min) * factor;
}

function adjustChannel(color: SassColor, index: number, amount: SassNumber, context: CallContext): number {
  const value = color.channel(index);
  if (index === ALPHA_INDEX) {
    if (context.level.strictUnits) return clamp(value + plainOrPercentage(amount, 1, ALPHA.name), 0, 1);
    if (amount.hasUnits) deprecateUnit(amount, ALPHA.name, 'a number without units', context);
    return clamp(value + amount.value, 0, 1);
  }
  const channel = color.space.channels[index];
  const { min, max, clamps } = channel;
  const change = channelValue(color.space, channel, amount, context);
  const result = value + (color.space === HWB && index > 0 ? throughPercentage(change) : change);
  // A channel that is out of range already may move back toward the range, but no further from it.
  if (clamps !== 'neither' && result < min) return value < min ? Math.max(value, result) : min;
  if (clamps === 'both' && result > max) return value > max ? Math.min(value, result) : max;
  return result;
}

function numberOrNone(value: Value, name: string): SassNumber | undefined {
  if (value.kind === ValueKind.Number) return value;
  if (isKeyword(value, 'none')) return undefined;
  throw wrongValue('a number or none', value, name);
}

function changedAlpha(number: SassNumber, context: CallContext): number {
  if (number.hasUnit('%')) return assertInRange(number, 0, 100, ALPHA.name) / 100;
  if (number.hasUnits) deprecateUnit(number, ALPHA.name, 'a percentage or a number without units', context);
  return assertInRange(number, 0, 1, ALPHA.name, '');
}

function changeChannels(color: SassColor, changes: Changes, context: CallContext): SassColor {
  const { space } = color;
  const numbers = changes.map((value, index) => value && numberOrNone(value, channelAt(color, index).name));
  let missing = color.missing & ~MISSING_ALPHA;
  for (let i = 0; i <= ALPHA_INDEX; i++) {
    if (changes[i] !== undefined) missing = numbers[i] === undefined ? missing | (1 << i) : missing & ~(1 << i);
  }
  const changed = (index: number): number => {
    const number = numbers[index];
    if (number !== undefined) {
      return index === ALPHA_INDEX
        ? changedAlpha(number, context)
        : channelValue(space, space.channels[index], number, context);
    }
    if (changes[index] !== undefined) return 0;
    return space === HSL && (index === 1 || index === 2)
      ? throughPercentage(color.channel(index))
      : color.channel(index);
  };
  const alpha = changed(ALPHA_INDEX);
  return colorFromValues(space, changed(0), changed(1), changed(2), alpha, missing);
}

export const adjust = updater('adjust', relative(adjustChannel));
export const scale = updater('scale', relative(scaleChannel));
export const change = updater('change', changeChannels);
