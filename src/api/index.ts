// The package's exports. Whatever is named here is kept for ever.
export { build, watch } from './build.js';
export type * from './build-types.js';
export { compile, Compiler, compileString, initCompiler } from './compile.js';
export { AsyncCompiler, compileAsync, compileStringAsync, initAsyncCompiler } from './compile-async.js';
export { deprecations, Version } from './deprecations.js';
export type { Deprecation, DeprecationOrId, Deprecations, DeprecationStatus } from './deprecations.js';
export { Exception } from './exception.js';
export { NodePackageImporter } from './importers.js';
export type { CanonicalizeContext, FileImporter, Importer, ImporterResult, PromiseOr, Syntax } from './importers.js';
export { info } from './info.js';
export { Logger } from './logger.js';
export type { LoggerWarnOptions, SourceLocation, SourceSpan } from './logger.js';
export { toScss } from './to-scss.js';
export type * from './types.js';
export { SassBoolean, sassFalse, sassNull, sassTrue } from './values/boolean.js';
export { CalculationInterpolation, CalculationOperation, SassCalculation } from './values/calculation.js';
export type { CalculationOperator, CalculationValue } from './values/calculation.js';
export { SassFunction, SassMixin } from './values/callables.js';
export { SassArgumentList, SassList, SassMap } from './values/collections.js';
export { SassColor } from './values/color.js';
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
} from './values/color-types.js';
export { SassNumber } from './values/number.js';
export { SassString } from './values/string.js';
export { Value, type ListSeparator } from './values/value.js';
