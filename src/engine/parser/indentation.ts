// Line starts in the indented syntax. A width is a count of characters, since a file indents with only one kind.
import { Char, isNewline } from './characters.js';
import type { ParseContext } from './context.js';

/** One line feed, spaces alone, and then text. */
const USUAL_LINE_START = /\n *(?=[!-~])/y;

/** From the end of a line, the indentation of the next one that is not blank. At the end of the file it is 0. */
export function peekIndentation(p: ParseContext): number {
  if (p.peekedFrom === p.pos) return p.peekedWidth;
  const text = p.text;
  USUAL_LINE_START.lastIndex = p.pos;
  if (p.indentCharacter === Char.Space && USUAL_LINE_START.test(text)) {
    p.peekedFrom = p.pos;
    p.peekedEnd = USUAL_LINE_START.lastIndex;
    return (p.peekedWidth = p.peekedEnd - p.pos - 1);
  }
  if (!p.done && !isNewline(p.peek())) p.expected('the end of the line');
  let lineStart = p.pos;
  let end = p.pos;
  for (; end < text.length; end++) {
    const char = text.charCodeAt(end);
    if (char === Char.Space || char === Char.Tab) continue;
    if (!isNewline(char)) break;
    lineStart = end + 1;
  }
  if (end === text.length) lineStart = end;
  if (end > lineStart) checkIndentCharacters(p, lineStart, end);
  p.peekedFrom = p.pos;
  p.peekedEnd = end;
  return (p.peekedWidth = end - lineStart);
}

function checkIndentCharacters(p: ParseContext, start: number, end: number): void {
  p.indentCharacter ||= p.text.charCodeAt(start);
  for (let at = start; at < end; at++) {
    if (p.text.charCodeAt(at) === p.indentCharacter) continue;
    const [used, other] = p.indentCharacter === Char.Tab ? ['tabs', 'spaces'] : ['spaces', 'tabs'];
    p.fail(`This file is indented with ${used}, but here are ${other}. Use one kind throughout.`, start, end);
  }
}

/** Moves to the text of the next line that is not blank, and gives its indentation. */
export function nextLine(p: ParseContext): number {
  p.indentation = peekIndentation(p);
  p.pos = p.peekedEnd;
  return p.indentation;
}

export function atLineEnd(p: ParseContext): boolean {
  const { text, pos } = p;
  return pos >= text.length || isNewline(text.charCodeAt(pos));
}
