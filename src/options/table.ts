// The one table of options. The flags, the help, the config's keys and its JSON Schema, the checks of the API and of
// the browser build, the public types and the cache's key all follow from it. A row's doc comment is what an editor
// shows to someone who calls `compile()`.
import { LANGUAGES } from '../engine/diagnostics.js';
import { BOOLEAN, choice, GLOBS, PATH, PATHS, TEXT, whole } from './option.js';
import type { FrontEnd, Option, SettingsOf, TargetOption, ValueOf, WrittenValues } from './option.js';

/** Node's timers take no longer delay than 2^31 ms. */
const MAX_SECONDS = 2_000_000;
const MAX_JOBS = 1024;
/** A double holds no more digits than these. */
const MAX_PRECISION = 20;
/** As in node-sass. */
const MAX_INDENT_WIDTH = 10;

const EVERYWHERE = ['api', 'browser'] as const;
const API = ['api'] as const;

/** The options that may differ between targets. */
// prettier-ignore
export const TARGET_OPTIONS = {
  /** The Dart Sass to match: `1.102` (the default) to `1.109`, or `2`. */
  language: {
    type: choice(...LANGUAGES), default: '1.102', affects: 'evaluation', alsoIn: EVERYWHERE,
    section: 'Input', flag: '--language V', help: 'The Dart Sass to match.',
  },
  /** The same for files inside `node_modules`. By default `language`, but at most the newest Sass 1. */
  dependencyLanguage: {
    type: choice(...LANGUAGES), affects: 'evaluation', alsoIn: EVERYWHERE,
    section: 'Input', flag: '--dependency-language V', help: 'The same for node_modules. Default: --language, but at most the newest Sass 1.',
  },
  /** Folders in which to look for stylesheets. On Node, those in `SASS_PATH` follow them. */
  loadPaths: {
    type: PATHS, affects: 'evaluation', alsoIn: EVERYWHERE, addsUp: true,
    section: 'Input', flag: '-I --load-path PATH', help: 'A folder in which to look for what a stylesheet loads.',
  },
  pkgImporter: {
    type: choice('node'), affects: 'evaluation',
    section: 'Input', flag: '-p --pkg-importer TYPE', help: 'Resolve pkg: URLs as Node resolves packages.',
  },
  resolveNodeModules: {
    type: BOOLEAN, affects: 'evaluation',
    section: 'Input', flag: '--resolve-node-modules', help: 'Resolve ~name and bare names from node_modules.',
  },
  globImports: {
    type: BOOLEAN, affects: 'evaluation',
    section: 'Input', flag: '--glob-imports', help: 'Let @import "parts/*" load each match, in name order.',
  },
  prelude: {
    type: TEXT, affects: 'evaluation',
    section: 'Input', flag: '--prelude TEXT', help: 'SCSS that runs before each entry.',
  },
  plugins: {
    type: PATHS, affects: 'evaluation',
    section: 'Input', flag: '--plugin FILE', help: 'A module that adds functions, importers or a prelude.',
  },
  seed: {
    type: TEXT, affects: 'evaluation',
    section: 'Input', flag: '--seed TEXT', help: 'Make random() and unique-id() follow from this and from the path of the entry.',
  },
  exclude: {
    type: GLOBS, affects: 'planning', addsUp: true,
    section: 'Input', flag: '--exclude GLOB', help: 'Sources of a folder or a glob to leave out.',
  },

  extension: {
    type: { kind: 'extension' }, default: '.css', affects: 'planning',
    section: 'Output', flag: '--extension EXT', help: 'The ending of the outputs of a folder or a glob.',
  },
  /** Default `expanded`. `nested` and `compact` are the layouts of LibSass. */
  style: {
    type: choice('expanded', 'compressed', 'nested', 'compact'), default: 'expanded', affects: 'printing', alsoIn: EVERYWHERE,
    section: 'Output', flag: '-s --style NAME', help: 'The layout of the CSS.',
  },
  /** Mark CSS that is not ASCII with `@charset` or a byte-order mark. Default true. */
  charset: {
    type: BOOLEAN, default: true, affects: 'printing', alsoIn: EVERYWHERE,
    section: 'Output', flag: '--[no-]charset', help: 'Mark CSS that is not ASCII as UTF-8.',
  },
  /** Write what is not ASCII as CSS escapes, with no `@charset` and no byte-order mark. */
  ascii: {
    type: BOOLEAN, affects: 'printing', alsoIn: EVERYWHERE,
    section: 'Output', flag: '--ascii', help: 'Write what is not ASCII as CSS escapes, with no @charset.',
  },
  errorCss: {
    type: BOOLEAN, affects: 'failure',
    section: 'Output', flag: '--[no-]error-css', help: 'On an error, write CSS that shows it. Default: on for files.',
  },
  keepCssOnError: {
    type: BOOLEAN, affects: 'failure',
    section: 'Output', flag: '--keep-css-on-error', help: "On an error, leave the entry's output and map as they are.",
  },
  /** Digits after the decimal point. Default 10. */
  precision: {
    type: whole(0, MAX_PRECISION), default: 10, affects: 'printing', alsoIn: EVERYWHERE,
    section: 'Output', flag: '--precision DIGITS', help: 'Digits after the decimal point.',
  },
  /** Default `space`. */
  indentType: {
    type: choice('space', 'tab'), default: 'space', affects: 'printing', alsoIn: EVERYWHERE,
    section: 'Output', flag: '--indent-type TYPE', help: 'What to indent with.',
  },
  /** Spaces or tabs for each level. Default 2. */
  indentWidth: {
    type: whole(0, MAX_INDENT_WIDTH), default: 2, affects: 'printing', alsoIn: EVERYWHERE,
    section: 'Output', flag: '--indent-width N', help: 'Spaces or tabs for each level.',
  },
  /** Default `lf`. */
  linefeed: {
    type: choice('lf', 'crlf', 'cr', 'lfcr'), default: 'lf', affects: 'printing', alsoIn: EVERYWHERE,
    section: 'Output', flag: '--linefeed NAME', help: 'The line end.',
  },
  /** Put a comment with the line and file of each style rule before it. */
  sourceComments: {
    type: BOOLEAN, affects: 'printing', alsoIn: EVERYWHERE,
    section: 'Output', flag: '--source-comments', help: 'Put the line and file of each rule in a comment above it.',
  },
  postcss: {
    type: BOOLEAN, affects: 'finishing',
    section: 'Output', flag: '--postcss', help: "Run the project's PostCSS config on the CSS.",
  },

  /** Make a source map. `compile()` does so only if asked, and gives the CSS no link to it. */
  sourceMap: {
    type: BOOLEAN, default: true, affects: 'printing', alsoIn: EVERYWHERE,
    section: 'Source maps', flag: '--[no-]source-map', help: 'Write a source map beside each file.',
  },
  sourceMapUrls: {
    type: choice('relative', 'absolute'), default: 'relative', affects: 'finishing',
    section: 'Source maps', flag: '--source-map-urls KIND', help: 'How a map names its sources.',
  },
  /** Put the text of each source in the map. */
  sourceMapIncludeSources: {
    type: BOOLEAN, affects: 'finishing', alsoIn: EVERYWHERE,
    section: 'Source maps', flag: '--embed-sources', help: 'Put the text of the sources in the map.',
  },
  embedSourceMap: {
    type: BOOLEAN, affects: 'finishing',
    section: 'Source maps', flag: '--embed-source-map', help: 'Put the map in the CSS.',
  },
  /** The map's `sourceRoot`. */
  sourceMapRoot: {
    type: TEXT, affects: 'finishing', alsoIn: EVERYWHERE,
    section: 'Source maps', flag: '--source-map-root URL', help: "The map's sourceRoot.",
  },
  omitSourceMapUrl: {
    type: BOOLEAN, affects: 'finishing',
    section: 'Source maps', flag: '--omit-source-map-url', help: 'Write the map, but no link to it.',
  },

  quiet: {
    type: BOOLEAN, affects: 'evaluation',
    section: 'Warnings', flag: '-q --quiet', help: 'Print no warnings and no status lines.',
  },
  /** Drop the compiler's warnings about stylesheets that came from an importer or a load path. */
  quietDeps: {
    type: BOOLEAN, affects: 'evaluation', alsoIn: EVERYWHERE,
    section: 'Warnings', flag: '--quiet-deps', help: 'Print no compiler warnings from files found through load paths.',
  },
  quietPaths: {
    type: GLOBS, affects: 'evaluation', addsUp: true,
    section: 'Warnings', flag: '--quiet-path GLOB', help: 'Print no compiler warnings from the files that match.',
  },
  /** Report every deprecation warning, not only the first five of each kind. */
  verbose: {
    type: BOOLEAN, affects: 'evaluation', alsoIn: API,
    section: 'Warnings', flag: '--verbose', help: 'Print every warning, however often it repeats.',
  },
  /** Deprecations that are errors. A version stands for all that were deprecated by then. */
  fatalDeprecations: {
    type: { kind: 'deprecations', versions: true }, affects: 'evaluation', alsoIn: API,
    section: 'Warnings', flag: '--fatal-deprecation ID', help: 'Deprecations to fail on. A Dart Sass version means all up to it, and -ID leaves one out.',
  },
  /** Deprecations not to warn of. */
  silenceDeprecations: {
    type: { kind: 'deprecations', versions: false }, affects: 'evaluation', alsoIn: EVERYWHERE,
    section: 'Warnings', flag: '--silence-deprecation ID', help: 'Deprecations not to warn of.',
  },
  /** Deprecations to warn of before they are active. */
  futureDeprecations: {
    type: { kind: 'deprecations', versions: false }, affects: 'evaluation', alsoIn: API,
    section: 'Warnings', flag: '--future-deprecation ID', help: 'Deprecations to warn of before their time.',
  },
} as const satisfies Record<string, TargetOption>;

/** The options of a build as a whole. None changes a result. */
// prettier-ignore
export const BUILD_OPTIONS = {
  failOnWarning: {
    type: BOOLEAN,
    section: 'Warnings', flag: '--fail-on-warning', help: 'Fail if any warning is shown, a cached one too.',
  },
  stopOnError: {
    type: BOOLEAN,
    section: 'Building', flag: '--stop-on-error', help: 'Start no more entries once one has failed.',
  },
  prune: {
    type: BOOLEAN,
    section: 'Building', flag: '--prune', help: 'Remove the outputs of entries that are gone, unless they were edited since.',
  },
  cache: {
    type: BOOLEAN, default: true,
    section: 'Building', flag: '--[no-]cache', help: 'Keep results between builds.',
  },
  cacheDir: {
    type: PATH, default: '.sassbuild-cache',
    section: 'Building', flag: '--cache-dir DIR', help: 'Where the cache is.',
  },
  remoteCache: {
    type: { kind: 'text', form: { pattern: /^(turborepo|nx|off|https?:\/\/.+)$/, wanted: '"turborepo", "nx", "off", or an http or https URL' } },
    section: 'Building', flag: '--remote-cache SERVER', help: "Share results between machines: turborepo, nx, the URL of Bazel's HTTP cache, or off.",
  },
  remoteCacheReadOnly: {
    type: BOOLEAN,
    section: 'Building', flag: '--remote-cache-read-only', help: 'Store nothing in the remote cache.',
  },
  jobs: {
    type: whole(1, MAX_JOBS),
    section: 'Building', flag: '-j --jobs N', help: 'Threads that compile. Default: the number of cores.',
  },
  timeout: {
    type: { kind: 'number', whole: false, min: 0.001, max: MAX_SECONDS }, default: 300,
    section: 'Building', flag: '--timeout SECONDS', help: 'The time that one entry may take.',
  },
  poll: {
    type: BOOLEAN,
    section: 'Watching', flag: '--poll', help: 'Look for changes in rounds, where the system sends no events.',
  },
  pollInterval: {
    type: whole(1, MAX_SECONDS * 1000),
    section: 'Watching', flag: '--poll-interval MS', help: 'The pause between rounds of polling.',
  },
  alertColor: {
    type: BOOLEAN,
    section: 'Other', flag: '-c --[no-]color', help: 'Colour the messages. Default: on a terminal, unless NO_COLOR is set.',
  },
  alertAscii: {
    type: BOOLEAN, inverted: true,
    section: 'Other', flag: '--[no-]unicode', help: 'Whether messages draw with Unicode or with ASCII. Default: Unicode.',
  },
} as const satisfies Record<string, Option>;

export type TargetTable = typeof TARGET_OPTIONS;
export type TargetKey = keyof TargetTable;
export type OptionKey = TargetKey | keyof typeof BUILD_OPTIONS;

/** Keys that are also known by their flag's name. */
export const ALIASES: Readonly<Record<string, OptionKey>> = { embedSources: 'sourceMapIncludeSources' };

/** The options that may differ between targets, as a user writes them. */
export type TargetSettings = SettingsOf<TargetTable>;
/** The options of a build as a whole, as a user writes them. */
export type BuildSettings = SettingsOf<typeof BUILD_OPTIONS>;

type IfTakenBy<Who extends FrontEnd, Key extends TargetKey> = TargetTable[Key] extends {
  alsoIn: readonly (infer Taker)[];
}
  ? Who extends Taker
    ? Key
    : never
  : never;

/** The options that a front end takes. */
export type FrontEndSettings<Who extends FrontEnd, Values = WrittenValues> = {
  -readonly [Key in keyof TargetTable as IfTakenBy<Who, Key>]?: ValueOf<TargetTable[Key]['type'], Values>;
};

/** The rows that pass `test`, each with its key. */
export function targetOptionsWhere(test: (option: TargetOption) => unknown): [TargetKey, TargetOption][] {
  return (Object.entries(TARGET_OPTIONS) as [TargetKey, TargetOption][]).filter(([, option]) => test(option));
}
