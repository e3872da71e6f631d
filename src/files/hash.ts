// The one hash of contents.
import { bindingOfNode20 } from '../runtime/binding.js';

/** 128 bits of SHA-256, in hexadecimal. */
export type ContentHash = string & { readonly brand: 'ContentHash' };

export const HASH_LENGTH = 32;

type Content = Uint8Array | string;
/** In hexadecimal. */
type Sha256 = (content: Content) => string;

interface Binding {
  oneShotDigest(
    name: string,
    id: number,
    ids: Record<string, number>,
    content: Content,
    form: 'hex',
    formId: undefined,
  ): string;
}

const UNKNOWN_ID = -1;

let sha256: Sha256 | undefined;

function findSha256(): Sha256 {
  const binding = bindingOfNode20<Binding>('crypto');
  // The binding notes here the number by which it knows the algorithm.
  const ids: Record<string, number> = {};
  if (binding)
    return (content) => binding.oneShotDigest('sha256', ids.sha256 ?? UNKNOWN_ID, ids, content, 'hex', undefined);
  const { hash } = process.getBuiltinModule('node:crypto');
  return (content) => hash('sha256', content);
}

/** Loading it takes time, which a compile to standard output need not pay. */
export function loadHash(): Sha256 {
  return (sha256 ??= findSha256());
}

export function hashContent(content: Content): ContentHash {
  return loadHash()(content).slice(0, HASH_LENGTH) as ContentHash;
}

export function isContentHash(text: unknown): text is ContentHash {
  return typeof text === 'string' && text.length === HASH_LENGTH && /^[0-9a-f]+$/.test(text);
}
