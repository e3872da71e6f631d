// Sequences of statements: between braces, below a line in the indented syntax, or a whole file.
import { assignment } from './assignments.js';
import { Char, isNewline, isSpaceOrTab } from './characters.js';
import { indentedLoudComment, loudComment, skipIndentedSilentComment } from './comments.js';
import type { ParseContext, StatementParser } from './context.js';
import { nextLine, peekIndentation } from './indentation.js';
import { appended } from './small-lists.js';
import type { Block, Statement } from '../ast/statements.js';

/** A statement at the top level may leave no node. */
type OptionalParser = (p: ParseContext) => Statement | undefined;

// Half of a documented library is `//` lines and blanks, and one match skips a whole run of them.
const SCSS_GAP = /[ \t\n\r\f;]*(?:\/\/[^\n\r\f]*[ \t\n\r\f;]*){0,200}/y;
const CSS_GAP = /[ \t\n\r\f;]*/y;

/** Reads a block, with the `Within` flags of `within` added inside it. It stops just after the block's end. */
export function block(p: ParseContext, child: StatementParser, within: number): Block {
  const outer = p.within;
  p.within |= within;
  p.descend();
  const children = p.indented ? indentedLines(p, child) : betweenBraces(p, child);
  p.depth--;
  p.within = outer;
  return children ?? [];
}

export function topLevel(p: ParseContext, child: OptionalParser): Block {
  let children: Statement[] | undefined;
  if (p.indented) {
    if (isSpaceOrTab(p.peek())) {
      p.skipInlineBlanks();
      p.fail('The first line has nothing to be nested in. Remove its indentation.', 0, p.pos);
    }
    for (; !p.done; nextLine(p)) if (!isNewline(p.peek())) children = addStatement(p, child, children);
  } else {
    const gap = p.plainCss ? CSS_GAP : SCSS_GAP;
    for (p.skipRun(gap); !p.done; p.skipRun(gap)) children = addStatement(p, child, children);
  }
  return children ?? [];
}

function betweenBraces(p: ParseContext, child: StatementParser): Statement[] | undefined {
  const gap = p.plainCss ? CSS_GAP : SCSS_GAP;
  const { text } = p;
  let children: Statement[] | undefined;
  p.expect(Char.LeftBrace);
  for (;;) {
    gap.lastIndex = p.pos;
    gap.test(text);
    const char = text.charCodeAt((p.pos = gap.lastIndex));
    if (char === Char.RightBrace) break;
    children = addStatement(p, child, children, char);
  }
  p.pos++;
  return children;
}

function indentedLines(p: ParseContext, child: StatementParser): Statement[] | undefined {
  let children: Statement[] | undefined;
  const { indentation: parent, pos: start } = p;
  const expected = peekIndentation(p);
  while (peekIndentation(p) > parent) {
    const width = nextLine(p);
    if (width !== expected) {
      p.fail(`This line is indented by ${width}, but the others in its block by ${expected}.`, p.pos - width, p.pos);
    }
    children = addStatement(p, child, children);
  }
  p.layout?.pieces.push({ kind: 'block', start, end: p.pos, indentation: parent });
  return children;
}

function addStatement(
  p: ParseContext,
  child: OptionalParser,
  children: Statement[] | undefined,
  char: number = p.text.charCodeAt(p.pos),
): Statement[] | undefined {
  const start = p.pos;
  let node: Statement | undefined;
  if (char === Char.Dollar) node = assignment(p, undefined, start);
  else if (char !== Char.Slash) node = child(p);
  else if (p.peekAt(1) === Char.Star) node = p.indented ? indentedLoudComment(p) : loudComment(p);
  else if (p.peekAt(1) !== Char.Slash) node = child(p);
  else if (p.indented) skipIndentedSilentComment(p);
  else p.skipComment();
  p.layout?.pieces.push({ kind: 'statement', start, end: p.pos, node });
  return node === undefined ? children : appended(children, node);
}
