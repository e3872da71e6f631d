// Loading `node:crypto` takes as long as a tenth of a small build, so it waits until something is hashed.
import type { hash } from 'node:crypto';
import { withUsualFlags } from './launcher-link.js';

let loaded: typeof hash | undefined;

/** In hexadecimal. */
export function sha256(content: Uint8Array | string): string {
  return (loaded ??= withUsualFlags(() => process.getBuiltinModule('node:crypto')).hash)('sha256', content);
}
