// Values that scripts/build.js writes into the code.

/** A hash of all the code that ships, bundled libraries included. A key in a cache takes `toolHash()` instead. */
declare const TOOL_HASH: string;

/** The version in package.json. */
declare const TOOL_VERSION: string;

/** JSON: the file of each worker in scripts/bundle/entries.js, from the folder of the code that starts it. */
declare const WORKER_FILES: string;

/** True in `dist`, and false in the plain modules that tests load. */
declare const IS_BUNDLED: boolean;

/** In `dist` alone: `IMPORT_NOW(import('./x.js'))` loads a chunk without waiting. */
declare function IMPORT_NOW<T>(module: Promise<T>): T;

/** The page of `--graph html`, with a mark in place of its data. */
declare const GRAPH_PAGE: string;
