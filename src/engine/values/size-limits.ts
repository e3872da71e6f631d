// Stops a value that keeps doubling before it exhausts memory. Each limit is far above what any real stylesheet needs.
import { ScriptError } from '../source/errors.js';

export const MAX_STRING_LENGTH = 1 << 27;
export const MAX_LIST_LENGTH = 1 << 23;
/** A list, map or calculation as text. */
const MAX_PRINTED_LENGTH = 1 << 25;
export const MAX_UNITS = 1000;

/** Text shorter than this may stay a tree of the pieces that it was joined from. */
const MAX_UNFLATTENED_LENGTH = 1 << 12;

/** `limit` completes "has grown past ...". */
export function tooLarge(subject: string, limit: string): ScriptError {
  return new ScriptError(`This ${subject} has grown past ${limit}. Look for a loop that never ends.`);
}

export function checkListLength(length: number): void {
  if (length > MAX_LIST_LENGTH) throw tooLarge('list', `${MAX_LIST_LENGTH} items`);
}

/** For the text of a value that holds others. One that holds the same value twice at each level is small until printed. */
export function checkedText(text: string): string {
  if (text.length <= MAX_UNFLATTENED_LENGTH) return text;
  if (text.length > MAX_PRINTED_LENGTH) throw tooLarge('value', `${MAX_PRINTED_LENGTH} characters`);
  // Trimming makes V8 flatten the tree, which takes many times the memory of its characters.
  text.trim();
  return text;
}
