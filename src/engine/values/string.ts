// A string, with or without quotes. The quotes affect how it prints, never what it equals.
import { ScriptError } from '../source/errors.js';
import { ValueKind } from './value.js';

/** Far above any real stylesheet, and low enough that a string which keeps doubling stops before memory does. */
const MAX_STRING_LENGTH = 1 << 27;

export class SassString {
  readonly kind: ValueKind.String = ValueKind.String;
  /** Escapes are resolved in a quoted string, and kept as written in an unquoted one. */
  readonly text: string;
  readonly quoted: boolean;

  constructor(text: string, quoted: boolean) {
    if (text.length > MAX_STRING_LENGTH) throw stringTooLong();
    this.text = text;
    this.quoted = quoted;
  }
}

function stringTooLong(): ScriptError {
  return new ScriptError(
    `This string has grown past ${MAX_STRING_LENGTH} characters. Look for a loop that never ends.`,
  );
}
