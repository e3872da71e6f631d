// The one hash of contents.

/** 128 bits of SHA-256, in hexadecimal. */
export type ContentHash = string;

export const HASH_LENGTH = 32;

let crypto: typeof import('node:crypto') | undefined;

/** Loading the module takes 3 ms, which a compile to standard output need not pay. */
export function loadHash(): typeof import('node:crypto') {
  return (crypto ??= process.getBuiltinModule('node:crypto'));
}

export function hashContent(content: Uint8Array | string): ContentHash {
  return loadHash().hash('sha256', content).slice(0, HASH_LENGTH);
}

export function isContentHash(text: unknown): text is ContentHash {
  return typeof text === 'string' && text.length === HASH_LENGTH && /^[0-9a-f]+$/.test(text);
}
