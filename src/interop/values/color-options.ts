// Making and changing a colour from an object of channels, with the rules that remain from before colour spaces.
import {
  ALPHA_INDEX,
  colorIn,
  type ColorSpace,
  fuzzyCheckRange,
  HSL,
  HWB,
  requireChannel,
  RGB,
  type SassColor as EngineColor,
  spaceNamed,
} from '../../engine/values.js';
import { checkString, isAbsent, sketch, wrongType } from '../checks.js';
import { reportDeprecatedUse } from './deprecated-use.js';

type Options = Readonly<Record<string, unknown>>;

export function checkSpace(name: unknown): ColorSpace {
  return spaceNamed(checkString('A color space', name));
}

/** A number from 0 to 1, to Sass's precision. */
export function checkFraction(subject: string, value: unknown): number {
  if (typeof value !== 'number') throw wrongType(subject, 'a number', value);
  const fraction = fuzzyCheckRange(value, 0, 1);
  if (fraction === undefined) throw new RangeError(`${subject} must be from 0 to 1, not ${sketch(value)}.`);
  return fraction;
}

function checkOptions(options: unknown): Options {
  if (typeof options !== 'object' || options === null) throw wrongType('The channels of a color', 'an object', options);
  return options as Options;
}

function namesOf(space: ColorSpace): string[] {
  return [...space.channels.map(({ name }) => name), 'alpha'];
}

/** `values` are the three channels and alpha. Those that are absent go missing. */
function assemble(space: ColorSpace, values: readonly unknown[]): EngineColor {
  const names = namesOf(space);
  let missing = 0;
  const [first, second, third, alpha] = values.map((value, index) => {
    if (isAbsent(value)) {
      missing |= 1 << index;
      return 0;
    }
    if (index === ALPHA_INDEX) return checkFraction('The alpha of a color', value);
    if (typeof value !== 'number') throw wrongType(`The channel "${names[index]}"`, 'a number or null', value);
    return value;
  });
  return colorIn(space, first, second, third, alpha, missing);
}

function reportNullAlpha(): void {
  reportDeprecatedUse('null-alpha', 'An alpha of null needs a "space" beside it. For an opaque color, pass 1.');
}

function spaceOfNewColor(options: Options): ColorSpace {
  if (!isAbsent(options.space)) return checkSpace(options.space);
  if (!isAbsent(options.red)) return RGB;
  if (!isAbsent(options.saturation)) return HSL;
  if (!isAbsent(options.whiteness)) return HWB;
  throw new TypeError(`The channels in ${sketch(options)} do not show which space the color is in. Add a "space".`);
}

export function colorFromOptions(given: unknown): EngineColor {
  const options = checkOptions(given);
  const space = spaceOfNewColor(options);
  const { alpha = 1 } = options;
  if (alpha === null && isAbsent(options.space)) reportNullAlpha();
  return assemble(space, [...space.channels.map(({ name }) => options[name]), alpha]);
}

/** The legacy space whose channels `options` names, for a legacy colour now in `current`. */
function impliedSpace(options: Options, current: ColorSpace): ColorSpace {
  const has = (...names: string[]): boolean => names.some((name) => name in options);
  if (has('whiteness', 'blackness') || (current === HWB && has('hue'))) return HWB;
  if (has('hue', 'saturation', 'lightness')) return HSL;
  return has('red', 'green', 'blue') ? RGB : current;
}

/** Before colour spaces, null meant "leave it as it is". */
function reportIgnoredNulls(options: Options, space: ColorSpace): void {
  const channel = space.channels.find(({ name }) => options[name] === null);
  if (channel !== undefined) {
    reportDeprecatedUse(
      'color-4-api',
      `A "${channel.name}" of null is ignored without a "space". Leave it out, or add a "space" to make it missing.`,
    );
  }
  if (options.alpha === null) reportNullAlpha();
}

export function changeColor(original: EngineColor, given: unknown): EngineColor {
  const options = checkOptions(given);
  const isLegacyCall = original.space.isLegacy && isAbsent(options.space);
  let space = isAbsent(options.space) ? original.space : checkSpace(options.space);
  if (isLegacyCall) {
    space = impliedSpace(options, space);
    if (space !== original.space) {
      reportDeprecatedUse(
        'color-4-api',
        `These channels are not those of this ${original.space.name} color. Add space: "${space.name}".`,
      );
    }
  }
  for (const key of Object.keys(options)) if (key !== 'space') requireChannel(space, key);
  if (isLegacyCall) reportIgnoredNulls(options, space);

  const color = original.toSpace(space);
  const values = namesOf(space).map((name, index) => {
    const value = options[name];
    return value === undefined || (value === null && isLegacyCall) ? color.channel(index) : value;
  });
  return assemble(space, values).toSpace(original.space);
}
