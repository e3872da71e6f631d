// The load paths that the environment adds to those of a program.
import path from 'node:path';

/** Those of `SASS_PATH`, which follow any that a program gives. */
export function inheritedLoadPaths(): string[] {
  return process.env.SASS_PATH?.split(path.delimiter).filter(Boolean) ?? [];
}
