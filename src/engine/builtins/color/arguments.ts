// Reading the arguments of colour functions: numbers in the units that a channel allows, and names of spaces.
import { ScriptError } from '../../source/errors.js';
import { assertColor, assertNumber, assertString, wrongValue } from '../../values/assert.js';
import type { CallContext } from '../../values/built-in.js';
import type { SassColor } from '../../values/color/color.js';
import { clamp } from '../../values/color/gamut.js';
import { ALPHA, type ColorSpace, spaceNamed } from '../../values/color/space.js';
import type { SassNumber } from '../../values/number.js';
import { inspect } from '../../values/serialize.js';
import { UNITLESS, coerce, unitOf } from '../../values/units.js';
import { NULL, type Value } from '../../values/value.js';

export function unquotedText(value: Value, name: string | undefined): string {
  const string = assertString(value, name);
  if (string.quoted) throw wrongValue('a name without quotes', value, name);
  return string.text;
}

export function spaceArgument(value: Value, name = 'space'): ColorSpace {
  return spaceNamed(unquotedText(value, name), name);
}

/** The space that a `$space` parameter names, which by default is that of `color`. */
export function optionalSpace(value: Value, color: SassColor): ColorSpace {
  return value === NULL ? color.space : spaceArgument(value);
}

/** `color`, which a function that predates colour spaces was given. `advice` says what to call instead. */
export function requireLegacy(color: SassColor, caller: string, advice: string, name = 'color'): SassColor {
  if (color.space.isLegacy) return color;
  throw new ScriptError(`${caller}() needs an rgb, hsl or hwb color, but got ${inspect(color)}. ${advice}`, name);
}

export function legacyColorArgument(value: Value, caller: string, advice: string): SassColor {
  return requireLegacy(assertColor(value, 'color'), caller, advice);
}

/** A plain number as it is, or a percentage of `max`. */
export function plainOrPercentage(number: SassNumber, max: number, name: string): number {
  if (number.units === UNITLESS) return number.value;
  if (number.hasUnit('%')) return (max * number.value) / 100;
  throw wrongValue('a percentage or a number without units', number, name);
}

/** The alpha of a new colour, clamped as CSS clamps it. */
export function alphaArgument(value: Value): number {
  return clamp(plainOrPercentage(assertNumber(value, ALPHA.name), 1, ALPHA.name), 0, 1);
}

/** Warns that the unit of `number`, or its lack of one, is ignored for now. `wanted` completes "should be ...". Sass 2 refuses it. */
export function deprecateUnit(number: SassNumber, name: string, wanted: string, context: CallContext): void {
  if (context.level.strictUnits) throw wrongValue(wanted, number, name);
  context.deprecate(
    'function-units',
    () =>
      `$${name} should be ${wanted}, but is ${inspect(number)}.\n\n` +
      'Only its size is read for now. A later version of Sass will refuse it or read its unit.',
  );
}

/** An angle in degrees. Units that are no angle are ignored, with a warning. */
export function lenientDegrees(number: SassNumber, name: string, context: CallContext): number {
  const degrees = coerce(number.value, number.units, unitOf('deg'));
  if (degrees !== undefined) return degrees;
  deprecateUnit(number, name, 'an angle or a number without units', context);
  return number.value;
}

/** A percentage. Any other unit, or none, is taken for `%`, with a warning. */
export function lenientPercentage(number: SassNumber, name: string, context: CallContext): number {
  if (!number.hasUnit('%')) deprecateUnit(number, name, 'a percentage', context);
  return number.value;
}

export function missingChannelError(color: SassColor, channel: string): ScriptError {
  return new ScriptError(
    `This channel is missing (none) in ${inspect(color)}, so there is no value to work from. ` +
      'Give it one with color.change() first.',
    channel,
  );
}
