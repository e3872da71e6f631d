// Compares the arguments of two inclusions of a mixin. They lie in the slots of a frame: each value, and then its origin.
import type { Span } from '../../source/file.js';
import { fingerprint, identical } from '../../values/identical.js';
import type { Value } from '../../values/value.js';
import type { Frame } from '../scope/frame.js';
import { sameOrigin } from './journal.js';

/** Of the values alone. */
export function hashArguments(slots: Frame, seed: number): number {
  let hash = seed;
  for (let at = 0; at < slots.length; at += 2) {
    hash = (Math.imul(hash, 31) + (slots[at] === undefined ? 1 : fingerprint(slots[at] as Value))) & 0x3fffffff;
  }
  return hash;
}

export function sameArguments(slots: Frame, others: Frame): boolean {
  for (let at = 0; at < slots.length; at += 2) {
    const a = slots[at] as Value | undefined;
    const b = others[at] as Value | undefined;
    if (a !== b && (a === undefined || b === undefined || !identical(a, b))) return false;
    if (!sameOrigin(slots[at + 1] as Span | undefined, others[at + 1] as Span | undefined)) return false;
  }
  return true;
}
