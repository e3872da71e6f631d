// Finds damage in a document. A build with nothing to do needs no other hash, and is spared loading `node:crypto`.
import { HASH_LENGTH, hashContent } from './hash.js';

/** Past this size the native hash makes up for its loading. */
const MAX_SUMMED_BYTES = 256 * 1024;
const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;

/** 64 bits and the length. Each step can be undone, so a change to one word always shows. */
export function checksumOf(bytes: Uint8Array): string {
  if (bytes.length > MAX_SUMMED_BYTES) return hashContent(bytes);
  const words = new Int32Array(Math.ceil(bytes.length / WORD_BYTES));
  new Uint8Array(words.buffer).set(bytes);
  let low = 0x243f6a88;
  let high = 0x13198a2e;
  for (let at = 0; at < words.length; at++) {
    low = Math.imul(low ^ words[at], 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(((high << 13) | (high >>> 19)) ^ low, 0x85ebca6b);
  }
  const hex = (word: number): string => (word >>> 0).toString(16).padStart(2 * WORD_BYTES, '0');
  return `${hex(bytes.length)}${hex(high)}${hex(low)}`.padStart(HASH_LENGTH, '0');
}
