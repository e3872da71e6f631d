// The character classes of CSS. Every test takes a UTF-16 code unit, or the NaN that lies past the end of a text.

export const enum Char {
  Tab = 9,
  LineFeed = 10,
  FormFeed = 12,
  CarriageReturn = 13,
  Space = 32,
  Bang = 33,
  DoubleQuote = 34,
  Hash = 35,
  Dollar = 36,
  Percent = 37,
  Ampersand = 38,
  SingleQuote = 39,
  LeftParen = 40,
  RightParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  At = 64,
  UpperA = 65,
  UpperU = 85,
  UpperZ = 90,
  LeftBracket = 91,
  Backslash = 92,
  RightBracket = 93,
  Caret = 94,
  Underscore = 95,
  LowerA = 97,
  LowerE = 101,
  LowerF = 102,
  LowerI = 105,
  LowerN = 110,
  LowerO = 111,
  LowerU = 117,
  LowerZ = 122,
  LeftBrace = 123,
  Pipe = 124,
  RightBrace = 125,
  Tilde = 126,
  Delete = 127,
  ByteOrderMark = 0xfeff,
  Replacement = 0xfffd,
  MaxCodePoint = 0x10ffff,
}

/** Set in a lower-case ASCII letter, and clear in its capital. */
export const LOWER_CASE_BIT = 32;

export function isNewline(char: number): boolean {
  return char === Char.LineFeed || char === Char.CarriageReturn || char === Char.FormFeed;
}

export function isSpaceOrTab(char: number): boolean {
  return char === Char.Space || char === Char.Tab;
}

export function isWhitespace(char: number): boolean {
  return char === Char.Space || (char <= Char.CarriageReturn && (char === Char.Tab || isNewline(char)));
}

export function isDigit(char: number): boolean {
  return char >= Char.Zero && char <= Char.Nine;
}

export function isLetter(char: number): boolean {
  return (char >= Char.LowerA && char <= Char.LowerZ) || (char >= Char.UpperA && char <= Char.UpperZ);
}

export function isHex(char: number): boolean {
  const lower = char | LOWER_CASE_BIT;
  return isDigit(char) || (lower >= Char.LowerA && lower <= Char.LowerF);
}

export function isNameStart(char: number): boolean {
  return (
    (char >= Char.LowerA && char <= Char.LowerZ) ||
    (char >= Char.UpperA && char <= Char.UpperZ) ||
    char === Char.Underscore ||
    char > Char.Delete
  );
}

export function isName(char: number): boolean {
  return char === Char.Minus || isNameStart(char) || isDigit(char);
}

export function isQuote(char: number): boolean {
  return char === Char.DoubleQuote || char === Char.SingleQuote;
}

/** Whether a character may stand unescaped in an unquoted `url()`. */
export function isUrlCharacter(char: number): boolean {
  return (
    char === Char.Bang ||
    (char >= Char.Hash && char <= Char.Ampersand && char !== Char.Dollar) ||
    (char >= Char.Star && char !== Char.Delete)
  );
}

/** The `)`, `]` or `}` that closes an opening bracket. */
export function closerOf(opener: number): number {
  if (opener === Char.LeftParen) return Char.RightParen;
  return opener === Char.LeftBracket ? Char.RightBracket : Char.RightBrace;
}

/** `-webkit-calc` gives `calc`. A name without a vendor prefix is returned as it is. */
export function withoutVendorPrefix(name: string): string {
  if (name.charCodeAt(0) !== Char.Minus || name.charCodeAt(1) === Char.Minus) return name;
  return name.slice(name.indexOf('-', 2) + 1);
}

/** Sass does not tell `_` from `-` in the name of a member. */
export function foldUnderscores(name: string): string {
  return name.includes('_') ? name.replaceAll('_', '-') : name;
}
