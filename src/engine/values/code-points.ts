// Sass counts a string in code points and JavaScript in UTF-16 units. They differ only where there are surrogates.

/** V8 answers this at once, without a scan, for a string that it stores as one byte a character. */
const SURROGATE = /[\ud800-\udbff]/;

function widthAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}

/** How many code points lie before the offset `end`. */
export function countCodePoints(text: string, end: number = text.length): number {
  if (!SURROGATE.test(text)) return end;
  let count = 0;
  for (let offset = 0; offset < end; offset += widthAt(text, offset)) count++;
  return count;
}

/** The offset that follows the first `count` code points. `length` is how many there are in all. */
export function offsetAfter(text: string, count: number, length: number): number {
  if (length === text.length) return count;
  let offset = 0;
  for (let i = 0; i < count; i++) offset += widthAt(text, offset);
  return offset;
}
