// Bringing a colour into the gamut of its space.
import { ScriptError } from '../../source/errors.js';
import { fuzzyGreaterOrEqual, fuzzyLessOrEqual } from '../fuzzy.js';
import { ClipEstimate, ESTIMATE_MARGIN, IN_GAMUT } from './clip-estimate.js';
import { MISSING_ALPHA, type SassColor, colorIn } from './color.js';
import { type ColorSpace, OKLAB, OKLCH, RGB } from './space.js';

export type GamutMethod = 'clip' | 'local-minde';

/** The just noticeable difference in Oklab, from CSS Color 4. */
const NOTICEABLE_DISTANCE = 0.02;

/** Where CSS Color 4 ends the search for a chroma. */
const CHROMA_TOLERANCE = 0.0001;

export function gamutMethodNamed(name: string, argument?: string): GamutMethod {
  if (name === 'clip' || name === 'local-minde') return name;
  throw new ScriptError(`There is no gamut mapping method called "${name}". Choose clip or local-minde.`, argument);
}

/** As in CSS, NaN goes to the bottom of the range. */
export function clamp(value: number, min: number, max: number): number {
  return value > min ? (value < max ? value : max) : min;
}

export function toGamut(color: SassColor, method: GamutMethod): SassColor {
  if (color.isInGamut()) return color;
  return method === 'clip' ? clip(color) : reduceChroma(color);
}

function clip(color: SassColor): SassColor {
  const { space } = color;
  const clipped = (index: number): number =>
    index === space.hueIndex ? color.channel(index) : clamp(color.channel(index), 0, space.channels[index].max);
  return colorIn(space, clipped(0), clipped(1), clipped(2), color.alpha, color.missing);
}

function distance(first: SassColor, second: SassColor): number {
  const a = first.toSpace(OKLAB);
  const b = second.toSpace(OKLAB);
  return Math.sqrt((a.channel0 - b.channel0) ** 2 + (a.channel1 - b.channel1) ** 2 + (a.channel2 - b.channel2) ** 2);
}

/** CSS Color 4's binary search for the highest chroma at which clipping makes no visible difference. */
function reduceChroma(color: SassColor): SassColor {
  const { space, alpha } = color;
  const origin = color.toSpace(OKLCH);
  const missingAlpha = color.missing & MISSING_ALPHA;
  if (fuzzyGreaterOrEqual(origin.channel0, 1)) {
    if (!space.isLegacy) return colorIn(space, 1, 1, 1, alpha, missingAlpha);
    return colorIn(RGB, 255, 255, 255, alpha, missingAlpha).toSpace(space);
  }
  if (fuzzyLessOrEqual(origin.channel0, 0)) return colorIn(RGB, 0, 0, 0, alpha, missingAlpha).toSpace(space);

  const estimate = color.missing === 0 ? ClipEstimate.of(origin, space) : undefined;
  let error = estimate?.distanceAt(origin.channel1) ?? NaN;
  if (!isDecisive(error) || error === IN_GAMUT) error = distance(clip(color), color);
  if (error < NOTICEABLE_DISTANCE) return clip(color);

  let low = 0;
  let high = origin.channel1;
  let isLowInGamut = true;
  let clippedChroma: number | undefined;
  // An infinite chroma cannot be halved.
  while (high - low > CHROMA_TOLERANCE && high < Infinity) {
    const chroma = (low + high) / 2;
    error = estimate?.distanceAt(chroma) ?? NaN;
    if (!isDecisive(error)) {
      const candidate = withChroma(origin, chroma, space);
      error = candidate.isInGamut() ? IN_GAMUT : distance(clip(candidate), candidate);
    }
    if (isLowInGamut && error === IN_GAMUT) {
      low = chroma;
      continue;
    }
    clippedChroma = chroma;
    if (error < NOTICEABLE_DISTANCE) {
      if (NOTICEABLE_DISTANCE - error < CHROMA_TOLERANCE) break;
      isLowInGamut = false;
      low = chroma;
    } else {
      high = chroma;
    }
  }
  return clippedChroma === undefined ? clip(color) : toGamut(withChroma(origin, clippedChroma, space), 'clip');
}

function withChroma(origin: SassColor, chroma: number, space: ColorSpace): SassColor {
  return colorIn(OKLCH, origin.channel0, chroma, origin.channel2, origin.alpha, origin.missing & ~0b010).toSpace(space);
}

/** Whether an estimated distance is clear of both of the search's thresholds. NaN is not. */
function isDecisive(error: number): boolean {
  const slack = NOTICEABLE_DISTANCE - error;
  return Math.abs(slack) > ESTIMATE_MARGIN && Math.abs(slack - CHROMA_TOLERANCE) > ESTIMATE_MARGIN;
}
