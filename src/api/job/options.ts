// Checks the options of a compile and turns them into a job.
import { DEFAULT_LANGUAGE, type DeprecationId, type Language, levelOf } from '../../engine/diagnostics.js';
import { ProgramFunction } from '../../interop/values/callables.js';
import type { Callbacks } from '../../interop/calls/callbacks.js';
import { checkArray, checkChoice, checkString, isAbsent } from '../../interop/checks.js';
import { resolveHostPath } from '../../files/paths.js';
import { inheritedLoadPaths } from '../../interop/load-paths.js';
import type { ProgramFunctions } from '../../interop/calls/program-functions.js';
import { checkArgument, optionTypesOf } from '../../options/check.js';
import { optionsAffecting, type CheckedOptionsOf } from '../../options/for-engine.js';
import { Logger } from '../logger.js';
import type { Options, StringOptions } from '../types.js';
import { readDeprecationOptions } from './deprecation-options.js';
import type { Job, JobEntry } from './job.js';
import { languageOfEnvironment } from './language.js';
import type { Reporter } from './reporter.js';

const OPTION_TYPES = optionTypesOf('api');

export type Input = { readonly path: string } | { readonly source: string };

export function readJob(input: Input, options: StringOptions<'async'>, callbacks: Callbacks, reporter: Reporter): Job {
  const checked = readTableOptions(options);
  const entry = readEntry(input, options, callbacks);
  const deprecations = readDeprecationOptions(options, checked, (diagnostic) => reporter.report(diagnostic));
  checkEntryUrl(entry, checked.language, (id, message) => reporter.deprecate(id, message, deprecations));
  return {
    entry,
    settings: {
      ...optionsAffecting('evaluation', checked),
      ...deprecations,
      workingFolder: reporter.workingFolder,
      loadPaths: [...(checked.loadPaths ?? []), ...inheritedLoadPaths()].map(resolveHostPath),
      fileUrlsNeedLoadPath: true,
      quiet: options.logger === Logger.silent,
    },
    importers: checkArray('The importers option', options.importers).map((each) => callbacks.importers.add(each)),
    signatures: readFunctions(options, callbacks.functions, reporter),
    output: { ...optionsAffecting('printing', checked), ...optionsAffecting('finishing', checked) },
  };
}

/** As in `sass`, an unknown option is ignored, null is absent, and any value counts as true or false. */
function readTableOptions(options: Options<'async'>): CheckedOptionsOf<'api'> {
  const checked: Record<string, unknown> = {};
  for (const [key, type] of OPTION_TYPES) {
    const value: unknown = options[key as keyof typeof options];
    // Here deprecations may also be objects, and a wrong one only warns.
    if (isAbsent(value) || type.kind === 'deprecations') continue;
    checked[key] = type.kind === 'boolean' ? Boolean(value) : checkArgument(key, type, value);
  }
  checked.language ??= languageOfEnvironment();
  return checked;
}

function readEntry(input: Input, options: StringOptions<'async'>, callbacks: Callbacks): JobEntry {
  if ('path' in input) return { kind: 'file', path: resolveHostPath(checkString('The path to compile', input.path)) };
  const url = isAbsent(options.url) ? undefined : String(options.url);
  return {
    kind: 'text',
    text: checkString('The source to compile', input.source),
    syntax: checkChoice('The syntax option', options.syntax ?? 'scss', ['scss', 'indented', 'css']),
    url,
    importer: isAbsent(options.importer) ? undefined : callbacks.importers.add(options.importer),
  };
}

/** A relative URL is deprecated, and in Sass 2 a `TypeError`. */
function checkEntryUrl(
  entry: JobEntry,
  language: Language | undefined,
  deprecate: (id: DeprecationId, message: string) => void,
): void {
  if (entry.kind === 'file' || entry.url === undefined || URL.canParse(entry.url)) return;
  const message = `The url option is relative: "${entry.url}". Pass an absolute URL, such as one from pathToFileURL().`;
  if (levelOf(language ?? DEFAULT_LANGUAGE).absoluteUrlsOnly) throw new TypeError(message);
  deprecate('compile-string-relative-url', message);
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
