// URLs and host paths as plain strings. The WHATWG `URL` will not do: Sass resolves relative references against
// canonical URLs such as `db:theme/main`, keeps relative URLs relative, and escapes other characters.
import type { HostPath } from './host.js';

export interface UrlParts {
  /** In lower case. Empty for a relative URL. */
  readonly scheme: string;
  /** With its `//`, or empty. */
  readonly authority: string;
  readonly path: string;
  /** The query and the fragment, with their `?` and `#`. */
  readonly suffix: string;
}

export function splitUrl(url: string): UrlParts {
  const match = /^(?:([a-z][a-z\d+.-]*):)?(\/\/[^/?#]*)?([^?#]*)([^]*)$/i.exec(url) as RegExpExecArray;
  return { scheme: match[1]?.toLowerCase() ?? '', authority: match[2] ?? '', path: match[3], suffix: match[4] };
}

function joinUrl({ scheme, authority, path, suffix }: UrlParts): string {
  return (scheme === '' ? '' : `${scheme}:`) + authority + path + suffix;
}

function escapeCharacters(text: string): string {
  // A lone surrogate has no UTF-8 form.
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD'));
}

/** Escapes what may not stand in the path of a URL. */
export function encodePath(path: string): string {
  return path.replace(/[^\w.~!$&'()*+,;=:@/-]+/g, escapeCharacters);
}

/** Escapes that are not UTF-8 stay as they are. */
export function decodePath(path: string): string {
  if (!path.includes('%')) return path;
  return path.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

function normalizeEscapes(text: string): string {
  return text.replace(/%([\da-f]{2})|%|[^\w.~!$&'()*+,;=:@/?#%-]+/gi, (found, hex: string | undefined) => {
    if (hex === undefined) return escapeCharacters(found);
    const character = String.fromCharCode(parseInt(hex, 16));
    return /[\w.~-]/.test(character) ? character : found.toUpperCase();
  });
}

/** Removes `.` and `..`. With `keepParents`, a `..` that has nothing to cancel stays. */
function removeDots(path: string, keepParents: boolean): string {
  if (!path.startsWith('.') && !path.includes('/.')) return path;
  const rooted = path.startsWith('/');
  const parts = (rooted ? path.slice(1) : path).split('/');
  const kept: string[] = [];
  for (const part of parts) {
    if (part === '.') continue;
    if (part !== '..') kept.push(part);
    else if (kept.length > 0 && kept.at(-1) !== '..') {
      kept.pop();
      // As RFC 3986 has it, `u:a/../b` is `u:/b`.
      if (kept.length === 0 && !rooted && !keepParents) kept.push('');
    } else if (keepParents && !rooted) kept.push(part);
  }
  if (parts.at(-1) === '.' || parts.at(-1) === '..') kept.push('');
  const result = (rooted ? '/' : '') + kept.join('/');
  return result === '' && keepParents ? './' : result;
}

function hasDrive(path: string): boolean {
  return path.charCodeAt(1) === 0x3a && /^[a-z]:(?:[\\/]|$)/i.test(path);
}

/** The one spelling of a URL that a stylesheet wrote. A Windows path with a drive becomes a `file:` URL. */
export function normalizeUrl(url: string): string {
  if (url.length > 2 && hasDrive(url) && !url.startsWith('//', 2)) return pathToUrl(url.replaceAll('\\', '/'));
  const { scheme, authority, path, suffix } = splitUrl(url.replaceAll('\\', '/'));
  const isFile = scheme === 'file';
  return joinUrl({
    scheme,
    authority: isFile && authority === '' ? '//' : authority,
    path: removeDots(normalizeEscapes(isFile && !path.startsWith('/') ? `/${path}` : path), scheme === ''),
    suffix: normalizeEscapes(suffix),
  });
}

/** `reference` has no scheme. */
export function resolveUrl(base: string, reference: string): string {
  const outer = splitUrl(base);
  const inner = splitUrl(reference);
  if (inner.authority !== '') return joinUrl({ ...inner, scheme: outer.scheme });
  if (inner.path === '') return joinUrl({ ...outer, suffix: inner.suffix || outer.suffix });
  const folder = outer.path.slice(0, outer.path.lastIndexOf('/') + 1) || (outer.authority === '' ? '' : '/');
  const path = inner.path.startsWith('/') ? inner.path : folder + inner.path;
  return joinUrl({ ...outer, path: removeDots(path, outer.scheme === ''), suffix: inner.suffix });
}

export function pathToUrl(path: HostPath): string {
  const encoded = encodePath(path);
  if (path.startsWith('//')) return `file:${encoded}`;
  return path.startsWith('/') ? `file://${encoded}` : `file:///${encoded}`;
}

export function isFileUrl(url: string): boolean {
  return url.startsWith('file:');
}

/** `url` is a `file:` URL. */
export function urlToPath(url: string): HostPath {
  const { authority, path } = splitUrl(url);
  const decoded = decodePath(path);
  if (authority.length > 2 && authority !== '//localhost') return joinPath(authority, `.${decoded}`);
  return hasDrive(decoded.slice(1)) ? joinPath(decoded.slice(1, 4), decoded.slice(4)) : joinPath('/', decoded);
}

/** The length of `/`, `C:/` or `//server/`. */
function rootLength(path: HostPath): number {
  if (path.startsWith('//')) return path.indexOf('/', 2) + 1 || path.length;
  return path.startsWith('/') ? 1 : Math.min(3, path.length);
}

/** Follows `path` from `folder`, or from its root if `path` starts with `/`. */
export function joinPath(folder: HostPath, path: string): HostPath {
  // Nearly every path is some `../` and then plain names, which needs no splitting.
  let base = folder;
  let start = path.startsWith('./') ? './'.length : 0;
  for (; path.startsWith('../', start); start += '../'.length) base = folderOf(base);
  const rest = path.slice(start);
  if (!/(?:^|\/)\.{0,2}(?:\/|$)/.test(rest)) return childPath(base, rest);

  const root = folder.slice(0, rootLength(folder));
  const below = path.startsWith('/') ? '' : folder.slice(root.length);
  const parts = below === '' ? [] : below.split('/');
  const added = path.split('/');
  for (let i = 0; i < added.length; i++) {
    if (added[i] === '..') parts.pop();
    else if (added[i] !== '' && added[i] !== '.') parts.push(added[i]);
  }
  return childPath(root, parts.join('/'));
}

export function childPath(folder: HostPath, name: string): HostPath {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** A root is its own folder. */
export function folderOf(path: HostPath): HostPath {
  return path.slice(0, Math.max(path.lastIndexOf('/'), rootLength(path)));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Relative to `workingFolder`, unless the absolute path has fewer parts. */
export function displayPath(path: HostPath, workingFolder: HostPath | undefined): string {
  if (workingFolder === undefined) return path;
  const root = rootLength(path);
  if (path.slice(0, root).toLowerCase() !== workingFolder.slice(0, root).toLowerCase()) return path;
  if (rootLength(workingFolder) !== root) return path;
  const to = path.slice(root).split('/');
  const from = workingFolder.length === root ? [] : workingFolder.slice(root).split('/');
  let shared = 0;
  // Windows ignores case, and only its paths have a root that is longer than `/`.
  const fold = (name = ''): string => (root > 1 ? name.toLowerCase() : name);
  while (shared < from.length && fold(from[shared]) === fold(to[shared])) shared++;
  const parents = from.length - shared;
  if (parents > shared + 1) return path;
  return '../'.repeat(parents) + to.slice(shared).join('/') || '.';
}

/** How a message names a stylesheet. Text without a URL is `-`. */
export function displayUrl(url: string | undefined, workingFolder: HostPath | undefined): string {
  if (url === undefined) return '-';
  return isFileUrl(url) ? displayPath(urlToPath(url), workingFolder) : url;
}

/** How a source map names text that is not a file. */
export function dataUrl(text: string): string {
  return `data:;charset=utf-8,${text.replace(/[^\w.~!$&'()*+,;=:@/?-]+/g, escapeCharacters)}`;
}
