// The exports of `sassbuild/browser`. Whatever is named here is kept for ever.
export { CompileError } from './compile-error.js';
export { Compiler } from './compiler.js';
export type * from './types.js';
