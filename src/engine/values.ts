// The way in for those who exchange values with a stylesheet: a program's functions, and the API's value classes.
export { hostCallable } from './evaluate/calls/host-callable.js';
export { parseSignature } from './parser/parse.js';
export {
  assertColor,
  assertInRange,
  assertInt,
  assertNumber,
  assertUnit,
  assertUnitless,
  coerceTo,
  convertTo,
  wrongValue,
} from './values/assert.js';
export type { CallContext } from './values/built-in.js';
export { calculate } from './values/calculation-functions.js';
export { operate } from './values/calculation-operands.js';
export { CalcOperation, type CalcOperator, type CalcValue, SassCalculation } from './values/calculation.js';
export { type NamedCallable, SassFunction, SassMixin } from './values/callable.js';
export { colorIn, SassColor } from './values/color/color.js';
export { gamutMethodNamed, toGamut } from './values/color/gamut.js';
export { HUE_METHODS, interpolate } from './values/color/interpolate.js';
export { ALPHA_INDEX, type ColorSpace, HSL, HWB, requireChannel, RGB, spaceNamed } from './values/color/space.js';
export { equals, hashOf } from './values/equality.js';
export { fuzzyAsInt, fuzzyCheckRange, roundHalfAway } from './values/fuzzy.js';
export {
  asList,
  isBracketed,
  itemAt,
  lengthOf,
  SassArgumentList,
  SassList,
  type Separator,
  separatorOf,
} from './values/list.js';
export { MapBuilder, type SassMap } from './values/map.js';
export { SassModule } from './values/module.js';
export { SassNumber } from './values/number.js';
export { inspect, serializeCalcValue } from './values/serialize.js';
export { SassString } from './values/string.js';
export {
  coerce,
  conversionFactor,
  convert,
  multiplyUnits,
  UNITLESS,
  unitOf,
  type Units,
  unitsOf,
} from './values/units.js';
export { FALSE, isTruthy, NULL, sassBoolean, TRUE, type Value, ValueKind } from './values/value.js';
