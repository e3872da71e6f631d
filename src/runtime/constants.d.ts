// Values that scripts/build.js writes into the code.

/** A hash of all the code that ships, bundled libraries included. */
declare const TOOL_HASH: string;

/** The version in package.json. */
declare const TOOL_VERSION: string;
