// How a colour is written: legacy colours in the notations that every browser knows, others as CSS Color 4 has them.
import { nameOfColor } from '../../parser/color-names.js';
import { type ValueFormat, formatNumber } from '../format-number.js';
import { fuzzyInRange, fuzzyIsInt } from '../fuzzy.js';
import { RGB_FUNCTION, type SassColor } from './color.js';
import { ALPHA_INDEX, HSL, HWB, LAB, RGB, XYZ, isPredefined } from './space.js';

/** Compressed output prefers `rgb()` to `hsl()` unless it is longer by more than this. */
const RGB_LENGTH_ALLOWANCE = 2;

export function serializeColor(color: SassColor, format: ValueFormat): string {
  const { space } = color;
  if (space.isLegacy && color.missing === 0) return legacyText(color, format);
  if (isPredefined(space)) return `color(${space.name} ${channelsText(color, format)})`;
  if (space.isLegacy || format.inspect || fuzzyInRange(color.channel0, 0, space.channels[0].max)) {
    return `${space.name}(${channelsText(color, format)})`;
  }
  return unclampedText(color, format);
}

function legacyText(color: SassColor, format: ValueFormat): string {
  // Browsers clamp the channels of `rgb()`, but not those of `hsl()`.
  if (!format.inspect && !color.isInGamut()) return hslText(color, format);
  if (format.compressed) return shortestText(color, format);
  if (color.space === HSL) return hslText(color, format);
  if (color.space === HWB && format.inspect) return hwbText(color, format);
  if (color.notation === RGB_FUNCTION) return rgbText(color, format);
  if (color.notation !== undefined) return color.notation;

  const packed = packedRgb(color.toSpace(RGB));
  if (packed !== undefined) return nameOfColor(packed) ?? hexText(packed, 6);
  return color.space === HWB ? hslText(color, format) : rgbText(color, format);
}

function shortestText(color: SassColor, format: ValueFormat): string {
  const rgb = color.toSpace(RGB);
  const packed = packedRgb(rgb);
  if (packed === undefined) {
    const asRgb = rgbText(rgb, format);
    const asHsl = hslText(rgb, format);
    return asRgb.length <= asHsl.length + RGB_LENGTH_ALLOWANCE ? asRgb : asHsl;
  }
  const hasDoubledDigits = (packed & 0x0f0f0f) === ((packed >> 4) & 0x0f0f0f);
  const hex = hasDoubledDigits ? hexText(((packed >> 8) & 0xf00) | ((packed >> 4) & 0xff), 3) : hexText(packed, 6);
  const name = nameOfColor(packed);
  return name !== undefined && name.length <= hex.length ? name : hex;
}

function isByte(value: number): boolean {
  return fuzzyIsInt(value) && fuzzyInRange(value, 0, 255);
}

/** 0xRRGGBB, if six hex digits can say all there is to say. */
function packedRgb({ channel0, channel1, channel2, alpha }: SassColor): number | undefined {
  if (alpha !== 1 || !isByte(channel0) || !isByte(channel1) || !isByte(channel2)) return undefined;
  return (Math.round(channel0) << 16) | (Math.round(channel1) << 8) | Math.round(channel2);
}

function hexText(value: number, digits: number): string {
  return `#${value.toString(16).padStart(digits, '0')}`;
}

function rgbText(rgb: SassColor, format: ValueFormat): string {
  const isWhole = format.inspect ? fuzzyIsInt : Number.isInteger;
  // Older browsers take fractions in `rgb()` only as percentages.
  const text = isWhole(rgb.channel0) && isWhole(rgb.channel1) && isWhole(rgb.channel2) ? formatNumber : bytePercentage;
  const red = text(rgb.channel0, format);
  return commaCall('rgb', red, text(rgb.channel1, format), text(rgb.channel2, format), rgb.alpha, format);
}

function bytePercentage(value: number, format: ValueFormat): string {
  return dimension((value * 100) / 255, '%', format);
}

function hslText(color: SassColor, format: ValueFormat): string {
  const hsl = color.toSpace(HSL);
  const hue = dimension(hsl.channel0, '', format);
  const saturation = dimension(hsl.channel1, '%', format);
  return commaCall('hsl', hue, saturation, dimension(hsl.channel2, '%', format), hsl.alpha, format);
}

function hwbText(hwb: SassColor, format: ValueFormat): string {
  const text = (index: number): string => dimension(hwb.channel(index), '', format);
  return `hwb(${text(0)} ${text(1)}% ${text(2)}%${alphaText(hwb, format)})`;
}

function commaCall(
  name: string,
  first: string,
  second: string,
  third: string,
  alpha: number,
  format: ValueFormat,
): string {
  const comma = format.compressed ? ',' : ', ';
  const channels = first + comma + second + comma + third;
  return alpha === 1 ? `${name}(${channels})` : `${name}a(${channels}${comma}${formatNumber(alpha, format)})`;
}

function dimension(value: number, unit: string, format: ValueFormat): string {
  if (Number.isFinite(value)) return formatNumber(value, format) + unit;
  const constant = value > 0 ? 'infinity' : value < 0 ? '-infinity' : 'NaN';
  if (unit === '') return `calc(${constant})`;
  return `calc(${constant}${format.compressed ? '*' : ' * '}1${unit})`;
}

/** The channels with spaces between them, and then the alpha unless it is 1. */
function channelsText(color: SassColor, format: ValueFormat): string {
  const text = `${channelText(color, 0, format)} ${channelText(color, 1, format)} ${channelText(color, 2, format)}`;
  return text + alphaText(color, format);
}

function alphaText(color: SassColor, format: ValueFormat): string {
  if (color.alpha === 1) return '';
  const alpha = color.isMissing(ALPHA_INDEX) ? 'none' : formatNumber(color.alpha, format);
  return (format.compressed ? '/' : ' / ') + alpha;
}

function channelText(color: SassColor, index: number, format: ValueFormat): string {
  if (color.isMissing(index)) return 'none';
  const { space } = color;
  const { unit, max } = space.channels[index];
  const value = color.channel(index);
  if (unit === 'deg') return dimension(value, format.compressed ? '' : unit, format);
  if (unit === '' || space.isLegacy) return dimension(value, unit, format);
  return format.compressed ? dimension(value, '', format) : `${dimension((value * 100) / max, '', format)}%`;
}

/** Browsers clamp the lightness in `lab()` and its kin, but not one that comes from a mix or a relative colour. */
function unclampedText(color: SassColor, format: ValueFormat): string {
  const { name } = color.space;
  const ignored = format.compressed ? 'red' : 'black';
  if (color.isMissing(1) || color.isMissing(2)) {
    // Here Dart Sass holds even Oklab, whose lightness ends at 1, to the range of Lab.
    const origin = fuzzyInRange(color.channel0, 0, LAB.channels[0].max) ? '' : `from ${ignored} `;
    return `${name}(${origin}${channelsText(color, format)})`;
  }
  const gap = format.compressed ? '' : ' ';
  return `color-mix(in ${name},${gap}${serializeColor(color.toSpace(XYZ), format)}${gap}100%,${gap}${ignored})`;
}
