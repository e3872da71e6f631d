// The package's exports. Whatever is named here is kept for ever.
export { build, watch } from './build.js';
export type * from './build-types.js';
export { compile, Compiler, compileString, initCompiler } from './compile.js';
export { AsyncCompiler, compileAsync, compileStringAsync, initAsyncCompiler } from './compile-async.js';
export { deprecations, Version } from './deprecations.js';
export type {
  Deprecation,
  DeprecationOrId,
  Deprecations,
  DeprecationSelector,
  DeprecationSelectorDifference,
  DeprecationStatus,
} from './deprecations.js';
export { Exception } from './exception.js';
export { NodePackageImporter } from '../interop/importers.js';
export type {
  CanonicalizeContext,
  FileImporter,
  Importer,
  ImporterResult,
  PromiseOr,
  Syntax,
} from '../interop/importers.js';
export { info } from './info.js';
export type * from './legacy/types.js';
export { Logger } from './logger.js';
export type { LoggerWarnOptions, SourceLocation, SourceSpan } from './logger.js';
export { FALSE, NULL, render, renderSync, TRUE, types } from './render.js';
export { toScss } from './to-scss.js';
export type * from './types.js';
export { SassBoolean, sassFalse, sassNull, sassTrue } from '../interop/values/boolean.js';
export { CalculationInterpolation, CalculationOperation, SassCalculation } from '../interop/values/calculation.js';
export type { CalculationOperator, CalculationValue } from '../interop/values/calculation.js';
export { SassFunction, SassMixin, SassModule } from '../interop/values/callables.js';
export { SassArgumentList, SassList, SassMap } from '../interop/values/collections.js';
export { SassColor } from '../interop/values/color.js';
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
} from '../interop/values/color-types.js';
export { SassNumber } from '../interop/values/number.js';
export { SassString } from '../interop/values/string.js';
export { Value, type ListSeparator } from '../interop/values/value.js';
