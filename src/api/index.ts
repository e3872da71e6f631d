// The package's exports. Whatever is named here is kept for ever.
export { build, watch } from './build.js';
export type * from './build-types.js';
export { compile, Compiler, compileString, initCompiler } from './compile.js';
export { AsyncCompiler, compileAsync, compileStringAsync, initAsyncCompiler } from './compile-async.js';
export { deprecations, Version } from './deprecations.js';
export type { Deprecation, DeprecationOrId, Deprecations, DeprecationStatus } from './deprecations.js';
export { Exception } from './exception.js';
export { NodePackageImporter } from '../bridge/importers.js';
export type {
  CanonicalizeContext,
  FileImporter,
  Importer,
  ImporterResult,
  PromiseOr,
  Syntax,
} from '../bridge/importers.js';
export { info } from './info.js';
export { Logger } from './logger.js';
export type { LoggerWarnOptions, SourceLocation, SourceSpan } from './logger.js';
export { toScss } from './to-scss.js';
export type * from './types.js';
export { SassBoolean, sassFalse, sassNull, sassTrue } from '../bridge/values/boolean.js';
export { CalculationInterpolation, CalculationOperation, SassCalculation } from '../bridge/values/calculation.js';
export type { CalculationOperator, CalculationValue } from '../bridge/values/calculation.js';
export { SassFunction, SassMixin } from '../bridge/values/callables.js';
export { SassArgumentList, SassList, SassMap } from '../bridge/values/collections.js';
export { SassColor } from '../bridge/values/color.js';
export type {
  ChannelName,
  ChannelNameHsl,
  ChannelNameHwb,
  ChannelNameLab,
  ChannelNameLch,
  ChannelNameRgb,
  ChannelNameXyz,
  ColorSpaceHsl,
  ColorSpaceHwb,
  ColorSpaceLab,
  ColorSpaceLch,
  ColorSpaceRgb,
  ColorSpaceXyz,
  GamutMapMethod,
  HueInterpolationMethod,
  KnownColorSpace,
  PolarColorSpace,
  RectangularColorSpace,
} from '../bridge/values/color-types.js';
export { SassNumber } from '../bridge/values/number.js';
export { SassString } from '../bridge/values/string.js';
export { Value, type ListSeparator } from '../bridge/values/value.js';
