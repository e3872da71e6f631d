// The legacy API names stylesheets by path, and the engine by URL. Text from an importer may have a relative one.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { encodePath, isFileUrl, pathToUrl } from '../../engine/host.js';
import { resolveHostPath } from '../../files/paths.js';

/** The URL of `data` that was given no `file`. */
export const STDIN = 'stdin';

export function withSlashes(given: string): string {
  return given.replaceAll(path.sep, '/');
}

/** A relative path gives a relative URL. */
export function urlOfPath(given: string): string {
  if (path.isAbsolute(given)) return pathToUrl(resolveHostPath(given));
  // A colon in the first part would end a scheme.
  return encodePath(withSlashes(given)).replace(/^[^/]*/, (first) => first.replaceAll(':', '%3A'));
}

/** The path of a file, and the URL of anything else. */
export function nameOfUrl(url: string | undefined): string {
  if (url === undefined) return STDIN;
  try {
    return isFileUrl(url) ? fileURLToPath(url) : url;
  } catch {
    // An importer may answer for a `file:` URL that is no path on this system.
    return url;
  }
}
