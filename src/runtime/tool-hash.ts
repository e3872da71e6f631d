// Tells this copy of sassbuild from any other, for the keys of a cache. The hash that was baked in at release does not
// change when a user patches the installed files, as with patch-package.
import { readSync } from 'node:fs';
import { withFile } from './read-buffer.js';
import { sha256 } from './sha256.js';

/** The packs of scripts/bundle/entries.js that make a result. Hashing every other file too would double the cost. */
const PACKS = ['bundle-core.cjs', 'bundle-engine.cjs'];

/** Reading a pack whole would touch fresh memory, which costs more than the hash does. */
const PIECE_BYTES = 1 << 16;

let known: string | undefined;

function hashOfFile(file: number, piece: Buffer): string {
  let hashes = '';
  for (let count; (count = readSync(file, piece)) > 0;) hashes += sha256(piece.subarray(0, count));
  return hashes;
}

function hashOfInstalledFiles(): string {
  try {
    const piece = Buffer.allocUnsafeSlow(PIECE_BYTES);
    const hashes = PACKS.map((name) => withFile(`${import.meta.dirname}/${name}`, (file) => hashOfFile(file, piece)));
    return sha256(hashes.join(TOOL_HASH)).slice(0, TOOL_HASH.length);
  } catch {
    // Bundled into a user's program, the code has no files of its own.
    return TOOL_HASH;
  }
}

export function toolHash(): string {
  return (known ??= hashOfInstalledFiles());
}
