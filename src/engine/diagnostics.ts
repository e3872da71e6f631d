// The way in for errors, warnings and deprecations: their types, and how they are worded and shown.
// A build with nothing to do loads this, so it must lead to no parser or evaluator.
export { idleDeprecationOptions } from './source/deprecation-options.js';
export { type Deprecation, type DeprecationId, DEPRECATIONS } from './source/deprecations.js';
export { describe } from './source/describe.js';
export type { Diagnostic, Excerpt, TraceLine } from './source/diagnostic.js';
export { errorCss } from './source/error-css.js';
export { SassError, ScriptError } from './source/errors.js';
export { renderDiagnostic, renderMessage, type RenderOptions, renderTrace, traceOf } from './source/render.js';
export { nearestName } from './source/suggest.js';
export { displayWidth, harmless } from './source/terminal-text.js';
