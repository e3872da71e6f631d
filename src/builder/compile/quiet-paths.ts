// `--quiet-path`: tells the engine which files to keep quiet about.
import picomatch from 'picomatch';
import type { HostPath } from '../../engine/host.js';
import type { PathFilter } from '../../engine/index.js';
import { splitGlob } from '../../files/glob-start.js';
import { Anchor, isBelow } from '../../files/paths.js';
import type { Glob } from '../../options/for-engine.js';

/** A glob that matches a folder stands for all that is below it. */
export function quietPathsOf(globs: readonly Glob[], root: HostPath): PathFilter {
  const anchor = new Anchor(root);
  const parts = globs.map(({ base, pattern }) => splitGlob(base, pattern));
  const tests = parts.map(({ folder, pattern }) => {
    const matches = picomatch(pattern ? [pattern, `${pattern}/**`] : '**', { dot: true });
    return (path: HostPath): boolean => isBelow(path, folder) && matches(path.slice(folder.length).replace(/^\//, ''));
  });
  return {
    key: JSON.stringify(parts.map(({ folder, pattern }) => [anchor.shorten(folder), pattern])),
    matches: (path) => tests.some((test) => test(path)),
  };
}
