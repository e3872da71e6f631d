// Takes statements out of a file's text, with their lines and the silent comments that belong to them.
import type { Statement } from '../../../engine/syntax.js';
import { lineStartAt, nextLineAfter } from '../../built-in-modules.js';
import type { ProjectFile } from '../../migration.js';

export interface Range {
  start: number;
  end: number;
}

export interface Cut extends Range {
  /** The comment lines above it. */
  readonly above: readonly string[];
  /** The comment at the end of its line, with the blanks before. */
  readonly beside: string;
  readonly followsBlankLine: boolean;
}

/** With its semicolon. */
export function endOf({ text }: ProjectFile, { end }: Statement): number {
  return text[end] === ';' ? end + 1 : end;
}

/** Where the next line starts, or the text ends, if no more code follows the statement on its line. */
export function lineAfter(file: ProjectFile, statement: Statement): number | undefined {
  const { text } = file;
  const isLast = /^[ \t]*;?[ \t]*(?:\/\/.*)?$/.test(text.slice(statement.end, statement.end + 1000));
  return nextLineAfter(text, statement.end) ?? (isLast ? text.length : undefined);
}

function lineBefore(text: string, lineStart: number): Range | undefined {
  if (lineStart === 0) return undefined;
  const end = lineStart - (text.startsWith('\r\n', lineStart - 2) && lineStart > 1 ? 2 : 1);
  return { start: lineStartAt(text, end), end };
}

export function followsBlankLine(text: string, lineStart: number): boolean {
  const line = lineBefore(text, lineStart);
  return line !== undefined && text.slice(line.start, line.end).trim() === '';
}

/** A comment that heads the file stays, as it may be about the file. */
export function cutOf(file: ProjectFile, statement: Statement, takesComments: boolean): Cut {
  const { text, sheet } = file;
  const [lineStart, end] = [lineStartAt(text, statement.start), lineAfter(file, statement)];
  if (end === undefined || text.slice(lineStart, statement.start).trim() !== '') {
    const blanks = /^[ \t]*/.exec(text.slice(endOf(file, statement)))?.[0].length ?? 0;
    return {
      start: statement.start,
      end: endOf(file, statement) + blanks,
      above: [],
      beside: '',
      followsBlankLine: false,
    };
  }
  const floor = sheet.children[sheet.children.indexOf(statement) - 1]?.end ?? 0;
  let start = lineStart;
  let above: string[] = [];
  for (
    let line = lineBefore(text, start);
    takesComments && line && line.start >= floor;
    line = lineBefore(text, start)
  ) {
    const comment = text.slice(line.start, line.end).trim();
    if (!comment.startsWith('//')) break;
    above.unshift(comment);
    start = line.start;
  }
  if (start === 0) [start, above] = [lineStart, []];
  const beside = text.slice(endOf(file, statement), end).trimEnd();
  return { start, end, above, beside, followsBlankLine: followsBlankLine(text, start) };
}

/** Joins cuts that touch, and leaves no two blank lines where there was one on each side. */
export function mergeCuts(text: string, cuts: readonly Range[]): Range[] {
  const merged: Range[] = [];
  for (const { start, end } of cuts.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && text.slice(last.end, start).trim() === '') last.end = end;
    else merged.push({ start, end });
  }
  for (const range of merged) {
    if (range.start !== lineStartAt(text, range.start)) continue;
    const blankLines = /(?:[ \t]*(?:\r\n?|\n))*/y;
    blankLines.lastIndex = range.end;
    blankLines.test(text);
    if (range.start === 0 || followsBlankLine(text, range.start)) range.end = blankLines.lastIndex;
    while (range.end === text.length && followsBlankLine(text, range.start))
      range.start = (lineBefore(text, range.start) as Range).start;
  }
  return merged;
}
