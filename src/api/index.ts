// The package's exports. Whatever is named here is kept for ever.
export { compile, Compiler, compileString, initCompiler } from './compile.js';
export { deprecations, Version } from './deprecations.js';
export type { Deprecation, DeprecationOrId, Deprecations, DeprecationStatus } from './deprecations.js';
export { Exception } from './exception.js';
export { NodePackageImporter } from './importers.js';
export type { CanonicalizeContext, FileImporter, Importer, ImporterResult, PromiseOr, Syntax } from './importers.js';
export { Logger } from './logger.js';
export type { LoggerWarnOptions, SourceLocation, SourceSpan } from './logger.js';
export type * from './types.js';
