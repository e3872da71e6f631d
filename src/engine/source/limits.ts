// Past any of these a compile stops with a Sass error at the place. Each is far above what real projects bring.

/** Blocks, parentheses, interpolation and selectors inside one another. Bounds every recursion over a tree. */
export const MAX_NESTING = 500;

/** Functions, mixins, content blocks and loads in progress at once. */
export const MAX_CALL_DEPTH = 2000;

/** One source file. Its tree takes some twenty times as much memory. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** Rules, declarations and comments of one entry. It ends a runaway loop before memory does. */
export const MAX_OUTPUT_NODES = 5_000_000;
