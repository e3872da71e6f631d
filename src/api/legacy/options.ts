// Turns the options of the legacy API into those of the modern one.
import fs from 'node:fs';
import path from 'node:path';
import { checkArray, checkChoice, checkString, isAbsent, wrongType } from '../../interop/checks.js';
import { NodePackageImporter } from '../../interop/importers.js';
import type { Input } from '../job/options.js';
import type { Options, StringOptions } from '../types.js';
import { LegacyCallbacks } from './callbacks.js';
import { urlOfPath } from './names.js';
import { mapPathOf } from './source-map.js';
import type { LegacyOptions, LegacyStringOptions } from './types.js';

const LINEFEEDS = { lf: '\n', crlf: '\r\n', cr: '\r', lfcr: '\n\r' } as const;

export interface Translation {
  readonly input: Input;
  readonly options: StringOptions<'async'>;
}

export function translate(given: LegacyOptions<'async'>, start: number, isAsync: boolean): Translation {
  if (typeof given !== 'object' || given === null) throw wrongType('The options', 'an object', given);
  const { file, data, indentedSyntax, pkgImporter } = given as LegacyStringOptions<'async'>;
  const includePaths = checkArray('The includePaths option', given.includePaths);
  // What node-sass did not recognise in these three, it ignored.
  const indentType = given.indentType === 'tab' ? 'tab' : 'space';
  const linefeed = given.linefeed !== undefined && Object.hasOwn(LINEFEEDS, given.linefeed) ? given.linefeed : 'lf';
  const indentWidth = /^\d+$/.test(String(given.indentWidth)) ? Number(given.indentWidth) : (given.indentWidth ?? 2);

  const callbacks = new LegacyCallbacks(
    {
      file,
      data,
      includePaths: [process.cwd(), ...includePaths].join(path.delimiter),
      precision: 10,
      style: 1,
      indentType: indentType === 'tab' ? 1 : 0,
      indentWidth,
      linefeed: LINEFEEDS[linefeed],
      result: { stats: { start, entry: file ?? 'data' } },
    },
    isAsync,
  );
  const importers = [
    ...(pkgImporter instanceof NodePackageImporter ? [pkgImporter] : []),
    ...callbacks.importers(given.importer),
  ];
  const options: StringOptions<'async'> = {
    alertColor: false,
    charset: given.charset,
    fatalDeprecations: given.fatalDeprecations,
    functions: callbacks.functions(given.functions),
    futureDeprecations: given.futureDeprecations,
    importers: importers as Options<'async'>['importers'],
    indentType,
    indentWidth,
    linefeed,
    loadPaths: ['.', ...includePaths],
    logger: given.logger,
    quietDeps: given.quietDeps,
    language: given.language,
    dependencyLanguage: given.dependencyLanguage,
    silenceDeprecations: given.silenceDeprecations,
    sourceMap: mapPathOf(given) !== undefined,
    sourceMapIncludeSources: given.sourceMapContents,
    sourceMapRoot: given.sourceMapRoot,
    style: checkChoice('The outputStyle option', given.outputStyle ?? 'expanded', ['expanded', 'compressed'] as const),
    syntax: indentedSyntax ? 'indented' : 'scss',
    url: isAbsent(file) ? undefined : new URL(urlOfPath(path.resolve(checkString('The file option', file)))),
    verbose: given.verbose,
  };
  return { input: inputOf(file, data, indentedSyntax), options };
}

function inputOf(file: string | undefined, data: unknown, indentedSyntax: unknown): Input {
  if (!isAbsent(data)) return { source: checkString('The data option', data) };
  if (isAbsent(file)) throw new TypeError('There is nothing to compile: options.data or options.file must be set.');
  // The modern API takes the syntax of a file from its name alone.
  const overridesSyntax = indentedSyntax && !file.endsWith('.sass') && fs.existsSync(file);
  return overridesSyntax ? { source: fs.readFileSync(file, 'utf8') } : { path: file };
}
