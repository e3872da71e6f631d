// The way in for language levels, and for errors, warnings and deprecations: their types, and how they are worded.
// A build with nothing to do loads this, so it must lead to no parser or evaluator.
export { type LanguageOptions, languageKey, type ProjectLanguage } from './load/file-levels.js';
export { DART_SASS_2, deprecatedBy, idleDeprecationOptions } from './source/deprecation-options.js';
export {
  type Deprecation,
  type DeprecationId,
  DEPRECATIONS,
  isKnownAt,
  isObsoleteAt,
  languageOfDeprecation,
} from './source/deprecations.js';
export { describe } from './source/describe.js';
export type { Diagnostic, Excerpt, TraceLine } from './source/diagnostic.js';
export { errorCss } from './source/error-css.js';
export { SassError, ScriptError } from './source/errors.js';
export {
  atMostSass1,
  CHANGES,
  compareReleases,
  DEFAULT_LANGUAGE,
  firstLanguageWith,
  type Language,
  LANGUAGES,
  levelOf,
  NEWEST_SASS_1,
  reaches,
  RELEASES,
} from './source/language.js';
export { renderDiagnostic, renderMessage, type RenderOptions, renderTrace, traceOf } from './source/render.js';
export { nearestName } from './source/suggest.js';
export { displayWidth, harmless } from './source/terminal-text.js';
