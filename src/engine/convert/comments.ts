// Comments of the indented syntax, which end with their indentation, rewritten with the delimiters that SCSS needs.
import { textOf } from '../source/file.js';
import type { Comment } from '../ast/statements.js';

/** Turns each line after the first into a `//` comment at the `margin`, unless it is blank or already is one. */
export function commentOutLaterLines(text: string, margin: string): string {
  return text.replace(
    /([\n\r\f])([ \t]*)(?=([^ \t\n\r\f].?))/g,
    (all, lineBreak: string, indent: string, first: string) =>
      first === '//' ? all : `${lineBreak}${margin}//${indent.slice(margin.length)}`,
  );
}

/**
 * A loud comment as it is printed, with its holes as they were written. Its later lines start with a space, and
 * the rest of the `margin` goes before that: the printer then strips what it stripped from the original.
 */
export function loudCommentText(comment: Comment, margin: string, lineBreak: string): string {
  const indent = lineBreak + margin.slice(1);
  return comment.text.parts
    .map((part) => (typeof part === 'string' ? part.replaceAll('\n', indent) : textOf(part)))
    .join('');
}

/** Comments after a closed loud comment are not printed. They stay that way if they are silent. */
export function silenced(text: string, margin: string): string {
  return commentOutLaterLines(text.replace(/^[ \t]*(?=\/\*)/, ' // '), margin);
}
