// The one-argument form of the colour functions: `rgb(1 2 3 / 0.5)`, `color(srgb 0 0 none)`.
import { ScriptError } from '../../source/errors.js';
import type { Level } from '../../source/language.js';
import { assertNumber, wrongValue } from '../../values/assert.js';
import type { CallContext } from '../../values/built-in.js';
import { type ColorSpace, HSL, RGB, isPredefined, spaceNamed } from '../../values/color/space.js';
import { asList, isBracketed, separatorOf } from '../../values/list.js';
import { SassNumber } from '../../values/number.js';
import { describeValue } from '../../values/serialize.js';
import { SassString } from '../../values/string.js';
import { UNITLESS, unitOf } from '../../values/units.js';
import { type Value, ValueKind } from '../../values/value.js';
import { alphaArgument, unquotedText } from './arguments.js';
import { colorFromChannels } from './from-channels.js';
import { cssCall, isKeyword, isSpecialNumber, isSubstitution } from './plain-css.js';

interface Parts {
  readonly items: readonly Value[];
  readonly alpha: Value | undefined;
}

/** The items of a list with spaces between them. A value that is no list is its own one item. */
export function spaceSeparated(value: Value, name: string | undefined): readonly Value[] {
  const separator = separatorOf(value);
  if (separator === 'comma' || separator === 'slash' || isBracketed(value)) {
    throw wrongValue('values with spaces between them and no brackets', value, name);
  }
  return asList(value);
}

/** One side of a slash that evaluation has already joined into a string. */
function valueFromText(text: string): Value {
  const match = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|[a-z_][\w-]*)?$/i.exec(text);
  if (match === null) return new SassString(text, false);
  return new SassNumber(Number(match[1]), match[2] === undefined ? UNITLESS : unitOf(match[2]));
}

/** Splits at the slash, which may be a list's separator or lie inside the last item. Undefined if there are several. */
function splitAtSlash(input: Value, name: string | undefined, level: Level): Parts | undefined {
  if (separatorOf(input) === 'slash' && !isBracketed(input)) {
    const sides = asList(input);
    if (sides.length !== 2) throw wrongValue('channels, one slash and then alpha', input, name);
    return { items: spaceSeparated(sides[0], name), alpha: sides[1] };
  }
  const items = spaceSeparated(input, name);
  const last = items.at(-1);
  if (last?.kind === ValueKind.Number && last.slash !== undefined) {
    return { items: items.with(-1, last.slash[0]), alpha: last.slash[1] };
  }
  if (!level.slashSeparator && last?.kind === ValueKind.String && !last.quoted && last.text.includes('/')) {
    const sides = last.text.split('/');
    return sides.length > 2
      ? undefined
      : { items: items.with(-1, valueFromText(sides[0])), alpha: valueFromText(sides[1]) };
  }
  return { items, alpha: undefined };
}

function predefinedSpace(value: Value, name: string | undefined): ColorSpace {
  const space = spaceNamed(unquotedText(value, name), name);
  if (isPredefined(space)) return space;
  throw new ScriptError(`CSS has no color(${space.name} ...). Write ${space.name}(...) for this space.`, name);
}

function checkChannels(channels: readonly Value[], space: ColorSpace | undefined, name: string | undefined): void {
  for (let i = 0; i < channels.length; i++) {
    const value = channels[i];
    if (value.kind === ValueKind.Number || isSpecialNumber(value) || isKeyword(value, 'none')) continue;
    throw wrongValue(`a number or none for ${space?.channels[i]?.name ?? `channel ${i + 1}`}`, value, name);
  }
}

function numberOrNone(value: Value): SassNumber | undefined {
  return value.kind === ValueKind.Number ? value : undefined;
}

/**
 * The colour that `callee(input)` describes, or that call as plain CSS if only a browser can tell.
 * `fixedSpace` is undefined for `color()`, whose input starts with the space. `name` is the parameter.
 */
export function colorFromList(
  callee: string,
  input: Value,
  fixedSpace: ColorSpace | undefined,
  name: string | undefined,
  context: CallContext,
): Value {
  const parts = isSubstitution(input) ? undefined : splitAtSlash(input, name, context.level);
  if (parts === undefined) return cssCall(callee, [input]);
  const { items, alpha } = parts;
  if (items.length === 0) throw wrongValue('the channels of a color', input, name);
  if (isKeyword(items[0], 'from')) return cssCall(callee, [input]);

  const space = fixedSpace ?? (isSubstitution(items[0]) ? undefined : predefinedSpace(items[0], name));
  const channels = fixedSpace === undefined ? items.slice(1) : items;
  checkChannels(channels, space, name);

  if (alpha !== undefined && isSpecialNumber(alpha)) return deferred(callee, input, space, channels, alpha);
  const opacity =
    alpha === undefined ? 1 : isMissingAlpha(alpha) ? undefined : alphaArgument(assertNumber(alpha, name));
  if (space === undefined || channels.some(isSpecialNumber)) return deferred(callee, input, space, channels, alpha);
  if (channels.length !== 3) {
    const names = space.channels.map((channel) => channel.name).join(', ');
    throw new ScriptError(
      `Expected three channels (${names}), but ${describeValue(input)} has ${channels.length}.`,
      name,
    );
  }
  const first = numberOrNone(channels[0]);
  return colorFromChannels(space, first, numberOrNone(channels[1]), numberOrNone(channels[2]), opacity, context);
}

function isMissingAlpha(value: Value): boolean {
  return value.kind === ValueKind.String && !value.quoted && value.text === 'none';
}

/** The call as plain CSS, with commas if it has a form with commas, since more browsers know that. */
function deferred(
  callee: string,
  input: Value,
  space: ColorSpace | undefined,
  channels: readonly Value[],
  alpha: Value | undefined,
): Value {
  if (channels.length !== 3 || (space !== RGB && space !== HSL)) return cssCall(callee, [input]);
  return cssCall(callee, alpha === undefined ? channels : [...channels, alpha]);
}
