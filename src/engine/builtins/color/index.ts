// The sass:color module, and the colour functions that need no `@use`.
import { type BuiltInModule, globalAlias } from '../../values/built-in.js';
import { constructors, hwbMember } from './constructors.js';
import { absentAlphaShifts, absentHslShifts, globalShifts } from './legacy-adjust.js';
import {
  alpha,
  globalAlpha,
  globalGetters,
  globalOpacity,
  hslGetters,
  hwbGetters,
  opacity,
  rgbGetters,
} from './legacy-channels.js';
import { mix } from './mix.js';
import { complement, globalGrayscale, globalInvert, grayscale, invert } from './opposites.js';
import { ieHexStr, spaceMembers } from './spaces.js';
import { adjust, change, scale } from './update.js';

export const colorModule: BuiltInModule = {
  // In the order that meta.module-functions() shows.
  functions: [
    ...rgbGetters,
    mix,
    invert,
    ...hslGetters,
    ...absentHslShifts,
    grayscale,
    hwbMember,
    ...hwbGetters,
    ...absentAlphaShifts,
    alpha,
    opacity,
    ...spaceMembers,
    complement,
    adjust,
    scale,
    change,
    ieHexStr,
  ],
  globals: [
    ...constructors,
    ...globalGetters,
    ...[mix, complement].map((member) => globalAlias('color', member)),
    ...[adjust, scale, change].map((member) => globalAlias('color', member, `${member.name}-color`)),
    ...globalShifts,
    globalInvert,
    globalGrayscale,
    globalAlpha,
    globalOpacity,
    ieHexStr,
  ],
};
