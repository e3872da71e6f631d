// Line starts in the indented syntax. A width is a count of characters, since a file indents with only one kind.
import { Char, isNewline } from './characters.js';
import type { ParseContext } from './context.js';

/** From the end of a line, the indentation of the next one that is not blank. At the end of the file it is 0. */
export function peekIndentation(p: ParseContext): number {
  if (p.peekedFrom === p.pos) return p.peekedWidth;
  const text = p.text;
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
  return p.done || isNewline(p.peek());
}
