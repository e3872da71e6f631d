// The way in for tools that read and rewrite sources: the syntax tree, and the parser that makes it.
export * from './ast/expressions.js';
export * from './ast/statements.js';
export { FileLevels } from './load/file-levels.js';
export { parseStylesheet } from './parser/parse.js';
export { isSassOnlyFunction } from './parser/sass-function-names.js';
export { decodeSource } from './source/decode.js';
export { SourceFile, type Span, textOf } from './source/file.js';
