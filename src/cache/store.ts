// The interface of the cache: bytes by key. It knows nothing of what they mean.
//
// A store can only make a build faster. So no method throws, everything that is read is verified, damage is a miss, and
// anything may be gone at the next call.
import { hashContent, type ContentHash } from '../files/hash.js';

/** The name of a record. Only `cacheKey` makes one. */
export type CacheKey = string & { readonly brand: 'CacheKey' };

/**
 * `kind` is a lower-case word for what the record holds. `parts` are all that tells it from the others of its kind.
 * Give paths relative to the project, so that the cache can move.
 */
export function cacheKey(kind: Lowercase<string>, ...parts: readonly string[]): CacheKey {
  return (parts.length === 0 ? kind : `${kind}-${hashContent(JSON.stringify(parts))}`) as CacheKey;
}

/** A record whose bytes are read as they are needed. */
export interface LazyRecord {
  /** Only the ranges that were loaded mean anything. */
  readonly bytes: Buffer;
  /** False if that range is damaged or gone. */
  load(start: number, end: number): boolean;
}

export interface Store {
  /** The code of the first error in writing. After it, nothing more is written. */
  readonly fault: string | undefined;

  /** A blob is named by the hash of its content. It stays until `removeBlobs` or `trim` is told that it may go. */
  getBlob(hash: ContentHash): Buffer | undefined;
  putBlob(hash: ContentHash, bytes: Uint8Array): void;
  removeBlobs(hashes: Iterable<ContentHash>): void;

  /** A record is named by its writer, and the last write wins. It stays for as long as it is used and there is room. */
  getRecord(key: CacheKey): Buffer | undefined;
  openRecord(key: CacheKey): LazyRecord | undefined;
  putRecord(key: CacheKey, bytes: Uint8Array): void;

  /** Removes the blobs that are not `wanted`, the records that are past the limits, and what killed builds left. */
  trim(wanted: ReadonlySet<ContentHash>): void;
}

/** The records of a store that is too far away to wait for. There, the first write under a key may be the one that stays. */
export interface AsyncRecordStore {
  getRecord(key: CacheKey): Promise<Buffer | undefined>;
  putRecord(key: CacheKey, bytes: Uint8Array): Promise<void>;
}
