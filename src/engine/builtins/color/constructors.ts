// The functions that CSS makes colours with: rgb(), hsl(), hwb(), lab(), lch(), oklab(), oklch() and color().
import { ScriptError } from '../../source/errors.js';
import { assertNumber } from '../../values/assert.js';
import { type BuiltIn, type BuiltInBody, builtIn, overloaded } from '../../values/built-in.js';
import { type ColorSpace, HSL, HWB, LAB, LCH, OKLAB, OKLCH, RGB } from '../../values/color/space.js';
import { SassList } from '../../values/list.js';
import { SassNumber } from '../../values/number.js';
import { type Value, ValueKind } from '../../values/value.js';
import { alphaArgument, legacyColorArgument } from './arguments.js';
import { colorFromList } from './channel-list.js';
import { colorFromChannels } from './from-channels.js';
import { cssCall, isSpecialNumber, isSubstitution } from './plain-css.js';

function fromList(name: string, space: ColorSpace): BuiltInBody {
  return (args, context) => colorFromList(name, args[0], space, 'channels', context);
}

/** Three channels and perhaps alpha, each as an argument of its own. */
function fromArguments(name: string, space: ColorSpace): BuiltInBody {
  return (args, context) => {
    if (args.some(isSpecialNumber)) return cssCall(name, args);
    const first = assertNumber(args[0], space.channels[0].name);
    const second = assertNumber(args[1], space.channels[1].name);
    const third = assertNumber(args[2], space.channels[2].name);
    return colorFromChannels(space, first, second, third, args.length > 3 ? alphaArgument(args[3]) : 1, context);
  };
}

function withAlpha(name: string, args: readonly Value[]): Value {
  const alpha = args[1];
  if (args[0].kind !== ValueKind.Color && args.some(isSubstitution)) return cssCall(name, args);
  const rgb = legacyColorArgument(args[0], name, 'Use color.change() with $alpha.').toSpace(RGB);
  if (!isSpecialNumber(alpha)) return rgb.withAlpha(alphaArgument(alpha));
  const channels = [rgb.channel0, rgb.channel1, rgb.channel2].map((value) => new SassNumber(value));
  return cssCall(name, [...channels, alpha]);
}

function rgbFunction(name: string): BuiltIn {
  return overloaded(name, {
    '$red, $green, $blue, $alpha': fromArguments(name, RGB),
    '$red, $green, $blue': fromArguments(name, RGB),
    '$color, $alpha': (args) => withAlpha(name, args),
    $channels: fromList(name, RGB),
  });
}

function hslFunction(name: string): BuiltIn {
  return overloaded(name, {
    '$hue, $saturation, $lightness, $alpha': fromArguments(name, HSL),
    '$hue, $saturation, $lightness': fromArguments(name, HSL),
    '$hue, $saturation': (args) => {
      if (args.some(isSubstitution)) return cssCall(name, args);
      throw new ScriptError(`${name}() needs a $lightness after the hue and the saturation.`);
    },
    $channels: fromList(name, HSL),
  });
}

function listFunction(space: ColorSpace): BuiltIn {
  return builtIn(space.name, '$channels', fromList(space.name, space));
}

/** `color.hwb()`, which unlike the `hwb()` of CSS also takes its channels one by one. */
export const hwbMember = overloaded('hwb', {
  '$hue, $whiteness, $blackness, $alpha: 1': (args, context) => {
    const input = new SassList([new SassList(args.slice(0, 3), 'space', false), args[3]], 'slash', false);
    return colorFromList('hwb', input, HWB, undefined, context);
  },
  $channels: fromList('hwb', HWB),
});

export const constructors: readonly BuiltIn[] = [
  rgbFunction('rgb'),
  rgbFunction('rgba'),
  hslFunction('hsl'),
  hslFunction('hsla'),
  listFunction(HWB),
  listFunction(LAB),
  listFunction(LCH),
  listFunction(OKLAB),
  listFunction(OKLCH),
  builtIn('color', '$description', (args, context) =>
    colorFromList('color', args[0], undefined, 'description', context),
  ),
];
