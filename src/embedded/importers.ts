// The host's importers: how a request lists them, and what their responses mean to the engine.
import { ScriptError } from '../engine/diagnostics.js';
import { type ImportedText, normalizeUrl } from '../engine/host.js';
import type { JobImporter, UrlAnswer } from '../interop/calls/questions.js';
import { resolveHostPath } from '../files/paths.js';
import type { Importer, ImportResponse, UrlResponse } from './messages.js';
import { ProtocolError } from './protocol-error.js';

const SCHEME = /^[a-z0-9+.-]+$/;

/** Gives undefined for one that is of no kind. */
export function readImporter(importer: Importer): JobImporter | undefined {
  const { path, importerId, fileImporterId, nodePackageImporter, nonCanonicalScheme } = importer;
  if (importerId !== undefined) {
    const invalid = nonCanonicalScheme.find((scheme) => !SCHEME.test(scheme));
    if (invalid === undefined) return { kind: 'custom', id: importerId, nonCanonicalSchemes: nonCanonicalScheme };
    throw new ScriptError(
      `A non-canonical scheme must be a URL scheme in lower case, without the colon, not "${invalid}".`,
    );
  }
  if (nonCanonicalScheme.length > 0) {
    throw new ProtocolError('params', 'Importer.non_canonical_scheme is only for an importer with an importer_id.');
  }
  if (fileImporterId !== undefined) return { kind: 'file', id: fileImporterId };
  if (path !== undefined) return { kind: 'folder', path: resolveHostPath(path) };
  return (
    nodePackageImporter && { kind: 'package', entryFolder: resolveHostPath(nodePackageImporter.entryPointDirectory) }
  );
}

/** In the form that the engine compares. A host's `u:/a` has the scheme `u`, where a stylesheet's would name a drive. */
export function hostUrl(url: string): string {
  return /^[a-z]:/i.test(url) ? url : normalizeUrl(url);
}

/** Hosts pass on a file's text as it is, and a byte-order mark must not shift the columns of its first line. */
export function withoutByteOrderMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

function absoluteUrl(url: string, role: string): string {
  if (!URL.canParse(url)) throw new ScriptError(`${role} must be an absolute URL, but it is "${url}".`);
  return hostUrl(url);
}

export function readUrlResponse({ url, containingUrlUnused }: UrlResponse): UrlAnswer {
  return {
    url: url === undefined ? undefined : absoluteUrl(url, 'What an importer resolves a load to'),
    dependsOnPlace: !containingUrlUnused,
  };
}

export function readImportResponse({ success }: ImportResponse): ImportedText | undefined {
  if (success === undefined) return undefined;
  const { contents, syntax, sourceMapUrl } = success;
  return {
    contents: withoutByteOrderMark(contents),
    syntax,
    sourceMapUrl: sourceMapUrl ? absoluteUrl(sourceMapUrl, "An importer's sourceMapUrl") : undefined,
  };
}
