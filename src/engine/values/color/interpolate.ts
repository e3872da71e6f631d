// Mixing two colours: CSS Color 4's interpolation, and the older weighted average of Sass.
import { fuzzyEquals } from '../fuzzy.js';
import { MISSING_ALPHA, type SassColor, colorIn } from './color.js';
import { ALPHA_INDEX, type ColorSpace, RGB } from './space.js';

export const HUE_METHODS = ['shorter', 'longer', 'increasing', 'decreasing'] as const;

/** Which way round the colour wheel to go. */
export type HueMethod = (typeof HUE_METHODS)[number];

export interface Interpolation {
  readonly space: ColorSpace;
  readonly hue: HueMethod;
}

function mixHues(first: number, second: number, method: HueMethod, weight: number): number {
  const gap = second - first;
  switch (method) {
    case 'shorter':
      if (gap > 180) first += 360;
      else if (gap < -180) second += 360;
      break;
    case 'longer':
      if (gap > 0 && gap < 180) second += 360;
      else if (gap > -180 && gap <= 0) first += 360;
      break;
    case 'increasing':
      if (gap < 0) second += 360;
      break;
    case 'decreasing':
      if (gap > 0) first += 360;
      break;
  }
  return first * weight + second * (1 - weight);
}

/** A channel that is missing from one colour takes its value from the other. */
function channelOr(color: SassColor, other: SassColor, index: number): number {
  return (color.isMissing(index) ? other : color).channel(index);
}

function opacityOf(color: SassColor): number {
  return color.isMissing(ALPHA_INDEX) ? 1 : color.alpha;
}

/** `weight`, from 0 to 1, is the share of `first`. The result is in its space, unless the result is `second`. */
export function interpolate(
  first: SassColor,
  second: SassColor,
  { space, hue }: Interpolation,
  weight: number,
): SassColor {
  if (fuzzyEquals(weight, 0)) return second;
  if (fuzzyEquals(weight, 1)) return first;

  const left = first.toSpace(space);
  const right = second.toSpace(space);
  const missing = (left.missing & right.missing & ~MISSING_ALPHA) | (first.missing & second.missing & MISSING_ALPHA);
  const alpha = channelOr(first, second, ALPHA_INDEX) * weight + channelOr(second, first, ALPHA_INDEX) * (1 - weight);
  const leftShare = opacityOf(first) * weight;
  const rightShare = opacityOf(second) * (1 - weight);
  const total = (missing & MISSING_ALPHA) === 0 ? alpha : 1;

  const mix = (index: number): number => {
    if ((missing & (1 << index)) !== 0) return 0;
    const from = channelOr(left, right, index);
    const to = channelOr(right, left, index);
    return index === space.hueIndex ? mixHues(from, to, hue, weight) : (from * leftShare + to * rightShare) / total;
  };
  return colorIn(space, mix(0), mix(1), mix(2), alpha, missing).toOutputSpace(first.space);
}

/** Averages two legacy colours in RGB, where the more opaque counts for more. `weight` is as for `interpolate`. */
export function mixLegacy(first: SassColor, second: SassColor, weight: number): SassColor {
  const left = first.toSpace(RGB);
  const right = second.toSpace(RGB);
  // Both biases run from -1 (all of the second colour) to 1, and add up as velocities do in relativity.
  const weightBias = weight * 2 - 1;
  const alphaBias = left.alpha - right.alpha;
  const bias = weightBias * alphaBias === -1 ? weightBias : (weightBias + alphaBias) / (1 + weightBias * alphaBias);
  const leftShare = (bias + 1) / 2;
  const rightShare = 1 - leftShare;
  return colorIn(
    RGB,
    left.channel0 * leftShare + right.channel0 * rightShare,
    left.channel1 * leftShare + right.channel1 * rightShare,
    left.channel2 * leftShare + right.channel2 * rightShare,
    left.alpha * weight + right.alpha * (1 - weight),
    0,
  );
}
