// Reads files through one buffer. Fresh memory costs a page fault for each 4 KB, and on a virtual machine those were
// a fifth of the time that it took to start.
import { closeSync, fstatSync, openSync } from 'node:fs';

/** Pages that are never reached cost nothing, so it starts large enough for any bundle. */
let scratch = Buffer.allocUnsafeSlow(2 << 20);

/** `use` gets the open file, its size, and a buffer with room for it and `spare` bytes, which it must not keep. */
export function withFile<T>(path: string, spare: number, use: (file: number, size: number, buffer: Buffer) => T): T {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    if (size + spare > scratch.length) scratch = Buffer.allocUnsafeSlow(size + spare);
    return use(file, size, scratch);
  } finally {
    closeSync(file);
  }
}
