// Finds the folder at which a glob starts. This needs no glob library, so a run that matches nothing loads none.
import path from 'node:path';
import type { HostPath } from '../engine/host.js';
import { toHostPath } from './paths.js';

export interface SplitGlob {
  /** The fixed start, below which outputs mirror their sources. */
  readonly folder: HostPath;
  readonly pattern: string;
}

export function splitGlob(base: string, pattern: string): SplitGlob {
  const parts = pattern.split('/');
  const isFixed = (part: string): boolean => !/(?<!\\)[*?[{(]/.test(part);
  let fixed = 0;
  while (fixed < parts.length - 1 && isFixed(parts[fixed])) fixed++;
  const start = parts.slice(0, fixed).map((part) => `${part.replace(/\\(.)/g, '$1')}/`);
  return { folder: toHostPath(path.resolve(base, start.join(''))), pattern: parts.slice(fixed).join('/') };
}
