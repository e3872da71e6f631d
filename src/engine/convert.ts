// The way in for reading a stylesheet's text without compiling it. It loads the parsers, but no evaluator.
export { toScss } from './convert/to-scss.js';
export { decodeSource } from './source/decode.js';
