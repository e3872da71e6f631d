// Finds a module that a PostCSS config names in a string.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { exports as resolveExports } from 'resolve.exports';
import type { HostPath } from '../../engine/host.js';
import { toHostPath } from '../../files/paths.js';
import { packageNameOf } from '../user-code.js';

/** Node has no way to resolve an `import` on behalf of another file, and some packages export for nothing else. */
function resolveForImport(specifier: string, require: NodeJS.Require): string | undefined {
  const name = packageNameOf(specifier) as string;
  const folders = require.resolve.paths(name)?.map((folder) => path.join(folder, name));
  const folder = folders?.find((each) => existsSync(path.join(each, 'package.json')));
  if (folder === undefined) return undefined;
  try {
    const [file] = resolveExports(JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')), specifier) ?? [];
    return file && path.join(folder, file);
  } catch {
    return undefined;
  }
}

export function resolveModule(specifier: string, parent: HostPath): HostPath | undefined {
  const require = createRequire(parent);
  try {
    return toHostPath(require.resolve(specifier));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') return undefined;
    const found = resolveForImport(specifier, require);
    return found && toHostPath(found);
  }
}
