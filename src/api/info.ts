// Clients such as sass-loader read the first two fields, and refuse a name that they do not know.

/** The release whose language and API this implements. */
const DART_SASS_VERSION = '1.102.0';

/** Lines of tab-separated fields: first the implementation that this stands in for, then its own name and version. */
export const info: string = [
  `dart-sass\t${DART_SASS_VERSION}\t(Sass Language)\t[compatible]`,
  `sassbuild\t${TOOL_VERSION}\t(Sass Compiler)\t[TypeScript]`,
].join('\n');
