// One array holds all the locals of a running function, mixin or file. Blocks and content blocks own ranges of it.
import type { Span } from '../../source/file.js';
import type { Value } from '../../values/value.js';

/** What each slot holds is settled when the code is compiled, so a reader asserts the type. */
export type Frame = unknown[];

/** The frame in which a local function or mixin was declared, or in which a nested `@import` stands. */
export const PARENT_SLOT = 0;
/** A mixin's content block. */
export const CONTENT_SLOT = 1;
/** In a function, the frame of its caller. */
export const CALLER_SLOT = 1;
export const FIRST_SLOT = 2;

/** A compiled expression. */
export type Code = (frame: Frame) => Value;
/** A compiled statement. It gives a value only to carry out `@return`. */
export type Step = (frame: Frame) => Value | undefined;
export type TextCode = (frame: Frame) => string;
/** Gives the expression that a value came from. It runs right after the value's own code. */
export type OriginCode = (frame: Frame) => Span;

export function frameAbove(frame: Frame, hops: number): Frame {
  let found = frame;
  for (let left = hops; left > 0; left--) found = found[PARENT_SLOT] as Frame;
  return found;
}
