// The engine's only way to files. Everything that a compile learns of the outside is one of these answers, so a host
// that records them knows exactly when the result is stale. Even work that is reused asks its questions again.

/**
 * Absolute and normalised, with `/` between parts: `/a/b`, `C:/a/b`, `//server/share/a`. Paths are joined and cut as
 * text, so the brand is optional: a plain string passes for one, but a hash, a key or a relative path does not.
 */
export type HostPath = string & { readonly brand?: 'HostPath' };

/**
 * Which files a `find` of `folder/name` asks about, each with and without a leading `_`:
 * `sass` is `name.sass` and `name.scss`; `css` is `name.css`; `exact` is `name` itself.
 */
export type Candidates = 'sass' | 'css' | 'exact';

/** The file names that a `find` asks about, in the order of its answer. */
export function candidateNames(name: string, candidates: Candidates): string[] {
  if (candidates === 'sass') return [`_${name}.sass`, `${name}.sass`, `_${name}.scss`, `${name}.scss`];
  return candidates === 'css' ? [`_${name}.css`, `${name}.css`] : [`_${name}`, name];
}

export interface Host {
  /**
   * The file's bytes, or undefined if there is no such file. Any other fault is thrown as an `Error` whose message
   * gives the cause. Returning the same array for the same content spares the engine from decoding it again.
   */
  read(path: HostPath): Uint8Array | undefined;
  /** Those of `candidateNames(name, candidates)` that are files in `folder`, which need not exist. */
  find(folder: HostPath, name: string, candidates: Candidates): readonly string[];
  isFolder(path: HostPath): boolean;
  /** With symbolic links resolved. A path that does not exist is returned as it is. */
  realPath(path: HostPath): HostPath;
  /** Where letter case is ignored, the one spelling of a file that makes it one module. Links are not resolved. */
  trueCase?(path: HostPath): HostPath;
  /**
   * The names in a folder, sorted, with `/` after those of folders. None if it does not exist. If it cannot be listed
   * there are none either, unless it `mustBeReadable`: then a `ScriptError` is thrown.
   */
  list(folder: HostPath, mustBeReadable?: boolean): readonly string[];
}
