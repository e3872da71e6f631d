// Answers a job's questions from the program's importers, and checks what they return.
import type { ImportedText } from '../../engine/load/importer.js';
import { NodePackageImporter } from '../importers.js';
import type { CanonicalizeContext, FileImporter, Importer } from '../importers.js';
import { checkChoice, checkString, isAbsent, isThenable, isUrl, sketch, wrongType } from './checks.js';
import type { Answer, JobImporter, Question, Reply, UrlQuestion } from './job.js';
import { toHostPath } from './paths.js';

export class Callbacks {
  /** What a callback threw. It ends the compile, so there is at most one. */
  thrown: unknown = undefined;
  private readonly importers: (Importer | FileImporter)[] = [];

  addImporter(importer: Importer | FileImporter | NodePackageImporter): JobImporter {
    if (importer instanceof NodePackageImporter) return { kind: 'package', entryFolder: toHostPath(importer.folder) };
    const id = this.importers.push(importer) - 1;
    const { canonicalize, load, findFileUrl, nonCanonicalScheme } = Object(importer) as Record<string, unknown>;
    if (typeof findFileUrl === 'function' && isAbsent(canonicalize) && isAbsent(load)) return { kind: 'file', id };
    if (typeof canonicalize === 'function' && typeof load === 'function' && isAbsent(findFileUrl)) {
      return { kind: 'custom', id, nonCanonicalSchemes: readSchemes(nonCanonicalScheme) };
    }
    throw wrongType('An importer', 'an object with canonicalize() and load(), or with findFileUrl() alone', importer);
  }

  replyNow(question: Question): Reply {
    try {
      const result = this.invoke(question);
      if (!isThenable(result)) return { answer: this.check(question, result) };
      // The compile fails here, so a later rejection has nobody left to tell.
      result.then(undefined, () => undefined);
      return {
        fault: `${question.kind}() returned a promise. Use compileAsync() or compileStringAsync() to await it.`,
      };
    } catch (thrown) {
      return this.fault(thrown);
    }
  }

  async replyLater(question: Question): Promise<Reply> {
    try {
      return { answer: this.check(question, await this.invoke(question)) };
    } catch (thrown) {
      return this.fault(thrown);
    }
  }

  private invoke(question: Question): unknown {
    const importer = this.importers[question.id];
    switch (question.kind) {
      case 'canonicalize':
        return (importer as Importer).canonicalize(question.url, contextOf(question));
      case 'findFileUrl':
        return (importer as FileImporter).findFileUrl(question.url, contextOf(question));
      case 'load':
        return (importer as Importer).load(new URL(question.url));
    }
  }

  private check(question: Question, result: unknown): Answer {
    if (isAbsent(result)) return undefined;
    if (question.kind === 'load') return readImportedText(result);
    if (!isUrl(result)) throw wrongType(`What ${question.kind}() returns`, 'a URL or null', result);
    if (question.kind === 'findFileUrl' && result.protocol !== 'file:') {
      throw wrongType('What findFileUrl() returns', 'a file: URL', result.href);
    }
    return result.href;
  }

  private fault(thrown: unknown): Reply {
    this.thrown = thrown;
    if (typeof thrown === 'string') return { fault: thrown };
    const { message } = Object(thrown) as { message?: unknown };
    return { fault: typeof message === 'string' && message !== '' ? message : sketch(thrown) };
  }
}

function readSchemes(given: unknown): string[] {
  if (isAbsent(given)) return [];
  return [given].flat().map((scheme) => {
    if (typeof scheme === 'string' && /^[a-z0-9+.-]+$/.test(scheme)) return scheme;
    throw wrongType('A nonCanonicalScheme', 'a URL scheme in lower case, without the colon', scheme);
  });
}

function contextOf({ fromImport, containingUrl }: UrlQuestion): CanonicalizeContext {
  const isKnown = containingUrl !== undefined && URL.canParse(containingUrl);
  return { fromImport, containingUrl: isKnown ? new URL(containingUrl) : null };
}

function readImportedText(result: unknown): ImportedText {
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
