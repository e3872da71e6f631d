// A quick estimate of what clipping does to colours of one lightness and hue. The search for a chroma asks this a dozen
// times for each colour, and converts exactly only where the answer is too close to call.
// Clipping gives the same colour in linear light as after the gamma curve, so no power is needed.
import type { SassColor } from './color.js';
import { assign, oklabToLms, transform } from './coordinates.js';
import type { Matrix } from './exact-matrix.js';
import { CONES_TO_OKLAB, matrixBetween } from './matrices.js';
import type { ColorSpace } from './space.js';

/** An estimate that is this far from a threshold lies on the same side of it as the exact result. */
export const ESTIMATE_MARGIN = 1e-6;

/** The distance of a colour that clipping leaves as it is. */
export const IN_GAMUT = -1;

/** Beyond this chroma, rounding errors could pass the margin. Visible colours stay below 0.5. */
const MAX_CHROMA = 2;

const point = new Float64Array(3);

export class ClipEstimate {
  private readonly lightness: number;
  private readonly cosine: number;
  private readonly sine: number;
  private readonly toRgb: Matrix;
  private readonly fromRgb: Matrix;

  private constructor(origin: SassColor, space: ColorSpace) {
    const radians = (origin.channel2 * Math.PI) / 180;
    this.lightness = origin.channel0;
    this.cosine = Math.cos(radians);
    this.sine = Math.sin(radians);
    this.toRgb = matrixBetween('lms', space.linear);
    this.fromRgb = matrixBetween(space.linear, 'lms');
  }

  /** `origin` is in Oklch. There is no estimate for HSL and HWB, which clip other channels. */
  static of(origin: SassColor, space: ColorSpace): ClipEstimate | undefined {
    const isOrdinary = origin.missing === 0 && origin.channel1 < MAX_CHROMA;
    return isOrdinary && space.hueIndex < 0 ? new ClipEstimate(origin, space) : undefined;
  }

  /** How far clipping moves the colour of this chroma in Oklab, or `IN_GAMUT`, or NaN if it is on the gamut's edge. */
  distanceAt(chroma: number): number {
    const a = chroma * this.cosine;
    const b = chroma * this.sine;
    assign(point, this.lightness, a, b);
    oklabToLms(point);
    transform(point, this.toRgb);
    let excess = -Infinity;
    for (let i = 0; i < 3; i++) {
      const level = point[i];
      excess = Math.max(excess, -level, level - 1);
      point[i] = level < 0 ? 0 : level > 1 ? 1 : level;
    }
    if (excess < ESTIMATE_MARGIN) return excess < -ESTIMATE_MARGIN ? IN_GAMUT : NaN;
    transform(point, this.fromRgb);
    assign(point, Math.cbrt(point[0]), Math.cbrt(point[1]), Math.cbrt(point[2]));
    transform(point, CONES_TO_OKLAB);
    const inLightness = point[0] - this.lightness;
    return Math.sqrt(inLightness * inLightness + (point[1] - a) * (point[1] - a) + (point[2] - b) * (point[2] - b));
  }
}
