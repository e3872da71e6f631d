// Where a statement stops: at `;`, `{` or `}` in SCSS, and at the end of its line in the indented syntax.
import { Char } from './characters.js';
import type { ParseContext } from './context.js';
import { atLineEnd, peekIndentation } from './indentation.js';

export function atStatementEnd(p: ParseContext): boolean {
  if (p.indented) return atLineEnd(p);
  const char = p.peek();
  return char === Char.Semicolon || char === Char.RightBrace || char === Char.LeftBrace || p.done;
}

export function atBlock(p: ParseContext): boolean {
  if (p.indented) return atLineEnd(p) && peekIndentation(p) > p.indentation;
  return p.text.charCodeAt(p.pos) === Char.LeftBrace;
}

/**
 * Checks that a statement without a block stops here, and gives the end of its span: its `;` if it has one, else
 * `contentEnd`. In SCSS the `;` is left for the enclosing block to skip.
 */
export function endStatement(p: ParseContext, contentEnd: number): number {
  if (p.indented) {
    endLine(p);
    return contentEnd;
  }
  if (p.text.charCodeAt(p.pos) === Char.Semicolon) return p.pos;
  p.skipBlanks();
  if (p.peek() === Char.Semicolon) return p.pos;
  if (p.peek() !== Char.RightBrace && !p.done) p.expected('";"');
  return contentEnd;
}

function endLine(p: ParseContext): void {
  const semicolon = p.pos;
  if (p.eat(Char.Semicolon)) {
    p.skipInlineSpace();
    p.layout?.semicolons.set(p.pos, semicolon);
    if (!atLineEnd(p)) p.fail('The indented syntax takes one statement a line. Move this to a line of its own.');
  }
  if (peekIndentation(p) > p.indentation) {
    p.fail('This line is indented below a statement that takes no block. Line it up with that one.', p.peekedEnd);
  }
}
