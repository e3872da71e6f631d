// The file of one record, and how damage to it is found.
//
// A small file is a checksum and the bytes. A large one is a checksum, the bytes, and the hash of each block of them, so
// that a reader pays only for the blocks that it needs. The checksum is then of those hashes.
import fs from 'node:fs';
import { HASH_LENGTH, hashContent } from '../files/hash.js';
import type { CacheKey, LazyRecord } from './store.js';

const MAX_SMALL_BYTES = 1 << 18;
const BLOCK_BYTES = 1 << 15;
/** The largest prime below 2^64. */
const PRIME = 0xffff_ffff_ffff_ffc5n;

/**
 * The remainder of the key and the bytes, read as one number. A build with nothing to do reads two small records and hashes
 * nothing else, so this spares it `node:crypto`, an eighth of its time. The key is covered so that a record under
 * another's name is damage.
 */
function checksumOf(key: CacheKey, bytes: Buffer): string {
  let remainder = BigInt(`0x${Buffer.from(`${key} `).toString('hex')}`) % PRIME;
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES)
    remainder = BigInt(`0x${remainder.toString(16)}${bytes.toString('hex', at, at + BLOCK_BYTES)}`) % PRIME;
  return remainder.toString(16).padStart(HASH_LENGTH, '0');
}

function blockOf(bytes: Buffer, block: number): Buffer {
  return bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES);
}

/** The pieces of the file. */
export function sealRecord(key: CacheKey, content: Uint8Array): Buffer[] {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  if (bytes.length <= MAX_SMALL_BYTES) return [Buffer.from(checksumOf(key, bytes)), bytes];
  const blocks = Array.from({ length: Math.ceil(bytes.length / BLOCK_BYTES) }, (_, block) => blockOf(bytes, block));
  const hashes = Buffer.from(blocks.map(hashContent).join(''));
  return [Buffer.from(checksumOf(key, hashes)), bytes, hashes];
}

/** The file is opened each time, as nobody says when a record is done with. A newer file fails the checks. */
function readInto(path: string, buffer: Buffer, position: number): Buffer {
  const file = fs.openSync(path, 'r');
  try {
    return buffer.subarray(0, fs.readSync(file, buffer, 0, buffer.length, position));
  } finally {
    fs.closeSync(file);
  }
}

/** Undefined for damage. `onDamage` is told of any that is found later. It throws Node's errors, though `load` does not. */
export function openRecord(key: CacheKey, path: string, size: number, onDamage: () => void): LazyRecord | undefined {
  const isSmall = size <= HASH_LENGTH + MAX_SMALL_BYTES;
  const count = isSmall ? 0 : Math.ceil((size - HASH_LENGTH) / (BLOCK_BYTES + HASH_LENGTH));
  const head = readInto(path, Buffer.allocUnsafe(isSmall ? size : HASH_LENGTH), 0);
  const covered = isSmall
    ? head.subarray(HASH_LENGTH)
    : readInto(path, Buffer.allocUnsafe(count * HASH_LENGTH), size - count * HASH_LENGTH);
  if (head.toString('latin1', 0, HASH_LENGTH) !== checksumOf(key, covered)) return undefined;
  if (isSmall) return { bytes: covered, load: () => true };

  // Pages that are never reached cost nothing.
  const bytes = Buffer.allocUnsafeSlow(size - HASH_LENGTH - covered.length);
  const isLoaded = new Uint8Array(count);
  const loadBlock = (block: number): boolean => {
    try {
      const read = readInto(path, blockOf(bytes, block), HASH_LENGTH + block * BLOCK_BYTES);
      return hashContent(read) === covered.toString('latin1', block * HASH_LENGTH, (block + 1) * HASH_LENGTH);
    } catch {
      return false;
    }
  };
  const load = (start: number, end: number): boolean => {
    for (let block = Math.floor(start / BLOCK_BYTES); block < count && block * BLOCK_BYTES < end; block++) {
      if (!(isLoaded[block] ||= Number(loadBlock(block)))) {
        onDamage();
        return false;
      }
    }
    return true;
  };
  return { bytes, load };
}
