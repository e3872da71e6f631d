// The functions that read one channel of a legacy colour: red(), hue(), alpha() and their kin.
import { ScriptError } from '../../source/errors.js';
import { assertColor, wrongValue } from '../../values/assert.js';
import {
  type BuiltIn,
  builtIn,
  type CallContext,
  globalAlias,
  overloaded,
  removedInSass2,
} from '../../values/built-in.js';
import { type ColorSpace, HSL, HWB, RGB } from '../../values/color/space.js';
import { roundHalfAway } from '../../values/fuzzy.js';
import { asList } from '../../values/list.js';
import { SassNumber } from '../../values/number.js';
import { unitOf } from '../../values/units.js';
import { type Value, ValueKind } from '../../values/value.js';
import { legacyColorArgument } from './arguments.js';
import { cssCall, deprecateGlobal, filterThroughModule, isFilterAmount } from './plain-css.js';

const CHANNEL_ADVICE = 'Use color.channel().';

function getter(space: ColorSpace, index: number): BuiltIn {
  const { name, unit } = space.channels[index];
  const advice = `Write color.channel($color, "${name}", $space: ${space.name})`;
  const message = (): string => `${name}() predates color spaces and is going away.\n\n${advice}.`;
  const member = builtIn(name, '$color', (args, context) => {
    if (context.level.noLegacyFunctions) throw new ScriptError(`Sass 2 has no color.${name}(). ${advice}.`);
    const value = legacyColorArgument(args[0], name, CHANNEL_ADVICE).toSpace(space).channel(index);
    if (space === RGB && !Number.isFinite(value)) throw wrongValue('a color with finite channels', args[0], 'color');
    context.deprecate('color-functions', message);
    return space === RGB ? new SassNumber(roundHalfAway(value)) : new SassNumber(value, unitOf(unit));
  });
  return { ...member, advice };
}

export const rgbGetters = [getter(RGB, 0), getter(RGB, 1), getter(RGB, 2)];
export const hslGetters = [getter(HSL, 0), getter(HSL, 1), getter(HSL, 2)];
export const hwbGetters = [getter(HWB, 1), getter(HWB, 2)];

export const globalGetters = [...rgbGetters, ...hslGetters].map((member) =>
  removedInSass2(globalAlias('color', member), member.advice!),
);

function deprecateOpacity(name: string, context: CallContext): void {
  context.deprecate(
    'color-opacity',
    () => `${name}() is going away for colors.\n\nWrite color.channel($color, "alpha").`,
  );
}

/** Whether `value` is like the `opacity=50` in Internet Explorer's `alpha(opacity=50)`. */
function isFilterSetting(value: Value): boolean {
  return value.kind === ValueKind.String && !value.quoted && /^[a-z]+\s*=/i.test(value.text);
}

function alphaFunction(isGlobal: boolean): BuiltIn {
  const filter = (args: readonly Value[], context: CallContext): Value =>
    isGlobal ? cssCall('alpha', args) : filterThroughModule('alpha', args, context);
  const takesFilters = ({ level }: CallContext): boolean => isGlobal || !level.noFiltersInColorModule;
  return overloaded('alpha', {
    $color: (args, context) => {
      const value = args[0];
      const { colorOpacityDeprecated, globalOpacityDeprecated } = context.level;
      if (isFilterSetting(value) && takesFilters(context)) return filter(args, context);
      if (value.kind === ValueKind.Color) legacyColorArgument(value, 'alpha', CHANNEL_ADVICE);
      if (isGlobal && (globalOpacityDeprecated || !colorOpacityDeprecated)) deprecateGlobal('alpha', 'alpha', context);
      if (colorOpacityDeprecated) deprecateOpacity(isGlobal ? 'alpha' : 'color.alpha', context);
      return new SassNumber(assertColor(value, 'color').alpha);
    },
    '$args...': (args, context) => {
      const settings = asList(args[0]);
      if (settings.length > 0 && settings.every(isFilterSetting) && takesFilters(context)) return filter(args, context);
      throw new ScriptError(`alpha() takes one $color, but got ${settings.length} positional arguments.`);
    },
  });
}

export const alpha = alphaFunction(false);
export const globalAlpha = alphaFunction(true);

export const opacity = builtIn('opacity', '$color', (args, context) => {
  const { level } = context;
  if (args[0].kind === ValueKind.Number && !level.noFiltersInColorModule)
    return filterThroughModule('opacity', args, context);
  if (level.colorOpacityDeprecated) deprecateOpacity('color.opacity', context);
  return new SassNumber(assertColor(args[0], 'color').alpha);
});

export const globalOpacity = builtIn('opacity', '$color', (args, context) => {
  if (isFilterAmount(args[0])) return cssCall('opacity', args);
  deprecateGlobal('opacity', 'opacity', context);
  if (context.level.globalOpacityDeprecated) deprecateOpacity('opacity', context);
  return new SassNumber(assertColor(args[0], 'color').alpha);
});
