// The importers of one compile: checks each as it is given, and what it returns.
import type { ImportedText, LegacyImport } from '../../engine/host.js';
import { NodePackageImporter } from '../importers.js';
import type { CanonicalizeContext, FileImporter, Importer, PromiseOr } from '../importers.js';
import { checkChoice, checkString, isAbsent, isUrl, wrongType } from '../checks.js';
import { resolveHostPath } from '../../files/paths.js';
import type { Invocation } from './callbacks.js';
import type { JobImporter, LegacyQuestion, LoadQuestion, UrlQuestion } from './questions.js';

/** How the legacy API passes its importers, as one, in the `importers` option. */
export class LegacyImporters {
  readonly resolve: (question: LegacyQuestion) => PromiseOr<LegacyImport | undefined, 'async'>;

  constructor(resolve: LegacyImporters['resolve']) {
    this.resolve = resolve;
  }
}

export class ProgramImporters {
  private legacy: LegacyImporters | undefined = undefined;
  private readonly importers: (Importer | FileImporter)[] = [];

  add(importer: Importer | FileImporter | NodePackageImporter | LegacyImporters): JobImporter {
    if (importer instanceof LegacyImporters) {
      this.legacy = importer;
      return { kind: 'legacy' };
    }
    if (importer instanceof NodePackageImporter)
      return { kind: 'package', entryFolder: resolveHostPath(importer.folder) };
    const id = this.importers.push(importer) - 1;
    const { canonicalize, load, findFileUrl, nonCanonicalScheme } = Object(importer) as Record<string, unknown>;
    if (typeof findFileUrl === 'function' && isAbsent(canonicalize)) return { kind: 'file', id };
    if (typeof canonicalize === 'function' && typeof load === 'function' && isAbsent(findFileUrl)) {
      return { kind: 'custom', id, nonCanonicalSchemes: readSchemes(nonCanonicalScheme) };
    }
    throw wrongType('An importer', 'an object with canonicalize() and load(), or with findFileUrl() alone', importer);
  }

  prepare(question: UrlQuestion | LoadQuestion | LegacyQuestion): Invocation {
    if (question.kind === 'legacyImport') {
      const start = (): unknown => this.legacy?.resolve(question);
      return { name: 'importer', start, answer: (result) => result as LegacyImport | undefined };
    }
    const importer = this.importers[question.id];
    const { kind: name, url } = question;
    if (question.kind === 'load') {
      return { name, start: () => (importer as Importer).load(new URL(url)), answer: readImportedText };
    }
    let dependsOnPlace = false;
    const context: CanonicalizeContext = {
      fromImport: question.fromImport,
      get containingUrl() {
        dependsOnPlace = true;
        const { containingUrl } = question;
        return containingUrl !== undefined && URL.canParse(containingUrl) ? new URL(containingUrl) : null;
      },
    };
    return {
      name,
      start: () =>
        name === 'canonicalize'
          ? (importer as Importer).canonicalize(url, context)
          : (importer as FileImporter).findFileUrl(url, context),
      answer: (result) => ({ url: readUrl(name, result), dependsOnPlace }),
    };
  }
}

function readSchemes(given: unknown): string[] {
  if (isAbsent(given)) return [];
  return [given].flat().map((scheme) => {
    if (typeof scheme === 'string' && /^[a-z0-9+.-]+$/.test(scheme)) return scheme;
    const expected =
      typeof scheme === 'string'
        ? 'a valid URL scheme in lower case, without the colon'
        : 'a string or a list of strings';
    throw wrongType('A nonCanonicalScheme', expected, scheme);
  });
}

function readUrl(method: string, result: unknown): string | undefined {
  if (isAbsent(result)) return undefined;
  if (!isUrl(result)) throw wrongType(`What ${method}() returns`, 'a URL or null', result);
  return result.href;
}

function readImportedText(result: unknown): ImportedText | undefined {
  if (isAbsent(result)) return undefined;
  const { contents, syntax, sourceMapUrl } = Object(result) as Record<string, unknown>;
  const isMapUrlValid = isUrl(sourceMapUrl) || (typeof sourceMapUrl === 'string' && URL.canParse(sourceMapUrl));
  if (!isAbsent(sourceMapUrl) && !isMapUrlValid) {
    throw wrongType('The sourceMapUrl that load() returns', 'an absolute URL', sourceMapUrl);
  }
  return {
    contents: checkString('The contents that load() returns', contents),
    syntax: checkChoice('The syntax that load() returns', syntax, ['scss', 'indented', 'css']),
    sourceMapUrl: isMapUrlValid ? String(sourceMapUrl) : undefined,
  };
}
