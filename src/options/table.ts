// Every option that the config, the command line and the API have in common. This one table drives their validation,
// the flags, the help and the JSON Schema.
import type { OutputStyle } from '../engine/index.js';

/** The options that may differ between targets, as a user writes them. */
export interface TargetSettings {
  readonly loadPaths?: readonly string[];
  readonly pkgImporter?: 'node';
  readonly resolveNodeModules?: boolean;
  readonly globImports?: boolean;
  readonly prelude?: string;
  readonly plugins?: readonly string[];
  readonly exclude?: readonly string[];
  readonly extension?: string;
  readonly style?: OutputStyle;
  readonly charset?: boolean;
  readonly errorCss?: boolean;
  readonly precision?: number;
  readonly indentType?: 'space' | 'tab';
  readonly indentWidth?: number;
  readonly linefeed?: 'lf' | 'crlf' | 'cr' | 'lfcr';
  readonly sourceComments?: boolean;
  readonly postcss?: boolean;
  readonly sourceMap?: boolean;
  readonly sourceMapUrls?: 'relative' | 'absolute';
  readonly sourceMapIncludeSources?: boolean;
  readonly embedSourceMap?: boolean;
  readonly sourceMapRoot?: string;
  readonly omitSourceMapUrl?: boolean;
  readonly quiet?: boolean;
  readonly quietDeps?: boolean;
  readonly verbose?: boolean;
  readonly fatalDeprecations?: readonly string[];
  readonly silenceDeprecations?: readonly string[];
  readonly futureDeprecations?: readonly string[];
}

/** The options of a build as a whole. */
export interface BuildSettings {
  readonly failOnWarning?: boolean;
  readonly stopOnError?: boolean;
  readonly cache?: boolean;
  readonly cacheDir?: string;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly poll?: boolean;
  readonly pollInterval?: number;
  readonly alertColor?: boolean;
  readonly alertAscii?: boolean;
}

export type OptionKey = keyof TargetSettings | keyof BuildSettings;

export type ValueType =
  | { readonly kind: 'boolean' }
  | { readonly kind: 'choice'; readonly choices: readonly string[] }
  | { readonly kind: 'number'; readonly whole: boolean; readonly min: number; readonly max: number }
  | { readonly kind: 'text' | 'path' | 'extension' }
  | { readonly kind: 'paths' | 'globs' }
  | { readonly kind: 'deprecations'; readonly versions: boolean };

export type HelpSection =
  'Input' | 'Output' | 'Source maps' | 'Warnings' | 'Building' | 'Watching' | 'Reports' | 'Other';

export interface Option {
  readonly type: ValueType;
  /** As the help shows it: a short form, the name, and what its value is called. */
  readonly flag: string;
  readonly section: HelpSection;
  readonly help: string;
  /** The flag means the opposite of the key. */
  readonly inverted?: boolean;
}

/** Node's timers take no longer delay than 2^31 ms. */
const MAX_SECONDS = 2_000_000;
const MAX_JOBS = 1024;

const BOOLEAN: ValueType = { kind: 'boolean' };
const TEXT: ValueType = { kind: 'text' };
const PATHS: ValueType = { kind: 'paths' };
const IDS: ValueType = { kind: 'deprecations', versions: false };

export const choice = (...choices: string[]): ValueType => ({ kind: 'choice', choices });
const whole = (min: number, max: number): ValueType => ({ kind: 'number', whole: true, min, max });

export function option(section: HelpSection, flag: string, type: ValueType, help: string): Option {
  return { section, flag, type, help };
}

// prettier-ignore
export const TARGET_OPTIONS: Readonly<Record<keyof TargetSettings, Option>> = {
  loadPaths: option('Input', '-I --load-path PATH', PATHS, 'A folder in which to look for what a stylesheet loads.'),
  pkgImporter: option('Input', '-p --pkg-importer TYPE', choice('node'), 'Resolve pkg: URLs as Node resolves packages.'),
  resolveNodeModules: option('Input', '--resolve-node-modules', BOOLEAN, 'Resolve ~name and bare names from node_modules.'),
  globImports: option('Input', '--glob-imports', BOOLEAN, 'Let @import "parts/*" load each match, in name order.'),
  prelude: option('Input', '--prelude TEXT', TEXT, 'SCSS that runs before each entry.'),
  plugins: option('Input', '--plugin FILE', PATHS, 'A module that adds functions, importers or a prelude.'),
  exclude: option('Input', '--exclude GLOB', { kind: 'globs' }, 'Sources of a folder or a glob to leave out.'),

  extension: option('Output', '--extension EXT', { kind: 'extension' }, 'The ending of the outputs of a folder or a glob. Default: .css.'),
  style: option('Output', '-s --style NAME', choice('expanded', 'compressed', 'nested', 'compact'), 'The layout of the CSS. Default: expanded.'),
  charset: option('Output', '--[no-]charset', BOOLEAN, 'Mark CSS that is not ASCII as UTF-8. Default: on.'),
  errorCss: option('Output', '--[no-]error-css', BOOLEAN, 'On an error, write CSS that shows it. Default: on for files.'),
  precision: option('Output', '--precision DIGITS', whole(0, 20), 'Digits after the decimal point. Default: 10.'),
  indentType: option('Output', '--indent-type TYPE', choice('space', 'tab'), 'What to indent with. Default: space.'),
  indentWidth: option('Output', '--indent-width N', whole(0, 10), 'Spaces or tabs for each level. Default: 2.'),
  linefeed: option('Output', '--linefeed NAME', choice('lf', 'crlf', 'cr', 'lfcr'), 'The line end. Default: lf.'),
  sourceComments: option('Output', '--source-comments', BOOLEAN, 'Put the line and file of each rule in a comment above it.'),
  postcss: option('Output', '--postcss', BOOLEAN, "Run the project's PostCSS config on the CSS."),

  sourceMap: option('Source maps', '--[no-]source-map', BOOLEAN, 'Write source maps. Default: on for files.'),
  sourceMapUrls: option('Source maps', '--source-map-urls KIND', choice('relative', 'absolute'), 'How a map names its sources. Default: relative.'),
  sourceMapIncludeSources: option('Source maps', '--embed-sources', BOOLEAN, 'Put the text of the sources in the map.'),
  embedSourceMap: option('Source maps', '--embed-source-map', BOOLEAN, 'Put the map in the CSS.'),
  sourceMapRoot: option('Source maps', '--source-map-root URL', TEXT, "The map's sourceRoot."),
  omitSourceMapUrl: option('Source maps', '--omit-source-map-url', BOOLEAN, 'Write the map, but no link to it.'),

  quiet: option('Warnings', '-q --quiet', BOOLEAN, 'Print no warnings and no status lines.'),
  quietDeps: option('Warnings', '--quiet-deps', BOOLEAN, 'Print no compiler warnings from files found through load paths.'),
  verbose: option('Warnings', '--verbose', BOOLEAN, 'Print every warning, however often it repeats.'),
  fatalDeprecations: option('Warnings', '--fatal-deprecation ID', { kind: 'deprecations', versions: true }, 'Deprecations to fail on. A Dart Sass version means all up to it.'),
  silenceDeprecations: option('Warnings', '--silence-deprecation ID', IDS, 'Deprecations not to warn of.'),
  futureDeprecations: option('Warnings', '--future-deprecation ID', IDS, 'Deprecations to warn of before their time.'),
};

// prettier-ignore
export const BUILD_OPTIONS: Readonly<Record<keyof BuildSettings, Option>> = {
  failOnWarning: option('Warnings', '--fail-on-warning', BOOLEAN, 'Fail if any warning is shown, a cached one too.'),
  stopOnError: option('Building', '--stop-on-error', BOOLEAN, 'Start no more entries once one has failed.'),
  cache: option('Building', '--[no-]cache', BOOLEAN, 'Keep results between builds. Default: on.'),
  cacheDir: option('Building', '--cache-dir DIR', { kind: 'path' }, 'Where the cache is. Default: .sassbuild-cache.'),
  jobs: option('Building', '-j --jobs N', whole(1, MAX_JOBS), 'Threads that compile. Default: the number of cores.'),
  timeout: option('Building', '--timeout SECONDS', { kind: 'number', whole: false, min: 0.001, max: MAX_SECONDS }, 'The time that one entry may take. Default: 300.'),
  poll: option('Watching', '--poll', BOOLEAN, 'Look for changes in rounds, where the system sends no events.'),
  pollInterval: option('Watching', '--poll-interval MS', whole(1, MAX_SECONDS * 1000), 'The pause between rounds of polling.'),
  alertColor: option('Other', '-c --[no-]color', BOOLEAN, 'Colour the messages. Default: on a terminal, unless NO_COLOR is set.'),
  alertAscii: { ...option('Other', '--[no-]unicode', BOOLEAN, 'Whether messages draw with Unicode or with ASCII. Default: Unicode.'), inverted: true },
};

/** Keys that are also known by their flag's name. */
export const ALIASES: Readonly<Record<string, OptionKey>> = { embedSources: 'sourceMapIncludeSources' };
