// Colours, in any of the spaces that Sass knows.
import type { List } from 'immutable';
import { ScriptError } from '../../engine/diagnostics.js';
import {
  assertColor,
  type ColorSpace,
  gamutMethodNamed,
  HSL,
  HUE_METHODS,
  HWB,
  interpolate,
  requireChannel,
  RGB,
  roundHalfAway,
  type SassColor as EngineColor,
  toGamut,
} from '../../engine/values.js';
import { checkChoice, checkString, isAbsent } from '../checks.js';
import { changeColor, checkFraction, checkSpace, colorFromOptions } from './color-options.js';
import type {
  ChannelName,
  ColorChanges,
  ColorOptions,
  GamutMapMethod,
  HueInterpolationMethod,
  KnownColorSpace,
} from './color-types.js';
import { reportDeprecatedUse } from './deprecated-use.js';
import { immutable } from './immutable.js';
import { faceOf, innerOf, Value } from './value.js';

export class SassColor extends Value {
  /** @internal */
  declare readonly inner: EngineColor;

  /** A channel of null is missing. Channels may lie outside the gamut, but alpha must be from 0 to 1. */
  constructor(options: ColorOptions) {
    super(colorFromOptions(options));
  }

  get space(): KnownColorSpace {
    return this.inner.space.name as KnownColorSpace;
  }

  /** Whether its space is `rgb`, `hsl` or `hwb`. */
  get isLegacy(): boolean {
    return this.inner.space.isLegacy;
  }

  /** The three channels without alpha, with 0 for a missing one. */
  get channels(): List<number> {
    const { channel0, channel1, channel2 } = this.inner;
    return immutable().List([channel0, channel1, channel2]);
  }

  /** The three channels without alpha, with null for a missing one. */
  get channelsOrNull(): List<number | null> {
    return this.channels.map((value, index) => (this.inner.isMissing(index) ? null : value));
  }

  /** From 0 to 1. A missing alpha is 0. */
  get alpha(): number {
    return this.inner.alpha;
  }

  /** A channel in `options.space`, by default the colour's own. A missing channel is 0. */
  channel(channel: ChannelName, options?: { space: KnownColorSpace }): number {
    const color = inSpace(this.inner, options?.space);
    return color.channel(indexOf(color, channel));
  }

  isChannelMissing(channel: ChannelName): boolean {
    return this.inner.isMissing(indexOf(this.inner, channel));
  }

  /** Whether the channel has no effect on how the colour looks, as the hue of a grey has none. */
  isChannelPowerless(channel: ChannelName, options?: { space: KnownColorSpace }): boolean {
    const color = inSpace(this.inner, options?.space);
    return color.isPowerless(indexOf(color, channel));
  }

  toSpace(space: KnownColorSpace): SassColor {
    return faceOf(SassColor, this.inner.toSpace(checkSpace(space)));
  }

  /** Whether `space`, by default the colour's own, can show it. */
  isInGamut(space?: KnownColorSpace): boolean {
    return inSpace(this.inner, space).isInGamut();
  }

  /** A similar colour that `options.space` can show. The result stays in this colour's space. */
  toGamut(options: { space?: KnownColorSpace; method: GamutMapMethod }): SassColor {
    const method = gamutMethodNamed(checkString('The gamut mapping method', options?.method));
    return faceOf(SassColor, toGamut(inSpace(this.inner, options.space), method).toSpace(this.inner.space));
  }

  /** Mixes in this colour's space. `weight` is this colour's share, by default 0.5. `method` needs a space with a hue. */
  interpolate(color2: SassColor, options?: { weight?: number; method?: HueInterpolationMethod }): SassColor {
    const other = assertColor(innerOf(color2, 'The color to mix with'));
    const { space } = this.inner;
    const hue = checkChoice('The hue interpolation method', options?.method ?? 'shorter', HUE_METHODS);
    if (space.hueIndex < 0 && !isAbsent(options?.method)) {
      throw new ScriptError(`The ${space.name} space has no hue. Leave out the method, or call toSpace() first.`);
    }
    const weight = checkFraction('The weight', options?.weight ?? 0.5);
    return faceOf(SassColor, interpolate(this.inner, other, { space, hue }, weight));
  }

  /** A copy with other values for some channels of `options.space`. The result stays in this colour's space. */
  change(options: ColorChanges): SassColor {
    return faceOf(SassColor, changeColor(this.inner, options));
  }

  /** @deprecated Use `channel()`, which does not round. */
  get red(): number {
    return legacyChannel(this, RGB, 'red');
  }

  /** @deprecated Use `channel()`, which does not round. */
  get green(): number {
    return legacyChannel(this, RGB, 'green');
  }

  /** @deprecated Use `channel()`, which does not round. */
  get blue(): number {
    return legacyChannel(this, RGB, 'blue');
  }

  /** @deprecated Use `channel()`. */
  get hue(): number {
    return legacyChannel(this, HSL, 'hue');
  }

  /** @deprecated Use `channel()`. */
  get saturation(): number {
    return legacyChannel(this, HSL, 'saturation');
  }

  /** @deprecated Use `channel()`. */
  get lightness(): number {
    return legacyChannel(this, HSL, 'lightness');
  }

  /** @deprecated Use `channel()`. */
  get whiteness(): number {
    return legacyChannel(this, HWB, 'whiteness');
  }

  /** @deprecated Use `channel()`. */
  get blackness(): number {
    return legacyChannel(this, HWB, 'blackness');
  }
}

function inSpace(color: EngineColor, space: KnownColorSpace | undefined): EngineColor {
  return isAbsent(space) ? color : color.toSpace(checkSpace(space));
}

function indexOf(color: EngineColor, channel: ChannelName): number {
  return requireChannel(color.space, checkString('The name of a channel', channel));
}

function legacyChannel(color: SassColor, space: ColorSpace, name: ChannelName): number {
  const advice = `Call channel("${name}", {space: "${space.name}"}).`;
  reportDeprecatedUse('color-4-api', `SassColor.${name} predates color spaces and is going away. ${advice}`);
  if (!color.isLegacy) throw new ScriptError(`Only an rgb, hsl or hwb color has the property "${name}". ${advice}`);
  const value = color.inner.toSpace(space).channel(requireChannel(space, name));
  return space === RGB ? roundHalfAway(value) : value;
}
