// A colour: three channels in a colour space, and alpha. Any of the four may be missing (CSS's `none`).
import { active } from '../../source/active-level.js';
import { fuzzyEquals, fuzzyHash, fuzzyInRange, fuzzyLessThan } from '../fuzzy.js';
import { ValueKind } from '../value.js';
import { convertCoordinates, isHuePowerless, missingAfterConversion } from './convert.js';
import { assign, wrap } from './coordinates.js';
import { ALPHA_INDEX, type ColorSpace, HWB, RGB } from './space.js';

/** The bit of `SassColor.missing` that stands for alpha. */
export const MISSING_ALPHA = 1 << ALPHA_INDEX;

/** The `notation` of a colour that `rgb()` made from channels, and that expanded CSS prints as a call again. */
export const RGB_FUNCTION = 'rgb()';

/** Conversions work here, so that they allocate nothing but their result. */
const scratch = new Float64Array(3);

export class SassColor {
  readonly kind: ValueKind.Color;
  readonly space: ColorSpace;
  /** A missing channel holds 0, which is what it counts as in arithmetic. */
  readonly channel0: number;
  readonly channel1: number;
  readonly channel2: number;
  readonly alpha: number;
  /** Bit `i` is set if channel `i` is missing. */
  readonly missing: number;
  /** How the author wrote it, if expanded CSS keeps that: the text of a literal, or `RGB_FUNCTION`. */
  readonly notation: string | undefined;

  /** Takes the channels as they are. `colorIn` accepts any. */
  constructor(
    space: ColorSpace,
    channel0: number,
    channel1: number,
    channel2: number,
    alpha: number,
    missing: number,
    notation: string | undefined,
  ) {
    this.kind = ValueKind.Color;
    this.space = space;
    this.channel0 = channel0;
    this.channel1 = channel1;
    this.channel2 = channel2;
    this.alpha = alpha;
    this.missing = missing;
    this.notation = notation;
  }

  channel(index: number): number {
    return index === 0 ? this.channel0 : index === 1 ? this.channel1 : index === 2 ? this.channel2 : this.alpha;
  }

  isMissing(index: number): boolean {
    return (this.missing & (1 << index)) !== 0;
  }

  /** Whether the channel has no effect on how the colour looks. */
  isPowerless(index: number): boolean {
    return index === this.space.hueIndex && isHuePowerless(this.space, this.channel1, this.channel2);
  }

  isInGamut(): boolean {
    const { space } = this;
    if (!space.isBounded) return true;
    return (
      (space.hueIndex === 0 || fuzzyInRange(this.channel0, 0, space.channels[0].max)) &&
      fuzzyInRange(this.channel1, 0, space.channels[1].max) &&
      fuzzyInRange(this.channel2, 0, space.channels[2].max)
    );
  }

  /** Converts as CSS does: analogous channels stay missing, and a powerless hue goes missing. */
  toSpace(space: ColorSpace): SassColor {
    return space === this.space ? this : this.convert(space, true);
  }

  /** Converts for a result that a stylesheet sees, where a legacy colour must not gain a `none` that old browsers reject. */
  toOutputSpace(space: ColorSpace): SassColor {
    return space === this.space ? this : this.convert(space, !space.isLegacy);
  }

  withAlpha(alpha: number): SassColor {
    return colorIn(this.space, this.channel0, this.channel1, this.channel2, alpha, 0);
  }

  /** Sass's `==`. Legacy colours are compared across their spaces. */
  equals(other: SassColor): boolean {
    if (this.space !== other.space) {
      if (!this.space.isLegacy || !other.space.isLegacy) return false;
      if (this.isMissing(ALPHA_INDEX) !== other.isMissing(ALPHA_INDEX)) return false;
      const left = this.toSpace(RGB);
      const right = other.toSpace(RGB);
      return (left.missing & ~MISSING_ALPHA) === (right.missing & ~MISSING_ALPHA) && left.hasChannelsOf(right);
    }
    return this.missing === other.missing && this.hasChannelsOf(other);
  }

  /** Whether nothing could tell the two apart. */
  identical(other: SassColor): boolean {
    return (
      this.space === other.space &&
      Object.is(this.channel0, other.channel0) &&
      Object.is(this.channel1, other.channel1) &&
      Object.is(this.channel2, other.channel2) &&
      Object.is(this.alpha, other.alpha) &&
      this.missing === other.missing &&
      this.notation === other.notation
    );
  }

  /** A small integer that is the same for equal colours. */
  hash(): number {
    const color = this.space.isLegacy ? this.toSpace(RGB) : this;
    let hash = 0;
    for (let i = 0; i <= ALPHA_INDEX; i++) hash = (Math.imul(hash, 31) + fuzzyHash(color.channel(i))) & 0x3fffffff;
    return hash;
  }

  private hasChannelsOf(other: SassColor): boolean {
    return (
      fuzzyEquals(this.channel0, other.channel0) &&
      fuzzyEquals(this.channel1, other.channel1) &&
      fuzzyEquals(this.channel2, other.channel2) &&
      fuzzyEquals(this.alpha, other.alpha)
    );
  }

  private convert(space: ColorSpace, keepMissing: boolean): SassColor {
    assign(scratch, this.channel0, this.channel1, this.channel2);
    convertCoordinates(scratch, this.space, space);
    const missing = missingAfterConversion(scratch, this.missing, this.space, space);
    if (missing !== 0) for (let i = 0; i < 3; i++) if ((missing & (1 << i)) !== 0) scratch[i] = 0;
    return colorIn(space, scratch[0], scratch[1], scratch[2], this.alpha, keepMissing ? missing : 0);
  }
}

/**
 * Makes a colour in its normal form: a hue is within one turn, and a negative saturation or chroma becomes the
 * opposite hue. `alpha` must be from 0 to 1, and the channels in `missing` must be 0.
 */
export function colorIn(
  space: ColorSpace,
  channel0: number,
  channel1: number,
  channel2: number,
  alpha: number,
  missing: number,
): SassColor {
  const { hueIndex } = space;
  if (active.level.plainChannels) {
    channel0 = plainChannel(channel0, hueIndex === 0);
    channel1 = plainChannel(channel1, false);
    channel2 = plainChannel(channel2, hueIndex === 2);
  }
  if (hueIndex >= 0) {
    const isOpposite = space !== HWB && fuzzyLessThan(channel1, 0);
    if (space !== HWB) channel1 = Math.abs(channel1);
    if ((missing & (1 << hueIndex)) === 0) {
      const hue = (wrap(hueIndex === 0 ? channel0 : channel2, 360) + 360 + (isOpposite ? 180 : 0)) % 360;
      if (hueIndex === 0) channel0 = hue;
      else channel2 = hue;
    }
  }
  return new SassColor(space, channel0, channel1, channel2, snapAlpha(alpha), missing, undefined);
}

/** Turns NaN, -0 and an infinite hue into 0. */
function plainChannel(value: number, isHue: boolean): number {
  return isHue && !Number.isFinite(value) ? 0 : value || 0;
}

/** An alpha that Sass cannot tell from 0 or 1 is exactly that. */
export function snapAlpha(alpha: number): number {
  return fuzzyEquals(alpha, 1) ? 1 : fuzzyEquals(alpha, 0) ? 0 : alpha;
}

/** `rgb` is 0xRRGGBB. `original` is the literal's text. */
export function colorFromLiteral(rgb: number, alpha: number, original: string | undefined): SassColor {
  // Older browsers do not know hex colours with alpha, so those are printed as `rgba()`.
  const isAlphaHex = original?.[0] === '#' && (original.length === 5 || original.length === 9);
  return new SassColor(RGB, rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff, alpha, 0, isAlphaHex ? undefined : original);
}
