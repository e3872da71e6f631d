// Puts questions to importers, each question once in a compile, and checks their answers.
import { SassError, ScriptError } from '../source/errors.js';
import type { CustomImporter, FileImporter, ImportContext, ImportedText, Importer } from './importer.js';
import type { FileFinder, Request, SheetFile } from './locations.js';
import { resolvePackageUrl } from './packages.js';
import type { Resolved } from './resolved.js';
import { folderOf, isFileUrl, splitUrl, urlToPath } from './urls.js';

/** Makes what an importer throws an error at the load. */
function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    if (thrown instanceof ScriptError || thrown instanceof SassError) throw thrown;
    const hasMessage = typeof thrown === 'object' && thrown !== null && 'message' in thrown;
    throw new ScriptError(String(hasMessage ? thrown.message : thrown), undefined, thrown);
  }
}

/** One load, as an importer sees it. */
export interface Question {
  readonly request: Pick<Request, 'url' | 'scheme'>;
  readonly containingUrl: string | undefined;
  readonly forImport: boolean;
}

export class ImporterCalls {
  private readonly finder: FileFinder;
  private readonly answers = new Map<Importer, Map<string, string | undefined>>();
  private readonly packageFiles = new Map<string, SheetFile | undefined>();

  constructor(finder: FileFinder) {
    this.finder = finder;
  }

  resolve(importer: Importer, question: Question, isDependency: boolean): Resolved | undefined {
    if (importer.kind === 'custom') return this.canonicalize(importer, question, isDependency);
    let file: SheetFile | undefined;
    if (question.request.scheme === 'file') {
      file = this.finder.findPath(urlToPath(question.request.url), question.forImport);
    } else if (importer.kind === 'file') {
      file = this.redirect(importer, question);
    } else if (importer.kind === 'folder') {
      file = this.finder.findIn(importer.path, question.request.url, question.forImport);
    } else if (importer.kind === 'package' && question.request.scheme === 'pkg') {
      file = this.findInPackage(importer.entryFolder, question);
    }
    return isDependency ? file?.asDependency : file?.asOwn;
  }

  load(importer: CustomImporter, url: string): ImportedText {
    const text = guarded(() => importer.load(url));
    if (text === undefined) throw new ScriptError(`An importer resolved this load to ${url}, but has no text for it.`);
    return text;
  }

  private canonicalize(importer: CustomImporter, question: Question, isDependency: boolean): Resolved | undefined {
    const { url: asked, scheme: askedScheme } = question.request;
    // A canonical URL must mean the same wherever it is written, so its importer is not told where that is.
    const mayKnowPlace = askedScheme === '' || importer.nonCanonicalSchemes.includes(askedScheme);
    const url = this.ask(importer, mayKnowPlace ? question : { ...question, containingUrl: undefined });
    if (url === undefined) return undefined;
    const { scheme } = splitUrl(url);
    if (importer.nonCanonicalSchemes.includes(scheme)) {
      throw new ScriptError(`An importer resolved ${asked} to ${url}, yet declares "${scheme}:" to be non-canonical.`);
    }
    if (scheme !== '') return { url, isDependency, deprecation: undefined, source: importer };
    const message = `An importer resolved ${asked} to the relative URL ${url}. Make it return a URL with a scheme.`;
    return { url, isDependency, deprecation: { id: 'relative-canonical', message }, source: importer };
  }

  private redirect(importer: FileImporter, question: Question): SheetFile | undefined {
    const url = this.ask(importer, question);
    if (url === undefined) return undefined;
    if (!isFileUrl(url)) throw new ScriptError(`findFileUrl() must return a file: URL, but it returned ${url}.`);
    return this.finder.findPath(urlToPath(url), question.forImport);
  }

  private findInPackage(entryFolder: string, { request, containingUrl, forImport }: Question): SheetFile | undefined {
    const inFile = containingUrl !== undefined && isFileUrl(containingUrl);
    const folder = inFile ? folderOf(urlToPath(containingUrl)) : entryFolder;
    const key = `${forImport} ${request.url} ${folder}`;
    if (!this.packageFiles.has(key)) {
      this.packageFiles.set(key, resolvePackageUrl(this.finder, request.url, folder, forImport));
    }
    return this.packageFiles.get(key);
  }

  /** An answer given without a look at the containing URL holds for every stylesheet. */
  private ask(importer: CustomImporter | FileImporter, question: Question): string | undefined {
    const { request, containingUrl, forImport } = question;
    let answers = this.answers.get(importer);
    if (answers === undefined) this.answers.set(importer, (answers = new Map<string, string | undefined>()));
    const anywhere = `${forImport} ${request.url}`;
    if (answers.has(anywhere)) return answers.get(anywhere);
    const here = `${anywhere} ${containingUrl ?? ''}`;
    if (answers.has(here)) return answers.get(here);

    let key = anywhere;
    const context: ImportContext = {
      fromImport: forImport,
      unreadContainingUrl: containingUrl,
      get containingUrl() {
        key = here;
        return containingUrl;
      },
    };
    const answer = guarded(() =>
      importer.kind === 'custom'
        ? importer.canonicalize(request.url, context)
        : importer.findFileUrl(request.url, context),
    );
    answers.set(key, answer);
    return answer;
  }
}
