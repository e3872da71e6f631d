// Where the cache lies, for the layers that may not know how it is kept.
import path from 'node:path';

export { cleanCache } from '../cache/clean.js';

/** `given` is the flag's or the config's choice. */
export function cacheFolderOf(root: string, workingFolder: string, given?: string): string {
  const chosen = given || process.env.SASSBUILD_CACHE_DIR;
  return chosen ? path.resolve(workingFolder, chosen) : path.join(root, '.sassbuild-cache');
}
