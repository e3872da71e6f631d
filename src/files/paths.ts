// Inside a build every path is a `HostPath`. These convert at the edges, and make paths portable for the cache.
import path from 'node:path';
import { childPath, type HostPath } from '../engine/host.js';

/** Starts with `./` or `../`, from the project's root, unless it is on another drive. The cache holds no other paths. */
export type ProjectPath = string & { readonly brand: 'ProjectPath' };

const BACKSLASHES = path.sep === '\\';
/** A drive or a network share, in a path or in a URL. No number of `../` leads out of one. */
const WINDOWS_ROOT = /^(?:file:\/\/\/)?[a-z]:\/|^(?:file:)?\/\/[^/]+\/[^/]+\//i;
export const NOT_ASCII = /[^ -~]/;

/** `native` is absolute. Editors and shells disagree on the case of a drive, so it is given one. */
export function toHostPath(native: string): HostPath {
  return BACKSLASHES ? native.replaceAll('\\', '/').replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : native;
}

/** For a path as a program gives it, which may be relative to the working folder. */
export function resolveHostPath(given: string): HostPath {
  return toHostPath(path.resolve(given));
}

export function toNativePath(file: HostPath): string {
  return BACKSLASHES ? file.replaceAll('/', '\\') : file;
}

/** A name such as `/dev/stdout`. It may lead to a regular file, which whoever opened it means to be appended to. */
export function isDescriptorPath(file: HostPath): boolean {
  return /^\/(?:dev\/std(?:in|out|err)|(?:dev|proc\/[^/]+(?:\/task\/\d+)?)\/fd\/\d+)$/.test(file);
}

/** The same for all the spellings that a file system may take for one name. */
export function foldCase(name: string): string {
  // `normalize()` goes through ICU, which ASCII has no need of.
  return (NOT_ASCII.test(name) ? name.normalize() : name).toLowerCase();
}

/** Whether `file` lies strictly below `folder`. */
export function isBelow(file: HostPath, folder: HostPath): boolean {
  return (
    file.length > folder.length && file.startsWith(folder) && (folder.endsWith('/') || file[folder.length] === '/')
  );
}

/** A folder from which other paths are named. `Anchor<string>` does the same for URLs. */
export class Anchor<Short extends string = ProjectPath> {
  /** The folder and each one above it, nearest first, with a `/` at the end. */
  private readonly ancestors: string[];
  private readonly isOnWindows: boolean;

  constructor(folder: HostPath) {
    let above = childPath(folder, '');
    const windowsRoot = WINDOWS_ROOT.exec(above)?.[0];
    const rootLength = (windowsRoot ?? (above.startsWith('/') ? '/' : 'file:///')).length;
    this.isOnWindows = windowsRoot !== undefined;
    this.ancestors = [above];
    while (above.length > rootLength) {
      this.ancestors.push((above = above.slice(0, above.lastIndexOf('/', above.length - 2) + 1)));
    }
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

  /** As `shorten`, but on Windows the folder matches in any case. `restore` might then give another spelling. */
  shortenAnyCase(full: HostPath): Short {
    const matches = (above: string): boolean => full.slice(0, above.length).toLowerCase() === above.toLowerCase();
    const above = this.isOnWindows ? this.ancestors.find(matches) : undefined;
    return this.shorten(above === undefined ? full : above + full.slice(above.length));
  }

  restore(short: Short): HostPath {
    const { ancestors } = this;
    if (!short.startsWith('./') && !short.startsWith('../')) return short;
    let levels = 0;
    while (short.startsWith('../', levels * '../'.length)) levels++;
    const rest = short.slice(levels === 0 ? './'.length : levels * '../'.length);
    const above = ancestors[Math.min(levels, ancestors.length - 1)];
    // Only the root of a file system or of a drive keeps its `/`.
    return rest !== '' || /^(?:[a-z]:)?\/$/i.test(above) ? above + rest : above.slice(0, -1);
  }
}
