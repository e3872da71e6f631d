// The engine: Sass in; CSS, source maps and diagnostics out.
export { Compiler } from './compiler.js';
export type { OutputStyle, Printed, PrintOptions, SourceMapData } from './css/options.js';
export { isStackOverflow } from './evaluate/entry.js';
export type { Shell, ShellResult } from './evaluate/shell.js';
export type * from './options.js';
