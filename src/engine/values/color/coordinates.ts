// The formulas of CSS Color 4, each of which rewrites three coordinates in place.
// The order of the arithmetic matters: another order gives another last digit than Dart Sass prints.
import type { Matrix } from './exact-matrix.js';
import { CONES_TO_OKLAB, D50, OKLAB_TO_CONES } from './matrices.js';
import { angleOf, cosine, power, sine } from './rounded-math.js';

export type Coordinates = Float64Array;

/** The constants of CIE Lab: where its curve turns from a line to a cube root, and the slope of the line. */
const LAB_EPSILON = 216 / 24389;
const LAB_KAPPA = 24389 / 27;

const D50_X = D50[0] / D50[1];
const D50_Z = (1 - D50[0] - D50[1]) / D50[1];

/** The remainder that is never negative. */
export function wrap(value: number, period: number): number {
  const remainder = value % period;
  return remainder < 0 ? remainder + period : remainder + 0;
}

export function assign(point: Coordinates, first: number, second: number, third: number): void {
  point[0] = first;
  point[1] = second;
  point[2] = third;
}

export function transform(point: Coordinates, matrix: Matrix): void {
  const x = point[0];
  const y = point[1];
  const z = point[2];
  point[0] = matrix[0] * x + matrix[1] * y + matrix[2] * z;
  point[1] = matrix[3] * x + matrix[4] * y + matrix[5] * z;
  point[2] = matrix[6] * x + matrix[7] * y + matrix[8] * z;
}

/** The level of a primary that lies `turns` of the colour wheel from a hue. */
function primaryLevel(low: number, high: number, turns: number): number {
  if (turns < 0) turns += 1;
  if (turns > 1) turns -= 1;
  if (turns < 1 / 6) return low + (high - low) * turns * 6;
  if (turns < 1 / 2) return high;
  if (turns < 2 / 3) return low + (high - low) * (2 / 3 - turns) * 6;
  return low;
}

function assignHue(point: Coordinates, low: number, high: number, turns: number): void {
  point[0] = primaryLevel(low, high, turns + 1 / 3);
  point[1] = primaryLevel(low, high, turns);
  point[2] = primaryLevel(low, high, turns - 1 / 3);
}

export function hslToSrgb(point: Coordinates): void {
  const saturation = point[1] / 100;
  const lightness = point[2] / 100;
  const high = lightness <= 0.5 ? lightness * (saturation + 1) : lightness + saturation - lightness * saturation;
  assignHue(point, lightness * 2 - high, high, wrap(point[0] / 360, 1));
}

export function hwbToSrgb(point: Coordinates): void {
  let whiteness = point[1] / 100;
  let blackness = point[2] / 100;
  const sum = whiteness + blackness;
  if (sum > 1) {
    whiteness /= sum;
    blackness /= sum;
  }
  assignHue(point, 0, 1, wrap(point[0], 360) / 360);
  for (let i = 0; i < 3; i++) point[i] = point[i] * (1 - whiteness - blackness) + whiteness;
}

function hueOfSrgb(point: Coordinates, min: number, max: number): number {
  if (max === min) return 0;
  if (max === point[0]) return (60 * (point[1] - point[2])) / (max - min) + 360;
  if (max === point[1]) return (60 * (point[2] - point[0])) / (max - min) + 120;
  return (60 * (point[0] - point[1])) / (max - min) + 240;
}

export function srgbToHsl(point: Coordinates): void {
  const min = Math.min(point[0], point[1], point[2]);
  const max = Math.max(point[0], point[1], point[2]);
  const lightness = (min + max) / 2;
  const saturation =
    lightness === 0 || lightness === 1 ? 0 : (100 * (max - lightness)) / Math.min(lightness, 1 - lightness);
  const hue = hueOfSrgb(point, min, max) + (saturation < 0 ? 180 : 0);
  assign(point, wrap(hue, 360), Math.abs(saturation), lightness * 100);
}

export function srgbToHwb(point: Coordinates): void {
  const min = Math.min(point[0], point[1], point[2]);
  const max = Math.max(point[0], point[1], point[2]);
  assign(point, wrap(hueOfSrgb(point, min, max), 360), min * 100, 100 - max * 100);
}

export function lchToLab(point: Coordinates): void {
  const radians = (point[2] * Math.PI) / 180;
  assign(point, point[0], point[1] * cosine(radians), point[1] * sine(radians));
}

export function labToLch(point: Coordinates): void {
  const hue = (angleOf(point[2], point[1]) * 180) / Math.PI;
  assign(point, point[0], Math.sqrt(point[1] * point[1] + point[2] * point[2]), hue >= 0 ? hue : hue + 360);
}

function cube(value: number): number {
  return value * value * value;
}

/** A power that mirrors itself below zero. */
export function signedPower(base: number, exponent: number): number {
  return Math.sign(base) * power(Math.abs(base), exponent);
}

function expandLab(value: number): number {
  return cube(value) > LAB_EPSILON ? cube(value) : (116 * value - 16) / LAB_KAPPA;
}

function compressLab(value: number): number {
  return value > LAB_EPSILON ? signedPower(value, 1 / 3) : (LAB_KAPPA * value + 16) / 116;
}

export function labToXyzD50(point: Coordinates): void {
  const level = (point[0] + 16) / 116;
  const y = point[0] > LAB_KAPPA * LAB_EPSILON ? cube(level) : point[0] / LAB_KAPPA;
  assign(point, expandLab(point[1] / 500 + level) * D50_X, y, expandLab(level - point[2] / 200) * D50_Z);
}

export function xyzD50ToLab(point: Coordinates): void {
  const x = compressLab(point[0] / D50_X);
  const y = compressLab(point[1]);
  const z = compressLab(point[2] / D50_Z);
  assign(point, 116 * y - 16, 500 * (x - y), 200 * (y - z));
}

export function oklabToLms(point: Coordinates): void {
  transform(point, OKLAB_TO_CONES);
  for (let i = 0; i < 3; i++) point[i] = cube(point[i]);
}

export function lmsToOklab(point: Coordinates): void {
  for (let i = 0; i < 3; i++) point[i] = signedPower(point[i], 1 / 3);
  transform(point, CONES_TO_OKLAB);
}
