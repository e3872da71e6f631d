// Tells this copy of sassbuild from any other, for the keys of a cache. The hash that was baked in at release does not
// change when a user patches the installed files, as with patch-package.
import { readSync } from 'node:fs';
import { readBuffer, withFile } from './read-buffer.js';
import { sha256 } from './sha256.js';

/** The packs of scripts/bundle/entries.js that make a result. Hashing every other file too would double the cost. */
const PACKS = ['bundle-core.cjs', 'bundle-engine.cjs', 'bundle-checkpoints.cjs'];
/** Of each pack's hash. These tell accidents apart, and need not withstand an attack. */
const DIGITS_KEPT = 12;

/** Gives what `hash` would, perhaps from an earlier run. */
export type HashMemory = (path: string, hash: () => string) => string;

let known: string | undefined;

function hashOfFile(file: number, size: number): string {
  const buffer = readBuffer(size);
  return sha256(buffer.subarray(0, readSync(file, buffer, 0, size, 0)));
}

function hashOfInstalledFiles(memory: HashMemory): string {
  try {
    const paths = PACKS.map((name) => `${import.meta.dirname}/${name}`);
    const hashes = paths.map((path) => memory(path, () => withFile(path, hashOfFile)).slice(0, DIGITS_KEPT));
    return TOOL_HASH + hashes.join('');
  } catch {
    // Bundled into a user's program, the code has no files of its own.
    return TOOL_HASH;
  }
}

export function toolHash(memory: HashMemory = (_, hash) => hash()): string {
  return (known ??= hashOfInstalledFiles(memory));
}
