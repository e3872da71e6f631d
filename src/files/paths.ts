// Inside a build every path is a `HostPath`. These convert at the edges, and make paths portable for the cache.
import path from 'node:path';
import { childPath, type HostPath } from '../engine/host.js';

/** Starts with `./` or `../`, from the project's root, unless it is on another drive. The cache holds no other paths. */
export type ProjectPath = string & { readonly brand: 'ProjectPath' };

const BACKSLASHES = path.sep === '\\';

export function toHostPath(native: string): HostPath {
  return BACKSLASHES ? native.replaceAll('\\', '/') : native;
}

export function toNativePath(file: HostPath): string {
  return BACKSLASHES ? file.replaceAll('/', '\\') : file;
}

/** Whether `file` lies strictly below `folder`. */
export function isBelow(file: HostPath, folder: HostPath): boolean {
  return (
    file.length > folder.length && file.startsWith(folder) && (folder.endsWith('/') || file[folder.length] === '/')
  );
}

/** A folder from which other paths are named. `Anchor<string>` does the same for URLs. */
export class Anchor<Short extends string = ProjectPath> {
  private readonly prefix: string;
  private readonly parts: readonly string[];
  /** The folder and each one above it, nearest first, with a `/` at the end. */
  private readonly ancestors: readonly string[];

  constructor(folder: string) {
    this.prefix = childPath(folder, '');
    const parts = (this.parts = this.prefix.split('/').slice(0, -1));
    this.ancestors = parts.map((_, levels) => `${parts.slice(0, parts.length - levels).join('/')}/`);
  }

  /** Starts with `./` or `../`, unless `full` is on another drive or has another scheme, and so stays as it is. */
  shorten(full: HostPath): Short {
    const { ancestors } = this;
    for (let levels = 0; levels < ancestors.length; levels++) {
      const above = ancestors[levels];
      if (full.startsWith(above) || (full.length === above.length - 1 && above.startsWith(full))) {
        return ((levels === 0 ? './' : '../'.repeat(levels)) + full.slice(above.length)) as Short;
      }
    }
    return full as Short;
  }

  restore(short: Short): HostPath {
    if (!short.startsWith('./') && !short.startsWith('../')) return short;
    if (short.length > 2 && short[1] === '/') return this.prefix + short.slice(2);
    let levels = 0;
    while (short.startsWith('../', levels * 3)) levels++;
    const base = this.parts.slice(0, Math.max(1, this.parts.length - levels));
    const rest = levels === 0 ? '' : short.slice(levels * 3);
    return rest === '' && base.length > 1 ? base.join('/') : `${base.join('/')}/${rest}`;
  }
}
