// The one hash of contents.
import { sha256 } from '../runtime/index.js';

/** 128 bits of SHA-256, in hexadecimal. */
export type ContentHash = string & { readonly brand: 'ContentHash' };

export const HASH_LENGTH = 32;

export function hashContent(content: Uint8Array | string): ContentHash {
  return sha256(content).slice(0, HASH_LENGTH) as ContentHash;
}

export function isContentHash(text: unknown): text is ContentHash {
  return typeof text === 'string' && text.length === HASH_LENGTH && /^[0-9a-f]+$/.test(text);
}
