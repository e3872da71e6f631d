// Keeps V8's compiled code for each bundle, so that a start skips parsing and compiling. This is executable, so it
// lives in a folder that only the user can write, never in the build cache. Every failure here means a slower start.
import { mkdirSync, readdirSync, readSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { withFile } from './scratch.js';

export interface CachedCode {
  /** The kinds of run whose functions the code holds. */
  readonly runs: readonly string[];
  readonly code: Buffer;
}

const WRITABLE_BY_OTHERS = 0o022;
/** Each release and each version of Node has a folder. A few projects may pin different ones. */
const FOLDERS_KEPT = 16;
/** The line of run kinds is padded to this length, which also aligns the code as V8 wants it. */
const HEAD_BYTES = 512;
const COMPARED_BYTES = 1 << 16;

function userCacheFolder(): string | undefined {
  const { SASSBUILD_CODE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (SASSBUILD_CODE_CACHE) return SASSBUILD_CODE_CACHE === 'off' ? undefined : SASSBUILD_CODE_CACHE;
  if (process.platform === 'win32') return LOCALAPPDATA && `${LOCALAPPDATA}/sassbuild`;
  if (XDG_CACHE_HOME) return `${XDG_CACHE_HOME}/sassbuild`;
  return HOME && `${HOME}/${process.platform === 'darwin' ? 'Library/Caches' : '.cache'}/sassbuild`;
}

function isPrivate(folder: string): boolean {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats) return false;
  return !process.getuid || (stats.uid === process.getuid() && (stats.mode & WRITABLE_BY_OTHERS) === 0);
}

function removeOldFolders(parent: string): void {
  const folders = readdirSync(parent)
    .filter((name) => name.startsWith('code-'))
    .map((name) => ({ path: `${parent}/${name}`, time: statSync(`${parent}/${name}`).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { path } of folders.slice(FOLDERS_KEPT)) rmSync(path, { recursive: true, force: true });
}

function readVerified(file: number, size: number, buffer: Buffer): CachedCode | undefined {
  const length = (size - HEAD_BYTES) / 2;
  const middle = HEAD_BYTES + length;
  if (length <= 0 || length % 1 !== 0 || readSync(file, buffer, 0, middle, 0) !== middle) return undefined;
  for (let done = 0; done < length; done += COMPARED_BYTES) {
    const count = Math.min(COMPARED_BYTES, length - done);
    const start = HEAD_BYTES + done;
    if (readSync(file, buffer, middle, count, middle + done) !== count) return undefined;
    if (buffer.compare(buffer, start, start + count, middle, middle + count) !== 0) return undefined;
  }
  return {
    runs: buffer.toString('latin1', 0, HEAD_BYTES).trimEnd().split(' '),
    code: buffer.subarray(HEAD_BYTES, middle),
  };
}

/**
 * A file is a line of run kinds and then the code twice. V8 does not verify what it is given, and damage could crash
 * it at every start; comparing two copies is several times quicker than loading a module that has a checksum.
 */
export class CodeCache {
  private readonly parent = userCacheFolder();
  private readonly folder: string;
  private trusted: boolean | undefined;

  constructor(toolHash: string) {
    this.folder = `${this.parent}/code-${toolHash}-${process.versions.v8}-${process.arch}`;
  }

  /** The code is valid only until the next file is read. */
  read(name: string): CachedCode | undefined {
    try {
      this.trusted ??= this.isTrusted();
      if (!this.trusted) return undefined;
      return withFile(`${this.folder}/${name}.v8`, 0, readVerified);
    } catch {
      return undefined;
    }
  }

  /** `produce` is costly, so it is called only when there is a place for its result. */
  write(name: string, produce: () => CachedCode): void {
    if (!this.parent) return;
    try {
      if (!this.trusted) {
        if (mkdirSync(this.folder, { recursive: true, mode: 0o700 })) removeOldFolders(this.parent);
        this.trusted = this.isTrusted();
        if (!this.trusted) return;
      }
      const { runs, code } = produce();
      const temporary = `${this.folder}/${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
      writeFileSync(temporary, Buffer.concat([Buffer.from(runs.join(' ').padEnd(HEAD_BYTES)), code, code]), {
        mode: 0o600,
      });
      renameSync(temporary, `${this.folder}/${name}.v8`);
    } catch {
      // A read-only or full home folder is common in containers, and is no fault of the build.
    }
  }

  private isTrusted(): boolean {
    return !!this.parent && isPrivate(this.parent) && isPrivate(this.folder);
  }
}
