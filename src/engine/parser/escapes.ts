// Between an identifier as CSS writes it and the characters that it stands for.
import { Char, isDigit, isName, isNameStart } from './characters.js';

const ESCAPE = /\\(?:([\da-f]{1,6})[ \t\n\r\f]?|([^]))/gi;

/** CSS reads an escape of any of these as U+FFFD. */
export function isInvalidCodePoint(value: number): boolean {
  return value === 0 || (value >= 0xd800 && value <= 0xdfff) || value > Char.MaxCodePoint;
}

/** The shortest way to write a code point in an identifier. */
export function identifierCharacter(value: number, startsIdentifier: boolean): string {
  if (startsIdentifier ? isNameStart(value) : isName(value)) return String.fromCodePoint(value);
  if (value < Char.Space || value === Char.Delete || isDigit(value)) return `\\${value.toString(16)} `;
  return `\\${String.fromCharCode(value)}`;
}

export function decodeEscapes(identifier: string): string {
  return identifier.replace(ESCAPE, (_, hex: string | undefined, character: string) => {
    if (hex === undefined) return character;
    const value = parseInt(hex, 16);
    return String.fromCodePoint(isInvalidCodePoint(value) ? Char.Replacement : value);
  });
}

/** The identifier that stands for `text`, with no escape that it could do without. */
export function toIdentifier(text: string): string {
  if (text === '-') return '\\2d ';
  const dashes = /^-{0,2}/.exec(text)![0];
  let identifier = dashes;
  for (let at = dashes.length; at < text.length; at++) {
    identifier += identifierCharacter(text.charCodeAt(at), at === dashes.length && dashes !== '--');
  }
  return identifier;
}

/** The same text for any two identifiers that stand for the same characters. */
export function canonicalIdentifier(identifier: string): string {
  return toIdentifier(decodeEscapes(identifier));
}
