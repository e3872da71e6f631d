// The engine's side of a compiler: runs each attempt on one long-lived engine, so that a second one repeats little.
import { type CompileOptions, Compiler, type Entry, loadAhead, type SourceMapData } from '../engine/index.js';
import { displayUrl, type HostPath, joinPath, pathToUrl } from '../engine/host.js';
import { type Diagnostic, renderDiagnostic, traceOf } from '../engine/diagnostics.js';
import { optionsAffecting, printOptionsOf, type CheckedOptionsOf } from '../options/for-engine.js';
import { BUILD_OPTIONS } from '../options/table.js';
import { TEXT_PATH, type Attempt, type FileState, type Outcome } from './attempt.js';
import { MemoryHost, UNANSWERED } from './memory-host.js';
import type { Message, SourceMap, StringOptions } from './types.js';

export class Kernel {
  private readonly engine = new Compiler();
  private readonly files = new Map<HostPath, FileState>();

  run(attempt: Attempt): Outcome {
    for (const [path, state] of attempt.changes) {
      if (state) this.files.set(path, state);
      else this.files.delete(path);
    }
    const host = new MemoryHost(this.files, attempt);
    const entry = entryOf(attempt);
    const options = engineOptions(attempt.options, host);
    if (attempt.canFetch || attempt.answers) loadAhead(this.engine.loader(options), entry, { unanswered: UNANSWERED });
    const result = host.hasNeeds ? undefined : this.engine.compile(entry, options);
    if (!result || host.hasNeeds) {
      return { kind: 'needs', files: [...host.neededFiles], questions: [...host.questions.values()] };
    }
    const warnings = result.diagnostics.map(present);
    if (!result.ok) return { kind: 'failed', error: present(result.error), warnings };
    const [{ css, map }] = result.outputs;
    const sourceMap = map && { sourceMap: sourceMapOf(map, attempt.options) };
    return { kind: 'compiled', result: { css, ...sourceMap, loadedFiles: result.loadedUrls.map(nameOf), warnings } };
  }
}

function nameOf(url: string | undefined): string {
  return displayUrl(url, '/');
}

function entryOf({ entry, options }: Attempt): Entry {
  if ('path' in entry) return { kind: 'file', path: entry.path };
  return { kind: 'text', text: entry.text, syntax: options.syntax ?? 'scss', url: pathToUrl(TEXT_PATH) };
}

function engineOptions(options: StringOptions, host: MemoryHost): CompileOptions {
  const { timeout = BUILD_OPTIONS.timeout.default } = options;
  // An id that names no deprecation silences nothing.
  const checked = options as CheckedOptionsOf<'browser'>;
  const deadline = performance.now() + timeout * 1000;
  const tooLong = `This took more than ${timeout} s. Look for a loop that never ends, or raise the timeout option.`;
  return {
    ...optionsAffecting('evaluation', checked),
    host,
    workingFolder: '/',
    loadPaths: options.loadPaths?.map((path) => joinPath('/', path)),
    importers: host.importers(),
    interrupt: () => (performance.now() > deadline ? tooLong : undefined),
    outputs: [printOptionsOf(checked, nameOf)],
  };
}

function present(diagnostic: Diagnostic): Message {
  const { message, excerpt } = diagnostic;
  const place = excerpt ? { url: excerpt.url, ...excerpt.start } : traceOf(diagnostic).at(0);
  return {
    message,
    formatted: renderDiagnostic(diagnostic, { color: false, unicode: true, displayUrl: nameOf }),
    file: place && nameOf(place.url),
    line: place && place.line + 1,
    column: place && place.column + 1,
  };
}

function sourceMapOf({ sources, sourcesContent, mappings }: SourceMapData, options: StringOptions): SourceMap {
  return {
    version: 3,
    sourceRoot: options.sourceMapRoot ?? '',
    sources: sources.map((url = '') => url.slice(pathToUrl('/').length)),
    names: [],
    mappings,
    ...(options.sourceMapIncludeSources && { sourcesContent: [...sourcesContent] }),
  };
}
