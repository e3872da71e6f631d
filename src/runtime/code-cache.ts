// Keeps V8's compiled code for each bundle, so that a start skips parsing and compiling. Every failure here means a
// slower start, and nothing worse.
//
// A file is a line of run kinds, the source, and the code twice. V8 checks only the length of the source, so it would
// run old code for a patched bundle. Nor does it check the code, and damage could crash it at every start. Comparing
// copies is several times quicker than loading a module that has a checksum.
import { readSync, renameSync, writeFileSync } from 'node:fs';
import { codeCacheFolder, createFolder, isTrusted } from './code-cache-folder.js';
import { readBuffer, withFile } from './read-buffer.js';

export interface CachedCode {
  /** The kinds of run whose functions the code holds. */
  readonly runs: readonly string[];
  readonly code: Buffer;
}

/** The line of run kinds is padded to this length. */
const HEAD_BYTES = 512;

const piece = Buffer.allocUnsafeSlow(1 << 16);

function holdsAt(file: number, position: number, expected: Buffer): boolean {
  for (let done = 0; done < expected.length; done += piece.length) {
    const count = Math.min(piece.length, expected.length - done);
    if (readSync(file, piece, 0, count, position + done) !== count) return false;
    if (piece.compare(expected, done, done + count, 0, count) !== 0) return false;
  }
  return true;
}

function readVerified(file: number, size: number, source: Buffer): CachedCode | undefined {
  const start = HEAD_BYTES + source.length;
  const length = (size - start) / 2;
  if (length <= 0 || length % 1 !== 0 || !holdsAt(file, HEAD_BYTES, source)) return undefined;
  const code = readBuffer(length).subarray(0, length);
  if (readSync(file, code, 0, length, start) !== length || !holdsAt(file, start + length, code)) return undefined;
  readSync(file, piece, 0, HEAD_BYTES, 0);
  return { runs: piece.toString('latin1', 0, HEAD_BYTES).trimEnd().split(' '), code };
}

export class CodeCache {
  private readonly folder: string | undefined;
  private trusted: boolean | undefined;

  constructor(release: string) {
    this.folder = codeCacheFolder(release);
  }

  /** The code that was made from exactly `source`. It takes over the shared buffer, in which `source` may lie. */
  read(name: string, source: Buffer): CachedCode | undefined {
    try {
      if (!this.folder || !(this.trusted ??= isTrusted(this.folder))) return undefined;
      return withFile(`${this.folder}/${name}.v8`, (file, size) => readVerified(file, size, source));
    } catch {
      return undefined;
    }
  }

  /** `produce` is costly, so it is called only when there is a place for its result. */
  write(name: string, produce: () => CachedCode & { readonly source: Buffer }): void {
    try {
      if (!this.folder || !(this.trusted ||= createFolder(this.folder))) return;
      const { runs, source, code } = produce();
      const head = Buffer.from(runs.join(' ').padEnd(HEAD_BYTES));
      const temporary = `${this.folder}/${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
      writeFileSync(temporary, Buffer.concat([head, source, code, code]), { mode: 0o600 });
      renameSync(temporary, `${this.folder}/${name}.v8`);
    } catch {
      // A read-only or full home folder is common in containers, and is no fault of the build.
    }
  }
}
