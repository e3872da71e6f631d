// Rewrites the indented syntax as SCSS. It edits the text, and does not print a tree, so that the author's layout,
// spelling and comments all survive: it adds braces and semicolons, and spells out the shorthands.
import { SourceFile } from '../source/file.js';
import { Char, isQuote, isSpaceOrTab } from '../parser/characters.js';
import type { Layout } from '../parser/context.js';
import { quotedUrl } from '../parser/import-rule.js';
import { parseLayout } from '../parser/parse.js';
import { type ImportRule, type Statement, StatementKind } from '../ast/statements.js';
import { commentOutLaterLines, loudCommentText, silenced } from './comments.js';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

interface Conversion {
  readonly source: string;
  readonly layout: Layout;
  readonly lineBreak: string;
  /** Those that start at one place are applied in this order. */
  readonly edits: Edit[];
}

const INDENTED_EXTENSION = /(?<!\.s[ac]ss|\.css)\.sass$/;
const ELSE_LINE = /\s*[\n\r\f]([ \t]*)@else(?![-\w])/iy;

/** Throws a `SassError`, which names `url`, if `text` is not valid in the indented syntax. */
export function toScss(text: string, url?: string): string {
  const layout = parseLayout(new SourceFile(url, text));
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const conversion: Conversion = { source: text, layout, lineBreak, edits: [] };
  let lastBlockEnd = -1;
  for (const piece of layout.pieces) {
    if (piece.kind === 'block') {
      addBraces(conversion, piece.start, piece.end, piece.indentation);
      lastBlockEnd = piece.end;
    } else if (text.startsWith('//', piece.start) || piece.node?.kind === StatementKind.Comment) {
      rewriteComment(conversion, piece.node, piece.start, piece.end);
    } else {
      spellOut(conversion, piece.node, piece.start);
      if (lastBlockEnd !== piece.end) addSemicolon(conversion, piece.end);
    }
  }
  return applyEdits(text, conversion.edits);
}

function applyEdits(source: string, edits: Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start)) {
    result += source.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + source.slice(copied);
}

function insert({ edits }: Conversion, at: number, text: string): void {
  edits.push({ start: at, end: at, text });
}

/** Where the spaces and tabs that end at `offset` start. */
function blanksStart(source: string, offset: number): number {
  let start = offset;
  while (isSpaceOrTab(source.charCodeAt(start - 1)) && source.charCodeAt(start - 2) !== Char.Backslash) start--;
  return start;
}

/** Adds punctuation after the code of a line: before a trailing comment, or else in place of trailing blanks. */
function punctuate(conversion: Conversion, lineEnd: number, text: string): void {
  const comment = conversion.layout.trailingComments.get(lineEnd);
  const start = blanksStart(conversion.source, comment ?? lineEnd);
  conversion.edits.push({ start, end: comment === undefined ? lineEnd : start, text });
}

function addBraces(conversion: Conversion, start: number, end: number, indentation: number): void {
  if (start === end) return punctuate(conversion, start, ' {}');
  const { source, lineBreak, edits } = conversion;
  const indentCharacter = /[ \t](?=[^ \t\n\r\f])/.exec(source.slice(start, end))?.[0] ?? ' ';
  punctuate(conversion, start, ' {');
  insert(conversion, end, `${lineBreak}${indentCharacter.repeat(indentation)}}`);
  ELSE_LINE.lastIndex = end;
  const elseLine = ELSE_LINE.exec(source);
  if (elseLine?.[1].length === indentation) edits.push({ start: end, end: end + elseLine[0].length, text: ' @else' });
}

function addSemicolon(conversion: Conversion, lineEnd: number): void {
  const written = conversion.layout.semicolons.get(lineEnd);
  if (written !== undefined) {
    // SCSS would print a loud comment that follows the `;`, so the `;` moves behind it.
    if (!/^;[ \t]*\/\*/.test(conversion.source.slice(written, lineEnd))) return;
    conversion.edits.push({ start: written, end: written + 1, text: '' });
  }
  punctuate(conversion, lineEnd, ';');
}

/** Replaces `=`, `+`, the `\` that marks a selector, and URLs that SCSS would read otherwise. */
function spellOut({ source, edits }: Conversion, node: Statement | undefined, start: number): void {
  const first = source.charCodeAt(start);
  if (node?.kind === StatementKind.Import) rewriteImports(source, node, edits);
  else if (node?.kind === StatementKind.Use || node?.kind === StatementKind.Forward) {
    dropExtension(source, source.indexOf(node.url, start), node.url, edits);
  } else if (first === Char.Backslash) edits.push({ start, end: start + 1, text: '' });
  else if (first === Char.Plus && node?.kind === StatementKind.Include) {
    edits.push({ start, end: start + 1, text: '@include ' });
  } else if (first === Char.Equals) {
    edits.push({ start, end: start + 1, text: isSpaceOrTab(source.charCodeAt(start + 1)) ? '@mixin' : '@mixin ' });
  }
}

function rewriteImports(source: string, rule: ImportRule, edits: Edit[]): void {
  for (const target of rule.imports) {
    const { start } = target;
    const written = source.slice(start, blanksStart(source, target.end));
    if (isQuote(written.charCodeAt(0))) {
      if (target.kind === 'sass') dropExtension(source, start + 1, target.url, edits);
    } else if (!/^url\(/i.test(written)) {
      const url = target.kind === 'sass' ? written.replace(INDENTED_EXTENSION, '') : written;
      edits.push({ start, end: start + written.length, text: quotedUrl(url) });
    }
  }
}

/** Without `.sass`, a URL finds its file whether or not that is converted too. */
function dropExtension(source: string, urlStart: number, url: string, edits: Edit[]): void {
  if (urlStart < 0 || !source.startsWith(url, urlStart) || !INDENTED_EXTENSION.test(url)) return;
  const end = urlStart + url.length;
  edits.push({ start: end - '.sass'.length, end, text: '' });
}

function rewriteComment(conversion: Conversion, node: Statement | undefined, start: number, end: number): void {
  const { source, lineBreak, edits } = conversion;
  const margin = source.slice(blanksStart(source, start), start);
  const text =
    node?.kind === StatementKind.Comment
      ? loudCommentText(node, margin, lineBreak) + silenced(source.slice(node.end, end), margin)
      : commentOutLaterLines(source.slice(start, end), margin);
  edits.push({ start, end, text });
}
