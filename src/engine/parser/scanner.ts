// A cursor over text, with the tokens that stylesheets, selectors and queries share. It knows nothing of
// interpolation. Its errors are `TextError`s, which the owner of the text places in a file.
import { active } from '../source/active-level.js';
import { TextError } from '../source/errors.js';
import type { Level } from '../source/language.js';
import {
  Char,
  closerOf,
  isHex,
  isName,
  isNameStart,
  isNewline,
  isQuote,
  isUrlCharacter,
  isWhitespace,
  LOWER_CASE_BIT,
} from './characters.js';
import { canonicalIdentifier, identifierCharacter, isInvalidCodePoint } from './escapes.js';

/** What `//` means between tokens. In plain CSS it is an error, except inside a value, where it is two slashes. */
export const enum DoubleSlash {
  Comment,
  Text,
  Forbidden,
}

const MAX_ESCAPE_DIGITS = 6;

// Most of a parse runs before V8 has optimised it, and there one call of a sticky pattern beats a loop of bytecode.
const NAME_RUN = /[-\w\u0080-\uffff]*/y;
/** A whole identifier without escapes. */
const USUAL_NAME = /(?:-?[a-zA-Z_\u0080-\uffff]|--)[-\w\u0080-\uffff]*(?![-\w\\\u0080-\uffff])/y;
const BLANK_RUN = /[ \t\n\r\f]*/y;
const STRING_RUN = /[^"'\\\n\r\f]*/y;
const LINE_RUN = /[^\n\r\f]*/y;

/** Something should have come at this place. Whoever maps it to a file applies `placeOfMissing` there too. */
export class MissingTextError extends TextError {}

/** If only blank lines lead to `offset`, what is missing belongs at the end of the last line of text. */
export function placeOfMissing(text: string, offset: number): number {
  let place = offset;
  let before = offset - 1;
  for (; isWhitespace(text.charCodeAt(before)); before--) {
    if (isNewline(text.charCodeAt(before))) place = before;
  }
  return before < 0 ? offset : place;
}

export class Scanner {
  readonly text: string;
  readonly level: Level;
  pos: number;
  doubleSlash: DoubleSlash;

  constructor(text: string, level: Level = active.level) {
    this.text = text;
    this.level = level;
    this.pos = 0;
    this.doubleSlash = DoubleSlash.Comment;
  }

  get done(): boolean {
    return this.pos >= this.text.length;
  }

  /** The code unit at the cursor, or NaN at the end. */
  peek(): number {
    return this.text.charCodeAt(this.pos);
  }

  peekAt(offset: number): number {
    return this.text.charCodeAt(this.pos + offset);
  }

  /** The text between `start` and the cursor. */
  since(start: number): string {
    return this.text.slice(start, this.pos);
  }

  eat(char: number): boolean {
    if (this.text.charCodeAt(this.pos) !== char) return false;
    this.pos++;
    return true;
  }

  /** Moves past what a sticky pattern matches. The pattern must also match the empty text. */
  skipRun(pattern: RegExp): void {
    pattern.lastIndex = this.pos;
    if (pattern.test(this.text)) this.pos = pattern.lastIndex;
  }

  expect(char: number): void {
    if (this.text.charCodeAt(this.pos) !== char) this.expected(`"${String.fromCharCode(char)}"`);
    this.pos++;
  }

  expectDone(): void {
    if (!this.done) this.expected('nothing more');
  }

  fail(message: string, start: number = this.pos, end: number = start): never {
    throw new TextError(message, start, end);
  }

  /** Reports that `what` should have come here. */
  expected(what: string, start: number = this.pos, end: number = start): never {
    const message = `Expected ${what}, but found ${this.describeAt(start)}.`;
    if (end > start) this.fail(message, start, end);
    throw new MissingTextError(message, placeOfMissing(this.text, start));
  }

  private describeAt(offset: number): string {
    const char = this.text.codePointAt(offset);
    if (char === undefined) return 'the end of the text';
    if (isNewline(char)) return 'the end of the line';
    if (isWhitespace(char)) return 'a space';
    if (char < Char.Space || char >= Char.Delete) return `U+${char.toString(16).toUpperCase().padStart(4, '0')}`;
    if (char === Char.DoubleQuote) return `'"'`;
    return `"${/^[-\w]+/.exec(this.text.slice(offset, offset + 40))?.[0] ?? this.text[offset]}"`;
  }

  /** Skips whitespace, but no comments. */
  skipBlanks(): void {
    const text = this.text;
    let pos = this.pos;
    let char = text.charCodeAt(pos);
    while (char === Char.Space || char === Char.LineFeed || (char < Char.Space && isWhitespace(char))) {
      char = text.charCodeAt(++pos);
    }
    this.pos = pos;
  }

  /** Skips whitespace and comments, and gives the code unit that it stopped at. */
  skipSpace(): number {
    const text = this.text;
    for (;;) {
      const char = text.charCodeAt(this.pos);
      if (char > Char.Slash) return char;
      if (char === Char.Space) this.pos++;
      else if (char === Char.LineFeed || (char < Char.Space && isWhitespace(char))) this.skipRun(BLANK_RUN);
      else if (char !== Char.Slash || !this.skipComment()) return char;
    }
  }

  /** Skips a comment of either kind, if one starts here. */
  skipComment(): boolean {
    if (this.peek() !== Char.Slash) return false;
    const second = this.peekAt(1);
    if (second === Char.Star) {
      this.skipLoudComment();
      return true;
    }
    if (second !== Char.Slash || this.doubleSlash === DoubleSlash.Text) return false;
    const start = this.pos;
    this.skipLine();
    if (this.doubleSlash === DoubleSlash.Forbidden) {
      this.fail('Plain CSS has no // comments. Write /* ... */ instead.', start, this.pos);
    }
    return true;
  }

  /** Skips the `/*` at the cursor and all up to its end. */
  skipLoudComment(): void {
    const close = this.text.indexOf('*/', this.pos + 2);
    if (close < 0) this.expected('"*/" to close the comment', this.text.length);
    this.pos = close + 2;
  }

  /** Moves to the next line break. */
  skipLine(): void {
    this.skipRun(LINE_RUN);
  }

  atIdentifier(offset = 0): boolean {
    let char = this.text.charCodeAt(this.pos + offset);
    if (char === Char.Minus) {
      char = this.text.charCodeAt(this.pos + offset + 1);
      if (char === Char.Minus) return true;
    }
    return isNameStart(char) || char === Char.Backslash;
  }

  atIdentifierBody(): boolean {
    const char = this.peek();
    return isName(char) || char === Char.Backslash;
  }

  /** Reads an identifier, with its escapes in their normal form. `isValue` says that it names nothing, and is only text. */
  identifier(isValue = false): string {
    const { text, pos: start } = this;
    USUAL_NAME.lastIndex = start;
    return USUAL_NAME.test(text) ? text.slice(start, (this.pos = USUAL_NAME.lastIndex)) : this.escapedName(isValue);
  }

  private escapedName(isValue: boolean): string {
    let name = this.eat(Char.Minus) ? '-' : '';
    const char = this.peek();
    if (char === Char.Backslash) name += this.escape(true);
    else if (char !== Char.Minus && !isNameStart(char)) this.expected('a name');
    name += this.identifierBody();
    return this.level.cssEscapes && !isValue ? canonicalIdentifier(name) : name;
  }

  /** Reads any run of name characters and escapes, which may be empty. */
  identifierBody(): string {
    let name = '';
    for (;;) {
      const start = this.pos;
      this.skipRun(NAME_RUN);
      name += this.since(start);
      if (this.peek() !== Char.Backslash) return name;
      name += this.escape(false);
    }
  }

  /** Reads the letters of `word`, escaped or not, whatever follows them. Without `exactCase`, give it in lower case. */
  eatLetters(word: string, exactCase = false): boolean {
    const start = this.pos;
    if (this.text.startsWith(word, start)) {
      this.pos += word.length;
      return true;
    }
    for (let i = 0; i < word.length; i++) {
      let char = this.peek();
      if (char === Char.Backslash) char = this.escapedCodePoint();
      else this.pos++;
      if (!exactCase && char >= Char.UpperA && char <= Char.UpperZ) char |= LOWER_CASE_BIT;
      if (char !== word.charCodeAt(i)) {
        this.pos = start;
        return false;
      }
    }
    return true;
  }

  /** Reads `word` if it is the whole of the next identifier. */
  eatKeyword(word: string, exactCase = false): boolean {
    const start = this.pos;
    if (this.eatLetters(word, exactCase) && !this.atIdentifierBody()) return true;
    this.pos = start;
    return false;
  }

  expectKeyword(word: string): void {
    if (!this.eatKeyword(word)) this.expected(`"${word}"`);
  }

  /** Reads an escape in an identifier, and gives its normal form. */
  escape(startsIdentifier: boolean): string {
    const start = this.pos;
    if (start + 1 >= this.text.length) this.expected('a character to escape', start + 1);
    const value = this.escapeValue();
    if (this.level.cssEscapes && isHex(this.text.charCodeAt(start + 1)) && isInvalidCodePoint(value)) return '\uFFFD';
    if (value > Char.MaxCodePoint) this.fail('This escape is past U+10FFFF, the last code point.', start, this.pos);
    return identifierCharacter(value, startsIdentifier);
  }

  /** What was read since `start` in text that is passed through, given its `normal` form. */
  passedThrough(normal: string, start: number): string {
    return this.level.cssEscapes ? this.since(start) : normal;
  }

  /** Reads an escape in a string, and gives the code point that it stands for. */
  escapedCodePoint(): number {
    if (this.pos + 1 >= this.text.length) {
      this.pos++;
      return Char.Replacement;
    }
    const numeric = isHex(this.peekAt(1));
    const value = this.escapeValue();
    const invalid = isInvalidCodePoint(value) || (value === Char.MaxCodePoint && !this.level.cssEscapes);
    return numeric && invalid ? Char.Replacement : value;
  }

  private escapeValue(): number {
    const start = ++this.pos;
    const first = this.peek();
    if (isNewline(first)) this.expected('a character to escape');
    this.pos++;
    if (!isHex(first)) return first;
    while (this.pos - start < MAX_ESCAPE_DIGITS && isHex(this.peek())) this.pos++;
    const value = parseInt(this.since(start), 16);
    if (isWhitespace(this.peek())) this.pos++;
    return value;
  }

  /** Reads a quoted string, and gives its contents with the escapes resolved. */
  string(): string {
    const quote = this.peek();
    if (!isQuote(quote)) this.expected('a quoted string');
    let contents = '';
    let start = ++this.pos;
    this.skipRun(STRING_RUN);
    for (let char = this.peek(); char !== quote; char = this.peek()) {
      if (this.done || isNewline(char)) this.expected(`${String.fromCharCode(quote)} to close the string`);
      if (char === Char.Backslash) {
        contents += this.since(start);
        if (isNewline(this.peekAt(1))) this.pos += 2;
        else contents += String.fromCodePoint(this.escapedCodePoint());
        start = this.pos;
      } else this.pos++;
    }
    return contents + this.text.slice(start, this.pos++);
  }

  /** Reads any balanced tokens up to a `;` or a closing bracket, with runs of whitespace collapsed. */
  declarationValue(allowEmpty = false): string {
    const closers: number[] = [];
    let value = '';
    let afterNewline = false;
    while (!this.done) {
      const start = this.pos;
      const char = this.peek();
      if (isNewline(char)) {
        if (!isNewline(this.peekAt(-1))) value += '\n';
        this.pos++;
        afterNewline = true;
        continue;
      }
      if (isWhitespace(char)) {
        if (afterNewline || !isWhitespace(this.peekAt(1))) value += ' ';
        this.pos++;
        continue;
      }
      afterNewline = false;
      if (this.atIdentifier()) {
        const url = char === Char.Backslash ? undefined : this.unquotedUrl();
        value += url ?? this.passedThrough(char === Char.Backslash ? this.escape(true) : this.identifier(), start);
        continue;
      }
      if (isQuote(char)) this.string();
      else if (char === Char.Slash && this.peekAt(1) === Char.Star) this.skipLoudComment();
      else if (char === Char.RightParen || char === Char.RightBracket || char === Char.RightBrace) {
        const closer = closers.pop();
        if (closer === undefined) break;
        this.expect(closer);
      } else if (char === Char.Semicolon && closers.length === 0) break;
      else {
        if (char === Char.LeftParen || char === Char.LeftBracket || char === Char.LeftBrace) {
          closers.push(closerOf(char));
        }
        this.pos++;
      }
      value += this.since(start);
    }
    if (closers.length > 0) this.expect(closers[closers.length - 1]);
    if (!allowEmpty && value === '') this.expected('a value');
    return value;
  }

  private unquotedUrl(): string | undefined {
    const start = this.pos;
    if (this.eatKeyword('url') && this.eat(Char.LeftParen)) {
      this.skipSpace();
      let url = 'url(';
      for (let char = this.peek(); isUrlCharacter(char); char = this.peek()) {
        url += char === Char.Backslash ? this.escape(false) : this.text[this.pos++];
      }
      if (isWhitespace(this.peek())) this.skipSpace();
      if (this.eat(Char.RightParen)) return `${url})`;
    }
    this.pos = start;
    return undefined;
  }
}
