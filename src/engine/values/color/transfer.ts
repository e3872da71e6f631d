// The transfer functions ("gamma") of the RGB spaces, extended to negative values by mirroring.
import { signedPower } from './coordinates.js';
import { A98_RGB, type ColorSpace, DISPLAY_P3, PROPHOTO_RGB, REC2020, SRGB } from './space.js';

/** From a channel of `space` to linear light. Spaces that are linear already are left as they are. */
export function toLinear(space: ColorSpace, value: number): number {
  const size = Math.abs(value);
  switch (space) {
    case SRGB:
    case DISPLAY_P3:
      return size <= 0.04045 ? value / 12.92 : Math.sign(value) * signedPower((size + 0.055) / 1.055, 2.4);
    case A98_RGB:
      return signedPower(value, 563 / 256);
    case PROPHOTO_RGB:
      return size <= 16 / 512 ? value / 16 : signedPower(value, 1.8);
    case REC2020:
      return signedPower(value, 2.4);
    default:
      return value;
  }
}

export function fromLinear(space: ColorSpace, value: number): number {
  const size = Math.abs(value);
  switch (space) {
    case SRGB:
    case DISPLAY_P3:
      return size <= 0.0031308 ? value * 12.92 : Math.sign(value) * (1.055 * signedPower(size, 1 / 2.4) - 0.055);
    case A98_RGB:
      return signedPower(value, 256 / 563);
    case PROPHOTO_RGB:
      return size >= 1 / 512 ? signedPower(value, 1 / 1.8) : value * 16;
    case REC2020:
      return signedPower(value, 1 / 2.4);
    default:
      return value;
  }
}
