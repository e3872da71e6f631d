// The way in for compiling, and for the types of a compile's options and results. Any value imported from here loads
// the whole engine, so code that must start quickly takes only types.
export { Compiler } from './compiler.js';
export { isStackOverflow } from './evaluate/entry.js';
export type { Shell, ShellResult } from './evaluate/shell.js';
export type * from './options.js';
export type { OutputStyle, Printed, PrintOptions, SourceMapData } from './css/options.js';
export { loadAhead } from './load/load-ahead.js';
export type { Loader } from './load/loader.js';
