// Tells this copy of sassbuild from any other, for the keys of a cache. The hash that was baked in at release does not
// change when a user patches the installed files, as with patch-package.
import { readSync } from 'node:fs';
import { readBuffer, withFile } from './read-buffer.js';
import { sha256 } from './sha256.js';

/** The packs of scripts/bundle/entries.js that make a result. Hashing every other file too would double the cost. */
const PACKS = ['bundle-core.cjs', 'bundle-engine.cjs', 'bundle-checkpoints.cjs'];
/** A file is hashed in pieces, so that a run which loads no engine touches little fresh memory. */
const PIECE_BYTES = 1 << 17;

let known: string | undefined;

function hashesOfFile(file: number, size: number): string[] {
  const buffer = readBuffer(PIECE_BYTES);
  return Array.from({ length: Math.ceil(size / PIECE_BYTES) }, (_, piece) =>
    sha256(buffer.subarray(0, readSync(file, buffer, 0, PIECE_BYTES, piece * PIECE_BYTES))),
  );
}

function hashOfInstalledFiles(): string {
  try {
    const hashes = PACKS.flatMap((name) => withFile(`${import.meta.dirname}/${name}`, hashesOfFile));
    return sha256(hashes.join(TOOL_HASH)).slice(0, TOOL_HASH.length);
  } catch {
    // Bundled into a user's program, the code has no files of its own.
    return TOOL_HASH;
  }
}

export function toolHash(): string {
  return (known ??= hashOfInstalledFiles());
}
