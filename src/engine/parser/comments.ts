// Comments that stand as statements. In the indented syntax a comment also takes in the lines indented below it.
import { Char, isNewline } from './characters.js';
import type { ParseContext } from './context.js';
import type { Interpolation } from '../ast/expressions.js';
import { atLineEnd, nextLine, peekIndentation } from './indentation.js';
import { atHole, hole, InterpolationBuilder } from './interpolation.js';
import { type Comment, StatementKind } from '../ast/statements.js';

/** Stars that close nothing are part of a run, up to a bound that keeps the pattern's stack small. */
const COMMENT_RUN = /[^*#\r\f]*(?:\*(?!\/)[^*#\r\f]*){0,200}/y;
const COMMENT_LINE_RUN = /[^*#\n\r\f]*/y;
/** What starts each later line of an indented comment in the output. */
const MARGIN = ' * ';

function commentOf(text: Interpolation): Comment {
  return { kind: StatementKind.Comment, file: text.file, start: text.start, end: text.end, text };
}

export function loudComment(p: ParseContext): Comment {
  const start = p.pos;
  const builder = new InterpolationBuilder();
  builder.text = '/*';
  p.pos += 2;
  while (!addCommentText(p, builder, COMMENT_RUN)) {
    if (p.done) p.expected('"*/" to close the comment');
    // A CR or a form feed. Each kind of line break becomes LF.
    if (!p.text.startsWith('\r\n', p.pos)) builder.text += '\n';
    p.pos++;
  }
  return commentOf(builder.finish(p, start));
}

/** Adds text and holes up to a line break that `run` leaves out. Tells whether it read the closing delimiter. */
function addCommentText(p: ParseContext, builder: InterpolationBuilder, run: RegExp): boolean {
  let from = p.pos;
  for (;;) {
    p.skipRun(run);
    const closed = p.peek() === Char.Star && p.peekAt(1) === Char.Slash;
    if (closed) p.pos += 2;
    if (closed || atLineEnd(p)) {
      builder.text += p.since(from);
      return closed;
    }
    if (atHole(p)) {
      builder.text += p.since(from);
      builder.addHole(hole(p));
      from = p.pos;
    } else p.pos++;
  }
}

export function skipIndentedSilentComment(p: ParseContext): void {
  const indentation = p.indentation;
  for (p.skipLine(); peekIndentation(p) > indentation; p.skipLine()) nextLine(p);
}

export function indentedLoudComment(p: ParseContext): Comment {
  const { indentation, pos: start } = p;
  const builder = new InterpolationBuilder();
  p.pos += 2;
  p.skipInlineBlanks();
  if (isNewline(p.peek())) {
    nextLine(p);
    builder.text = '/* ';
  } else builder.text = p.since(start);
  for (;;) {
    builder.text += ' '.repeat(Math.max(0, p.indentation - indentation - MARGIN.length));
    if (addCommentText(p, builder, COMMENT_LINE_RUN)) {
      const comment = commentOf(builder.finish(p, start));
      skipAfterClose(p, indentation);
      return comment;
    }
    if (peekIndentation(p) <= indentation) break;
    const lineEnd = p.pos;
    nextLine(p);
    builder.text += `${'\n *'.repeat(countEmptyLines(p, lineEnd))}\n${MARGIN}`;
  }
  builder.text += ' */';
  return commentOf(builder.finish(p, start));
}

/** The lines with nothing at all on them that directly follow a line's end. */
function countEmptyLines(p: ParseContext, lineEnd: number): number {
  let breaks = 0;
  for (let at = lineEnd; isNewline(p.text.charCodeAt(at)); at++) {
    if (!p.text.startsWith('\r\n', at)) breaks++;
  }
  return breaks - 1;
}

/** Only more comments may follow a closed comment, on its line or indented below it. */
function skipAfterClose(p: ParseContext, indentation: number): void {
  for (p.skipInlineSpace(); atLineEnd(p); p.skipInlineSpace()) {
    if (peekIndentation(p) <= indentation) return;
    nextLine(p);
  }
  const start = p.pos;
  p.skipLine();
  p.fail('This text comes after the "*/" that ends its comment. Move it inside, or to a new statement.', start, p.pos);
}
