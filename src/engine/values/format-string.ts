// The text of a string as CSS: which quotes it gets, and which characters are escaped.

const NEEDS_CARE_IN_QUOTES = /[^ !#-[\]-~]/;
const NEEDS_CARE_UNQUOTED = /[\n\udb80-\udbff\ue000-\uf8ff]/;

const TAB = 0x09;
const SPACE = 0x20;
const BACKSLASH = 0x5c;
const DELETE = 0x7f;

/** In double quotes, unless single ones would spare an escape. */
export function formatQuoted(text: string, compressed: boolean): string {
  if (!NEEDS_CARE_IN_QUOTES.test(text)) return `"${text}"`;
  const quote = text.includes('"') && !text.includes("'") ? "'" : '"';
  const quoteCode = quote.charCodeAt(0);
  let result = quote;
  let copied = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === quoteCode || code === BACKSLASH) {
      result += `${text.slice(copied, i)}\\`;
      copied = i;
    } else if ((code < SPACE && code !== TAB) || code === DELETE || (!compressed && startsPrivateUse(code))) {
      const point = text.codePointAt(i) ?? code;
      result += text.slice(copied, i);
      copied = i + (point === code ? 1 : 2);
      result += hexEscape(point, text.charAt(copied));
    }
  }
  return result + text.slice(copied) + quote;
}

/** A line break, with the indentation after it, becomes one space. */
export function formatUnquoted(text: string, compressed: boolean): string {
  if (!NEEDS_CARE_UNQUOTED.test(text)) return text;
  return (compressed ? text : escapePrivateUse(text)).replace(/\n */g, ' ');
}

function escapePrivateUse(text: string): string {
  return text.replace(/[\ue000-\uf8ff\u{f0000}-\u{10ffff}]/gu, (character: string, at: number) =>
    hexEscape(character.codePointAt(0) ?? 0, text.charAt(at + character.length)),
  );
}

/** Characters for private use, such as those of icon fonts, have no glyph that a reader of the CSS would know. */
function startsPrivateUse(code: number): boolean {
  return (code >= 0xe000 && code <= 0xf8ff) || (code >= 0xdb80 && code <= 0xdbff);
}

/** A space ends the escape if the `next` character would otherwise be read as part of it. */
function hexEscape(point: number, next: string): string {
  return `\\${point.toString(16)}${/[0-9a-fA-F \t]/.test(next) ? ' ' : ''}`;
}
