// Clients such as sass-loader read the first two fields, and refuse a name that they do not know.
import { RELEASES } from '../engine/diagnostics.js';
import { LANGUAGE_VARIABLE, reportedLanguage } from '../options/language.js';

/** The release whose language a compile has, unless its options choose another. */
const DART_SASS_VERSION = RELEASES[reportedLanguage(process.env[LANGUAGE_VARIABLE])];

/** Lines of tab-separated fields: first the implementation that this stands in for, then its own name and version. */
export const info: string = [
  `dart-sass\t${DART_SASS_VERSION}\t(Sass Language)\t[compatible]`,
  `sassbuild\t${TOOL_VERSION}\t(Sass Compiler)\t[TypeScript]`,
].join('\n');
