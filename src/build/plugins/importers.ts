// A plugin's importers, which have the shapes of the JavaScript API's, as the engine calls them.
import type { ImportContext, ImportedText, Importer } from '../../engine/load/importer.js';
import type { Syntax } from '../../engine/source/file.js';
import { refusePromise, wrongShape } from './user-code-error.js';

type Method = 'canonicalize' | 'load' | 'findFileUrl';
type Given = Record<Method, (...args: unknown[]) => unknown> & { nonCanonicalScheme?: string | string[] };

const SYNTAXES: readonly unknown[] = ['scss', 'indented', 'css'];

/** `plugin` names its owner in messages. `dependOn` hears of each file that it loads. */
export function connectImporter(importer: unknown, plugin: string, dependOn: (file: URL) => void): Importer {
  const given = Object(importer) as Given;
  const call = (method: Method, ...args: unknown[]): unknown =>
    refusePromise(`${method}() of ${plugin}`, given[method](...args)) ?? undefined;
  const resolveBy = (method: Method) => (url: string, context: ImportContext) => {
    const result = call(method, url, contextOf(context));
    if (result === undefined || result instanceof URL) return result?.href;
    throw wrongShape(`What ${method}() of ${plugin} returns`, 'a URL or null', result);
  };
  if (typeof given.findFileUrl === 'function' && given.canonicalize === undefined) {
    return { kind: 'file', findFileUrl: resolveBy('findFileUrl') };
  }
  if (typeof given.canonicalize !== 'function' || typeof given.load !== 'function' || given.findFileUrl !== undefined) {
    const expected = 'an object with canonicalize() and load(), or with findFileUrl() alone';
    throw wrongShape(`An importer of ${plugin}`, expected, importer);
  }
  return {
    kind: 'custom',
    nonCanonicalSchemes: [given.nonCanonicalScheme ?? []].flat(),
    canonicalize: resolveBy('canonicalize'),
    load(canonical) {
      const url = new URL(canonical);
      if (url.protocol === 'file:') dependOn(url);
      const result = call('load', url);
      return result === undefined ? undefined : importedText(result, plugin);
    },
  };
}

function contextOf(context: ImportContext): object {
  return {
    fromImport: context.fromImport,
    get containingUrl() {
      const url = context.containingUrl;
      return url !== undefined && URL.canParse(url) ? new URL(url) : null;
    },
  };
}

function importedText(result: unknown, plugin: string): ImportedText {
  const { contents, syntax, sourceMapUrl } = Object(result) as Record<string, unknown>;
  if (typeof contents !== 'string' || !SYNTAXES.includes(syntax)) {
    const expected = "null, or { contents, syntax } with a string and one of 'scss', 'indented' and 'css'";
    throw wrongShape(`What load() of ${plugin} returns`, expected, result);
  }
  return { contents, syntax: syntax as Syntax, sourceMapUrl: sourceMapUrl ? String(sourceMapUrl) : undefined };
}
