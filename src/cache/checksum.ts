// Finds damage in a record. Loading `node:crypto` would be an eighth of a build with nothing to do, which reads only
// two small records. So small ones get a checksum in plain JavaScript.
import { HASH_LENGTH, hashContent } from '../files/hash.js';

/** Beyond this, the loop below takes longer than loading SHA-256 does. */
const MAX_SMALL_BYTES = 1 << 19;

/** Two lanes of 32 bits. Each step of a lane can be undone, so a change within one word always shows. */
function smallChecksum(key: string, bytes: Uint8Array): string {
  const head = Buffer.from(`${bytes.length} ${key} `);
  const words = new Int32Array(Math.ceil((head.length + bytes.length) / Int32Array.BYTES_PER_ELEMENT));
  new Uint8Array(words.buffer).set(head);
  new Uint8Array(words.buffer).set(bytes, head.length);
  const { imul } = Math;
  let [mixed, total] = [0, 0];
  for (let at = 0, end = words.length; at < end; at++) {
    mixed = imul(mixed ^ words[at], 0x2c1b3c6d);
    mixed ^= mixed >>> 15;
    total = (total + mixed) | 0;
  }
  return [mixed, total].map((lane) => (lane >>> 0).toString(16).padStart(HASH_LENGTH / 2, '0')).join('');
}

/** `HASH_LENGTH` hexadecimal digits. It covers the key too, so that a record under another's name is damage. */
export function checksumOf(key: string, bytes: Uint8Array): string {
  return bytes.length > MAX_SMALL_BYTES ? hashContent(key + hashContent(bytes)) : smallChecksum(key, bytes);
}
