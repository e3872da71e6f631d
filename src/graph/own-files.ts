// What sassbuild keeps for itself is never an input. It changes with every build, so a result that depended on it could
// never be cached, and a watcher would wake itself. Tailwind, for one, scans the whole project and reports what it saw.
import type { HostPath } from '../engine/host.js';
import { isTemporaryName } from '../files/atomic.js';

/** The cache's default folder, and the one that holds its data wherever `--cache-dir` puts it. */
const CACHE_FOLDER = /^(?:\.sassbuild-cache|sassbuild-v\d+)\/?$/;

/** The name of a folder may end with `/`. */
export function isOwnName(name: string): boolean {
  return name.includes('sassbuild-') && (CACHE_FOLDER.test(name) || isTemporaryName(name));
}

/** Only names below `root` count, since the project itself may lie in a folder of any name. */
export function isOwnPath(path: HostPath, root: HostPath): boolean {
  const above = root.split('/');
  return path.split('/').some((name, at) => name !== above[at] && isOwnName(name));
}
