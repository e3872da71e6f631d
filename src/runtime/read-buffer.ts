// The bundles and their compiled code are all read through one buffer. Fresh memory costs a page fault for each 4 KB, and on a virtual
// machine those were a fifth of the time that it took to start.
import { closeSync, fstatSync, openSync } from 'node:fs';

/** Pages that are never reached cost nothing, so it starts large enough for any bundle. */
const FIRST_SIZE = 2 << 20;

let shared: Buffer | undefined;

/** A buffer of at least `size` bytes. Each caller overwrites what the last one put there. */
export function readBuffer(size: number): Buffer {
  if (!shared || size > shared.length) shared = Buffer.allocUnsafeSlow(Math.max(size, FIRST_SIZE));
  return shared;
}

export function withFile<T>(path: string, use: (file: number, size: number) => T): T {
  const file = openSync(path, 'r');
  try {
    return use(file, fstatSync(file).size);
  } finally {
    closeSync(file);
  }
}
