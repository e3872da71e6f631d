// The `ascii` option: writes each character that is not ASCII as a CSS escape. It works on the finished text, so the
// printer's hot paths know nothing of it.

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
/** A backslash takes the next character with it, so that the `é` of `\\é` is not taken for an escaped one. */
const ESCAPE_OR_NOT_ASCII = /\\\\|\\?[^\0-\x7f]/gu;
/** These would be read as part of an escape that stands before them. */
const CONTINUES_ESCAPE = /[\da-f\s]/i;

/** From this column of a line on, the text has moved right by this much in all. */
interface Shift {
  readonly column: number;
  readonly by: number;
}

function escapeLine(line: string, shifts: Shift[]): string {
  let by = 0;
  return line.replace(ESCAPE_OR_NOT_ASCII, (found: string, at: number) => {
    if (found === '\\\\') return found;
    const column = at + found.length;
    const code = found.codePointAt(found.startsWith('\\') ? 1 : 0) as number;
    const escape = `\\${code.toString(16)}${CONTINUES_ESCAPE.test(line[column] ?? '\n') ? ' ' : ''}`;
    shifts.push({ column, by: (by += escape.length - found.length) });
    return escape;
  });
}

/** Of a number that is not negative, in the variable-length form of source maps. */
function encodeNumber(value: number): string {
  let digits = '';
  for (let rest = value * 2; digits === '' || rest > 0; rest >>>= 5)
    digits += BASE64[(rest & 31) | (rest > 31 ? 32 : 0)];
  return digits;
}

/** A segment starts with its column, relative to the segment before. Nothing else in it changes. */
function shiftSegments(line: string, shifts: readonly Shift[]): string {
  let column = 0;
  let shifted = 0;
  let next = 0;
  const segments = line.split(',').map((segment) => {
    let length = 0;
    let value = 0;
    for (let digit = 32; digit & 32; length++)
      value += ((digit = BASE64.indexOf(segment[length])) & 31) << (5 * length);
    column += value >>> 1;
    while (next < shifts.length && shifts[next].column <= column) next++;
    const before = shifted;
    shifted = column + (shifts[next - 1]?.by ?? 0);
    return encodeNumber(shifted - before) + segment.slice(length);
  });
  return segments.join(',');
}

/** Gives the CSS in ASCII, and its mappings with their columns moved to match. */
export function toAscii(css: string, mappings: string, linefeed: string): { css: string; mappings: string } {
  const mapped = mappings.split(';');
  const lines = css.split(linefeed).map((line, index) => {
    const shifts: Shift[] = [];
    const escaped = escapeLine(line, shifts);
    if (shifts.length > 0 && mapped[index]) mapped[index] = shiftSegments(mapped[index], shifts);
    return escaped;
  });
  return { css: lines.join(linefeed), mappings: mapped.join(';') };
}
