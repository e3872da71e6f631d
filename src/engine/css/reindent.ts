// Comments and custom properties keep the line breaks of their source. These move such text to its new indentation.
import type { Span } from '../source/file.js';

const SPACE = 0x20;
const TAB = 0x09;

/** Undefined for a blank line. */
function indentationOf(line: string): number | undefined {
  for (let i = 0; i < line.length; i++) {
    const code = line.charCodeAt(i);
    if (code !== SPACE && code !== TAB) return i;
  }
  return undefined;
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\n\r\f'.includes(text[end - 1])) end--;
  // White space after a backslash is an escape.
  return text.slice(0, text[end - 1] === '\\' ? end + 1 : end);
}

/**
 * Gives the later lines of `text` the indentation `indent` in place of what they share, which counts for no more than
 * the column at which `origin` starts. Blank lines at the end become one space.
 */
export function reindent(text: string, origin: Span, indent: string): string {
  if (!text.includes('\n')) return text;
  const lines = text.split('\n');
  let shared = origin.file.positionAt(origin.start).column;
  let last = 0;
  for (let i = 1; i < lines.length; i++) {
    const width = indentationOf(lines[i]);
    if (width === undefined) {
      lines[i] = '';
    } else {
      shared = Math.min(shared, width);
      last = i;
    }
  }
  if (last === 0) return `${trimEnd(text)} `;

  let result = lines[0];
  for (let i = 1; i <= last; i++) result += lines[i] === '' ? '\n' : `\n${indent}${lines[i].slice(shared)}`;
  return last < lines.length - 1 ? `${result} ` : result;
}

/** Each line break, with the white space after it, becomes one space. */
export function foldLines(text: string): string {
  return text.includes('\n') ? text.replace(/\n[ \t\n\r\f]*/g, ' ') : text;
}

/** A comment on one line, without the stars that started its lines. */
export function foldComment(text: string): string {
  return text.replace(/\n(?:[ \t\n]|\*(?!\/))*/g, ' ');
}
