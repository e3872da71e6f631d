// Turns a CompileRequest into a job for the workers.
import { Version } from '../api/deprecations.js';
import { readDeprecationOptions } from '../api/job/deprecation-options.js';
import type { DeprecationLists, Job, JobEntry } from '../api/job/job.js';
import { type DeprecationId, type Diagnostic, type Language, levelOf, ScriptError } from '../engine/diagnostics.js';
import type { JobImporter } from '../interop/calls/questions.js';
import { resolveHostPath } from '../files/paths.js';
import { inheritedLoadPaths } from '../interop/load-paths.js';
import { LANGUAGE_VARIABLE, reportedLanguage } from '../options/language.js';
import { hostUrl, readImporter, withoutByteOrderMark } from './importers.js';
import type { CompileRequest } from './messages.js';
import { missingField } from './protocol-error.js';

type Tell = (diagnostic: Diagnostic) => void;

/** Throws a `ProtocolError` for what no host may send, and a `ScriptError` for an option that its user got wrong. */
export function readRequest(request: CompileRequest, tell: Tell): Job {
  const entry = readEntry(request);
  const { importers, loadPaths } = readImporters(request);
  const language = reportedLanguage(process.env[LANGUAGE_VARIABLE]);
  const deprecations = readDeprecations(request, language, tell);
  checkEntryUrl(entry, language, deprecations, tell);
  const { style, charset, sourceMap, sourceMapIncludeSources, quietDeps, verbose } = request;
  return {
    entry,
    settings: {
      ...deprecations,
      language,
      workingFolder: resolveHostPath('.'),
      loadPaths: [...loadPaths, ...inheritedLoadPaths().map(resolveHostPath)],
      fileUrlsNeedLoadPath: true,
      quiet: request.silent,
      quietDeps,
      verbose,
    },
    importers,
    signatures: request.globalFunctions,
    output: { style, charset, sourceMap, sourceMapIncludeSources },
    // Hosts rely on it. The legacy API of `sass-embedded` works out the loading file from the order of the requests.
    asksInOrder: true,
  };
}

function readEntry({ path, string: input }: CompileRequest): JobEntry {
  if (path) return { kind: 'file', path: resolveHostPath(path) };
  if (input === undefined) throw missingField('CompileRequest.input');
  const url = input.url === '' ? undefined : hostUrl(input.url);
  return {
    kind: 'text',
    text: withoutByteOrderMark(input.source),
    syntax: input.syntax,
    url,
    importer: input.importer && readImporter(input.importer),
  };
}

/** The folders that end the list become ordinary load paths, which are quicker, and which errors name. */
function readImporters(request: CompileRequest): { importers: JobImporter[]; loadPaths: string[] } {
  const importers = request.importers.map((given) => {
    const importer = readImporter(given);
    if (importer === undefined) throw missingField('Importer.importer');
    return importer;
  });
  const lastFolders = importers.splice(importers.findLastIndex(({ kind }) => kind !== 'folder') + 1);
  return { importers, loadPaths: lastFolders.flatMap((importer) => (importer.kind === 'folder' ? importer.path : [])) };
}

function readDeprecations(request: CompileRequest, language: Language, tell: Tell): DeprecationLists {
  const idOrVersion = (text: string): DeprecationId | Version =>
    /^\d+\.\d+\.\d+$/.test(text) ? Version.parse(text) : (text as DeprecationId);
  const include = request.fatalDeprecation.map(idOrVersion);
  const exclude = request.fatalDeprecationExcept;
  const lists = {
    fatalDeprecations: exclude.length === 0 ? include : [{ include, exclude }],
    silenceDeprecations: request.silenceDeprecation,
    futureDeprecations: request.futureDeprecation,
  };
  return readDeprecationOptions(lists, { language }, tell);
}

function checkEntryUrl(entry: JobEntry, language: Language, lists: DeprecationLists, tell: Tell): void {
  if (entry.kind === 'file' || entry.url === undefined || URL.canParse(entry.url)) return;
  const deprecation = 'compile-string-relative-url';
  const message = `The URL of the stylesheet is relative: "${entry.url}". Pass an absolute URL.`;
  if (levelOf(language).absoluteUrlsOnly) throw new ScriptError(message);
  if (lists.fatalDeprecations.includes(deprecation)) {
    throw new ScriptError(`${message}\nThe ${deprecation} deprecation is fatal here.`);
  }
  if (!lists.silenceDeprecations.includes(deprecation)) tell({ kind: 'warning', message, deprecation, trace: [] });
}
