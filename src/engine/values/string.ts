// A string, with or without quotes. The quotes affect how it prints, never what it equals.
import { MAX_STRING_LENGTH, tooLarge } from './size-limits.js';
import { ValueKind } from './value.js';

export class SassString {
  readonly kind: ValueKind.String = ValueKind.String;
  /** Escapes are resolved in a quoted string, and kept as written in an unquoted one. */
  readonly text: string;
  readonly quoted: boolean;

  constructor(text: string, quoted: boolean) {
    if (text.length > MAX_STRING_LENGTH) throw tooLarge('string', `${MAX_STRING_LENGTH} characters`);
    this.text = text;
    this.quoted = quoted;
  }
}
