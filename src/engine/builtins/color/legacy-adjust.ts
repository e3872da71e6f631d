// lighten(), fade-in() and the other global functions that shift one channel of a legacy colour.
// color.adjust() and color.scale() replace them, so sass:color holds their names only to say so.
import { ScriptError } from '../../source/errors.js';
import { assertColor, assertInRange, assertNumber } from '../../values/assert.js';
import { type BuiltIn, builtIn, type BuiltInBody, overloaded, removedInSass2 } from '../../values/built-in.js';
import { type SassColor, colorIn } from '../../values/color/color.js';
import { clamp } from '../../values/color/gamut.js';
import { HSL } from '../../values/color/space.js';
import { inspect, toCss } from '../../values/serialize.js';
import { SassNumber } from '../../values/number.js';
import { unitOf } from '../../values/units.js';
import { lenientDegrees, requireLegacy } from './arguments.js';
import { cssCall, deprecateGlobal, isSpecialNumber } from './plain-css.js';

const ADJUST_ADVICE = 'Use color.adjust() with a $space.';

interface Shift {
  readonly name: string;
  readonly channel: 'hue' | 'saturation' | 'lightness' | 'alpha';
  readonly sign: 1 | -1;
}

const HSL_SHIFTS: readonly Shift[] = [
  { name: 'adjust-hue', channel: 'hue', sign: 1 },
  { name: 'lighten', channel: 'lightness', sign: 1 },
  { name: 'darken', channel: 'lightness', sign: -1 },
  { name: 'saturate', channel: 'saturation', sign: 1 },
  { name: 'desaturate', channel: 'saturation', sign: -1 },
];

const ALPHA_SHIFTS: readonly Shift[] = [
  { name: 'opacify', channel: 'alpha', sign: 1 },
  { name: 'fade-in', channel: 'alpha', sign: 1 },
  { name: 'transparentize', channel: 'alpha', sign: -1 },
  { name: 'fade-out', channel: 'alpha', sign: -1 },
];

function shifted(color: SassColor, channel: Shift['channel'], change: number): SassColor {
  if (channel === 'alpha') return color.withAlpha(clamp(color.alpha + change, 0, 1));
  const { channel0, channel1, channel2 } = color.toSpace(HSL);
  const hue = channel === 'hue' ? channel0 + change : channel0;
  const saturation = channel === 'saturation' ? clamp(channel1 + change, 0, 100) : channel1;
  const lightness = channel === 'lightness' ? clamp(channel2 + change, 0, 100) : channel2;
  return colorIn(HSL, hue, saturation, lightness, color.alpha, 0).toSpace(color.space);
}

/** The share of the way to the channel's end that `change` goes, which is what color.scale() takes. */
function asScale(color: SassColor, channel: Shift['channel'], change: number): SassNumber {
  const hsl = color.toSpace(HSL);
  const value = channel === 'alpha' ? color.alpha : channel === 'saturation' ? hsl.channel1 : hsl.channel2;
  const room = change > 0 ? (channel === 'alpha' ? 1 : 100) - value : value;
  return new SassNumber(change === 0 ? 0 : clamp((100 * change) / room, -100, 100), unitOf('%'));
}

function deprecationMessage({ name, channel }: Shift, color: SassColor, change: number): string {
  const amount = new SassNumber(change, channel === 'alpha' ? undefined : unitOf(channel === 'hue' ? 'deg' : '%'));
  const advice = `Write color.adjust($color, $${channel}: ${inspect(amount)})`;
  const alternative =
    channel === 'hue'
      ? ''
      : `, or for this color, color.scale($color, $${channel}: ${toCss(asScale(color, channel, change))})`;
  return `${name}() predates color spaces and is going away.\n\n${advice}${alternative}.`;
}

function shiftBody(shift: Shift): BuiltInBody {
  const { name, channel, sign } = shift;
  return (args, context) => {
    const color = assertColor(args[0], 'color');
    const amount = assertNumber(args[1], channel === 'hue' ? 'degrees' : 'amount');
    const size =
      channel === 'hue'
        ? lenientDegrees(amount, 'degrees', context)
        : assertInRange(amount, 0, channel === 'alpha' ? 1 : 100, 'amount');
    requireLegacy(color, name, ADJUST_ADVICE);
    context.deprecate('color-functions', () => deprecationMessage(shift, color, sign * size));
    return shifted(color, channel, sign * size);
  };
}

/** With one argument, `saturate()` is the CSS filter, which is not deprecated. */
function saturateOrFilter(saturate: BuiltInBody): BuiltIn {
  return overloaded('saturate', {
    $amount: (args) => cssCall('saturate', isSpecialNumber(args[0]) ? args : [assertNumber(args[0], 'amount')]),
    '$color, $amount': (args, context) => {
      deprecateGlobal('saturate', 'adjust', context);
      return saturate(args, context);
    },
  });
}

function globalShift(shift: Shift): BuiltIn {
  if (shift.name === 'saturate') return saturateOrFilter(shiftBody(shift));
  const parameters = shift.channel === 'hue' ? '$color, $degrees' : '$color, $amount';
  return { ...builtIn(shift.name, parameters, shiftBody(shift)), replacement: 'color.adjust' };
}

function absentShift({ name, channel, sign }: Shift): BuiltIn {
  return builtIn(name, '$color, $amount', (args) => {
    const call = `color.adjust(${inspect(args[0])}, $${channel}: ${sign < 0 ? '-' : ''}${inspect(args[1])})`;
    throw new ScriptError(`sass:color has no ${name}(). Write ${call}.`);
  });
}

export const globalShifts = [...HSL_SHIFTS, ...ALPHA_SHIFTS].map((shift) => {
  const amount = `${shift.sign < 0 ? '-' : ''}$amount`;
  return removedInSass2(globalShift(shift), `Write color.adjust($color, $${shift.channel}: ${amount})`);
});
export const absentHslShifts = HSL_SHIFTS.map(absentShift);
export const absentAlphaShifts = ALPHA_SHIFTS.map(absentShift);
