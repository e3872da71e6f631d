// The colour spaces of CSS Color 4 as data: what each is called, what its channels are and how they are bounded.
import { ScriptError } from '../../source/errors.js';

export interface Channel {
  readonly name: string;
  /** The unit that Sass gives the channel's value. A hue, and only a hue, is in `deg`. */
  readonly unit: '' | '%' | 'deg';
  /** The usual range. 100% stands for `max`. */
  readonly min: number;
  readonly max: number;
  /** Which ends of the range CSS clamps a written value to. */
  readonly clamps: 'neither' | 'min' | 'both';
}

/** What the three channels of a space mean. Spaces of one model differ only in their constants. */
export type ColorModel = 'rgb' | 'xyz' | 'hsl' | 'hwb' | 'lab' | 'lch';

/** The linear-light coordinates that a space is a function of. Matrices lead from any of them to any other. */
export type LinearSpace = 'srgb' | 'display-p3' | 'a98-rgb' | 'prophoto-rgb' | 'rec2020' | 'xyz' | 'xyz-d50' | 'lms';

export interface ColorSpace {
  readonly name: string;
  readonly model: ColorModel;
  readonly linear: LinearSpace;
  readonly channels: readonly [Channel, Channel, Channel];
  /** `rgb`, `hsl` or `hwb`: the spaces that Sass had before Color 4, whose colours are interchangeable. */
  readonly isLegacy: boolean;
  /** Whether it has a gamut. */
  readonly isBounded: boolean;
  /** The position of the hue among the channels, or -1. */
  readonly hueIndex: number;
}

/** Where alpha stands when it is counted among the channels. */
export const ALPHA_INDEX = 3;

function channel(
  name: string,
  min: number,
  max: number,
  unit: Channel['unit'] = '',
  clamps: Channel['clamps'] = 'neither',
): Channel {
  return { name, unit, min, max, clamps };
}

function space(name: string, model: ColorModel, linear: LinearSpace, channels: ColorSpace['channels']): ColorSpace {
  const hueFirst = model === 'hsl' || model === 'hwb';
  return {
    name,
    model,
    linear,
    channels,
    isLegacy: hueFirst || name === 'rgb',
    isBounded: hueFirst || model === 'rgb',
    hueIndex: hueFirst ? 0 : model === 'lch' ? 2 : -1,
  };
}

export const ALPHA = channel('alpha', 0, 1);
const HUE = channel('hue', 0, 360, 'deg');
const LAB_LIGHTNESS = channel('lightness', 0, 100, '%', 'both');
const OK_LIGHTNESS = channel('lightness', 0, 1, '%', 'both');
const RGB_CHANNELS = [channel('red', 0, 1), channel('green', 0, 1), channel('blue', 0, 1)] as const;
const XYZ_CHANNELS = [channel('x', 0, 1), channel('y', 0, 1), channel('z', 0, 1)] as const;

export const RGB = space('rgb', 'rgb', 'srgb', [
  channel('red', 0, 255, '', 'both'),
  channel('green', 0, 255, '', 'both'),
  channel('blue', 0, 255, '', 'both'),
]);
export const HSL = space('hsl', 'hsl', 'srgb', [
  HUE,
  channel('saturation', 0, 100, '%', 'min'),
  channel('lightness', 0, 100, '%'),
]);
export const HWB = space('hwb', 'hwb', 'srgb', [
  HUE,
  channel('whiteness', 0, 100, '%'),
  channel('blackness', 0, 100, '%'),
]);
export const SRGB = space('srgb', 'rgb', 'srgb', RGB_CHANNELS);
export const SRGB_LINEAR = space('srgb-linear', 'rgb', 'srgb', RGB_CHANNELS);
export const DISPLAY_P3 = space('display-p3', 'rgb', 'display-p3', RGB_CHANNELS);
export const DISPLAY_P3_LINEAR = space('display-p3-linear', 'rgb', 'display-p3', RGB_CHANNELS);
export const A98_RGB = space('a98-rgb', 'rgb', 'a98-rgb', RGB_CHANNELS);
export const PROPHOTO_RGB = space('prophoto-rgb', 'rgb', 'prophoto-rgb', RGB_CHANNELS);
export const REC2020 = space('rec2020', 'rgb', 'rec2020', RGB_CHANNELS);
export const XYZ = space('xyz', 'xyz', 'xyz', XYZ_CHANNELS);
export const XYZ_D50 = space('xyz-d50', 'xyz', 'xyz-d50', XYZ_CHANNELS);
export const LAB = space('lab', 'lab', 'xyz-d50', [LAB_LIGHTNESS, channel('a', -125, 125), channel('b', -125, 125)]);
export const LCH = space('lch', 'lch', 'xyz-d50', [LAB_LIGHTNESS, channel('chroma', 0, 150, '', 'min'), HUE]);
export const OKLAB = space('oklab', 'lab', 'lms', [OK_LIGHTNESS, channel('a', -0.4, 0.4), channel('b', -0.4, 0.4)]);
export const OKLCH = space('oklch', 'lch', 'lms', [OK_LIGHTNESS, channel('chroma', 0, 0.4, '', 'min'), HUE]);

export const SPACES: readonly ColorSpace[] = [
  RGB,
  HSL,
  HWB,
  SRGB,
  SRGB_LINEAR,
  DISPLAY_P3,
  DISPLAY_P3_LINEAR,
  A98_RGB,
  PROPHOTO_RGB,
  REC2020,
  XYZ,
  XYZ_D50,
  LAB,
  LCH,
  OKLAB,
  OKLCH,
];

/** Finds a space by its name in any letter case. `argument` is the parameter to blame if there is none. */
export function spaceNamed(name: string, argument?: string): ColorSpace {
  const lower = name.toLowerCase();
  for (let i = 0; i < SPACES.length; i++) if (SPACES[i].name === lower) return SPACES[i];
  if (lower === 'xyz-d65') return XYZ;
  const names = SPACES.map((known) => known.name).join(', ');
  throw new ScriptError(`There is no color space called "${name}". Choose from ${names}.`, argument);
}

/** The position of a channel, alpha included, or -1. */
export function channelIndex(space: ColorSpace, name: string): number {
  const { channels } = space;
  for (let i = 0; i < channels.length; i++) if (channels[i].name === name) return i;
  return name === 'alpha' ? ALPHA_INDEX : -1;
}

/** Like `channelIndex`, for a name that must be there. */
export function requireChannel(space: ColorSpace, name: string, argument?: string): number {
  const index = channelIndex(space, name);
  if (index >= 0) return index;
  const names = space.channels.map((known) => known.name).join(', ');
  throw new ScriptError(`The ${space.name} space has no "${name}" channel, only ${names} and alpha.`, argument);
}

/** Whether CSS writes colours of this space with `color()`, and not with a function of their own. */
export function isPredefined(space: ColorSpace): boolean {
  return space.model === 'xyz' || (space.model === 'rgb' && !space.isLegacy);
}
