// The route from one colour space to another, and which channels are missing at the end of it.
import { active } from '../../source/active-level.js';
import { fuzzyEquals, fuzzyGreaterOrEqual } from '../fuzzy.js';
import {
  type Coordinates,
  assign,
  hslToSrgb,
  hwbToSrgb,
  labToLch,
  labToXyzD50,
  lchToLab,
  lmsToOklab,
  oklabToLms,
  srgbToHsl,
  srgbToHwb,
  transform,
  xyzD50ToLab,
} from './coordinates.js';
import { matrixBetween } from './matrices.js';
import { type Channel, type ColorSpace, HSL, HWB, LAB, LCH, OKLAB, OKLCH, RGB, SRGB } from './space.js';
import { fromLinear, toLinear } from './transfer.js';

/** The space without a hue that `space` is another notation for, or else `space` itself. */
function rectangularForm(space: ColorSpace): ColorSpace {
  return space.isLegacy ? SRGB : space === LCH ? LAB : space === OKLCH ? OKLAB : space;
}

function toRectangular(point: Coordinates, space: ColorSpace): void {
  if (space === RGB) assign(point, point[0] / 255, point[1] / 255, point[2] / 255);
  else if (space === HSL) hslToSrgb(point);
  else if (space === HWB) hwbToSrgb(point);
  else if (space.model === 'lch') lchToLab(point);
}

function fromRectangular(point: Coordinates, space: ColorSpace): void {
  if (space === RGB) assign(point, point[0] * 255, point[1] * 255, point[2] * 255);
  else if (space === HSL) srgbToHsl(point);
  else if (space === HWB) srgbToHwb(point);
  else if (space.model === 'lch') labToLch(point);
}

function throughLinearLight(point: Coordinates, from: ColorSpace, to: ColorSpace): void {
  if (from === LAB) labToXyzD50(point);
  else if (from === OKLAB) oklabToLms(point);
  else for (let i = 0; i < 3; i++) point[i] = toLinear(from, point[i]);

  if (from.linear !== to.linear) transform(point, matrixBetween(from.linear, to.linear));

  if (to === LAB) xyzD50ToLab(point);
  else if (to === OKLAB) lmsToOklab(point);
  else for (let i = 0; i < 3; i++) point[i] = fromLinear(to, point[i]);
}

/** Rewrites `point` from one space to a different one. */
export function convertCoordinates(point: Coordinates, from: ColorSpace, to: ColorSpace): void {
  const start = rectangularForm(from);
  const end = rectangularForm(to);
  toRectangular(point, from);
  // Dart Sass takes the long way from Oklch to Oklab, and its rounding shows in large values.
  if (start !== end || from === OKLCH) throughLinearLight(point, start, end);
  fromRectangular(point, to);
}

/** Channels of different spaces that CSS calls analogous have the same role. */
function roleOf({ name }: Channel): string {
  switch (name) {
    case 'x':
      return 'red';
    case 'y':
      return 'green';
    case 'z':
      return 'blue';
    case 'saturation':
      return 'chroma';
    default:
      return name;
  }
}

/** The channels of `to`, as bits, that are analogous to the channels of `from` in `missing`. */
function analogousChannels(missing: number, from: ColorSpace, to: ColorSpace): number {
  let result = 0;
  // The channels on each side that have no counterpart of their own are analogous as a set.
  let fromRest = 0b111;
  let toRest = 0b111;
  for (let i = 0; i < 3; i++) {
    const j = to.channels.findIndex((channel) => roleOf(channel) === roleOf(from.channels[i]));
    if (j < 0) continue;
    fromRest &= ~(1 << i);
    toRest &= ~(1 << j);
    if ((missing & (1 << i)) !== 0) result |= 1 << j;
  }
  return active.level.missingChannelSets && (missing & fromRest) === fromRest ? result | toRest : result;
}

/** Whether a colour is so grey that its hue has no effect. `second` and `third` are its last two channels. */
export function isHuePowerless(space: ColorSpace, second: number, third: number): boolean {
  if (space === HWB) return fuzzyGreaterOrEqual(second + third, 100);
  return space.hueIndex >= 0 && fuzzyEquals(second, 0);
}

/** The missing channels, as bits, of the converted `point`, given those that were `missing` before. */
export function missingAfterConversion(point: Coordinates, missing: number, from: ColorSpace, to: ColorSpace): number {
  let result = missing === 0 ? 0 : analogousChannels(missing, from, to);
  if (isHuePowerless(to, point[1], point[2])) result |= 1 << to.hueIndex;
  // With no lightness, a and b say nothing. Dart Sass applies this to one route only.
  if (from === LCH && to === LAB && fuzzyEquals(point[0], 0)) result |= 0b110;
  return result;
}
