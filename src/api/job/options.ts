// Checks the options of a compile and turns them into a job.
import path from 'node:path';
import { type LanguageOptions, type Language, LANGUAGES } from '../../engine/diagnostics.js';
import { ProgramFunction } from '../../interop/values/callables.js';
import type { Callbacks } from '../../interop/calls/callbacks.js';
import { checkArray, checkChoice, checkString, checkWhole, isAbsent } from '../../interop/checks.js';
import { toHostPath } from '../../interop/paths.js';
import type { ProgramFunctions } from '../../interop/calls/program-functions.js';
import { Logger } from '../logger.js';
import type { Options, StringOptions } from '../types.js';
import { readDeprecationOptions } from './deprecation-options.js';
import type { Job, JobEntry } from './job.js';
import type { Reporter } from './reporter.js';

const STYLES = ['expanded', 'compressed', 'nested', 'compact'] as const;
const LINEFEEDS = { lf: '\n', crlf: '\r\n', cr: '\r', lfcr: '\n\r' };
/** A double holds no more digits than these. */
const MAX_PRECISION = 20;
/** As in node-sass. */
const MAX_INDENT_WIDTH = 10;

export type Input = { readonly path: string } | { readonly source: string };

export function readJob(input: Input, options: StringOptions<'async'>, callbacks: Callbacks, reporter: Reporter): Job {
  return {
    entry: readEntry(input, options, callbacks, reporter),
    settings: {
      ...readLanguages(options),
      ...readDeprecationOptions(options, (message) => reporter.report({ kind: 'warning', message, trace: [] })),
      workingFolder: reporter.workingFolder,
      loadPaths: readLoadPaths(options),
      fileUrlsNeedLoadPath: true,
      quiet: options.logger === Logger.silent,
      quietDeps: Boolean(options.quietDeps),
      verbose: Boolean(options.verbose),
    },
    importers: checkArray('The importers option', options.importers).map((each) => callbacks.importers.add(each)),
    signatures: readFunctions(options, callbacks.functions, reporter),
    print: readPrintOptions(options),
    sourceComments: Boolean(options.sourceComments),
    includeSources: Boolean(options.sourceMapIncludeSources),
  };
}

function readLanguages({ language, dependencyLanguage }: Options<'async'>): LanguageOptions {
  const read = (option: string, value: unknown): Language | undefined =>
    isAbsent(value) ? undefined : checkChoice(`The ${option} option`, String(value), LANGUAGES);
  return { language: read('language', language), dependencyLanguage: read('dependencyLanguage', dependencyLanguage) };
}

function readEntry(input: Input, options: StringOptions<'async'>, callbacks: Callbacks, reporter: Reporter): JobEntry {
  if ('path' in input) return { kind: 'file', path: toHostPath(checkString('The path to compile', input.path)) };
  const url = isAbsent(options.url) ? undefined : String(options.url);
  if (url !== undefined && !URL.canParse(url)) {
    const message = `The url option is relative: "${url}". Pass an absolute URL, such as one from pathToFileURL().`;
    reporter.deprecate('compile-string-relative-url', message);
  }
  return {
    kind: 'text',
    text: checkString('The source to compile', input.source),
    syntax: checkChoice('The syntax option', options.syntax ?? 'scss', ['scss', 'indented', 'css']),
    url,
    importer: isAbsent(options.importer) ? undefined : callbacks.importers.add(options.importer),
  };
}

function readFunctions(options: Options<'async'>, functions: ProgramFunctions, reporter: Reporter): string[] {
  return Object.entries(options.functions ?? {}).map(([signature, callback]) => {
    try {
      functions.add(new ProgramFunction(signature, callback));
    } catch (error) {
      throw reporter.placed(error);
    }
    return signature;
  });
}

function readLoadPaths(options: Options<'async'>): string[] {
  const given = checkArray('The loadPaths option', options.loadPaths).map((each) => checkString('A load path', each));
  const inherited = process.env.SASS_PATH?.split(path.delimiter).filter(Boolean) ?? [];
  return [...given, ...inherited].map(toHostPath);
}

function readPrintOptions(options: Options<'async'>): Job['print'] {
  const indentType = checkChoice('The indentType option', options.indentType ?? 'space', ['space', 'tab']);
  const indentWidth = checkWhole('The indentWidth option', options.indentWidth ?? 2, 0, MAX_INDENT_WIDTH);
  return {
    style: checkChoice('The style option', options.style ?? 'expanded', STYLES),
    charset: Boolean(options.charset ?? true),
    sourceMap: Boolean(options.sourceMap),
    precision: checkWhole('The precision option', options.precision ?? 10, 0, MAX_PRECISION),
    indent: (indentType === 'tab' ? '\t' : ' ').repeat(indentWidth),
    linefeed: LINEFEEDS[checkChoice('The linefeed option', options.linefeed ?? 'lf', ['lf', 'crlf', 'cr', 'lfcr'])],
  };
}
