// Text as a terminal shows it: how wide it is, in what colour, and with nothing in it that the terminal would obey.

export const enum Ink {
  Bold = '1',
  Red = '31',
  Yellow = '33',
  Blue = '34',
}

export function paint(text: string, ink: Ink, color: boolean): string {
  return color && text !== '' ? `\x1b[${ink}m${text}\x1b[0m` : text;
}

/** Control characters, and those that reorder text, become CSS escapes. Tabs and line ends stay. */
export function harmless(text: string): string {
  return text.replace(/\r\n|(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (found) =>
    found === '\r\n' ? '\n' : `\\${found.charCodeAt(0).toString(16)} `,
  );
}

/** The columns that harmless text without tabs or line ends takes. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide =
    /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
  let width = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width += wide.test(character) ? 2 : 1;
  }
  return width;
}
