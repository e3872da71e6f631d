// Paths as programs give them, made into the engine's.
import path from 'node:path';
import type { HostPath } from '../engine/host.js';

export function toHostPath(given: string): HostPath {
  const absolute = path.resolve(given);
  return path.sep === '/' ? absolute : absolute.replaceAll(path.sep, '/');
}

/** Those of `SASS_PATH`, which follow any that a program gives. */
export function inheritedLoadPaths(): string[] {
  return process.env.SASS_PATH?.split(path.delimiter).filter(Boolean) ?? [];
}
