// Draws the source lines that a diagnostic points at, with each span underlined. However large a span or a line is,
// the drawing stays small.
import type { Excerpt } from './diagnostic.js';
import { displayWidth, harmless, Ink, paint } from './terminal-text.js';

export interface RenderOptions {
  readonly color: boolean;
  readonly unicode: boolean;
  readonly displayUrl: (url: string | undefined) => string;
}

/** A longer line, as in minified CSS, is cut to this many characters around its span. */
const MAX_LINE_LENGTH = 160;

/** Characters kept before the span in a line that is cut. */
const LEAD_IN = 40;

/** Of a span with many lines, this many are shown at its start and at its end. */
const EDGE_LINES = 3;

const TAB = '    ';

const UNICODE = { top: '╷', side: '│', bottom: '╵', firstFile: '┌──>', nextFile: '├──>', note: '━', cut: '…' };
const ASCII = { top: ',', side: '|', bottom: "'", firstFile: ',-->', nextFile: '|-->', note: '=', cut: '...' };

/** The part of a span that lies in one line. */
interface Mark {
  readonly line: number;
  readonly text: string;
  readonly from: number;
  readonly to: number;
  readonly isMain: boolean;
  readonly label: string | undefined;
}

function marksOf({ start, end, context, label }: Excerpt, isMain: boolean): Mark[] {
  const lines = context.split(/\r\n?|\n/);
  const endsAtLineStart = end.column === 0 && end.line > start.line;
  const count = Math.min(lines.length, end.line - start.line + (endsAtLineStart ? 0 : 1));
  const marks: Mark[] = [];
  for (let i = 0; i < count; i++) {
    if (i === EDGE_LINES && count > 2 * EDGE_LINES + 1) i = count - EDGE_LINES;
    const text = lines[i];
    const line = start.line + i;
    const to = Math.min(line === end.line ? end.column : text.trimEnd().length, text.length);
    const from = Math.min(i === 0 ? start.column : Math.min(text.length - text.trimStart().length, to), text.length);
    marks.push({ line, text, from, to: Math.max(from, to), isMain, label: i === count - 1 ? label : undefined });
  }
  return marks;
}

function visible(text: string): string {
  return harmless(text.replace(/\p{Surrogate}/gu, '')).replaceAll('\t', TAB);
}

/** The line before, in and after a mark, as it is shown. */
function partsOf({ text, from, to }: Mark, cut: string): [string, string, string] {
  const first = text.length > MAX_LINE_LENGTH ? Math.max(0, from - LEAD_IN) : 0;
  const last = first + MAX_LINE_LENGTH;
  return [
    (first > 0 ? cut : '') + visible(text.slice(first, from)),
    visible(text.slice(from, Math.min(to, last))),
    visible(text.slice(to, last)) + (last < text.length ? cut : ''),
  ];
}

function drawMarks(marks: readonly Mark[], width: number, { color, unicode }: RenderOptions): string[] {
  const glyphs = unicode ? UNICODE : ASCII;
  const gutter = (text: string): string => paint(`${text.padEnd(width)} ${glyphs.side}`, Ink.Blue, color);
  const rows: string[] = [];
  let previous: Mark | undefined;
  let shown = '';
  for (const mark of marks) {
    const [before, inside, after] = partsOf(mark, glyphs.cut);
    const ink = mark.isMain ? Ink.Red : Ink.Blue;
    if (previous !== undefined && mark.line > previous.line + 1) rows.push(paint(glyphs.cut, Ink.Blue, color));
    if (previous?.line !== mark.line || shown !== before + inside + after) {
      rows.push(`${gutter(String(mark.line + 1))} ${before}${paint(inside, ink, color)}${after}`);
    }
    const isBlankRemainder = inside === '' && previous?.line === mark.line - 1 && mark.text.trim() === '';
    if (!isBlankRemainder || mark.label !== undefined) {
      const underline = (mark.isMain ? '^' : glyphs.note).repeat(Math.max(1, displayWidth(inside)));
      const label = mark.label === undefined ? '' : ` ${harmless(mark.label)}`;
      rows.push(`${gutter('')} ${' '.repeat(displayWidth(before))}${paint(underline + label, ink, color)}`);
    }
    previous = mark;
    shown = before + inside + after;
  }
  return rows;
}

export function renderExcerpts(main: Excerpt, notes: readonly Excerpt[], options: RenderOptions): string {
  const glyphs = options.unicode ? UNICODE : ASCII;
  const files = new Map<string | undefined, Mark[]>();
  let width = 1;
  for (const excerpt of [main, ...notes]) {
    const marks = marksOf(excerpt, excerpt === main);
    files.set(excerpt.url, [...(files.get(excerpt.url) ?? []), ...marks]);
    width = Math.max(width, String(marks[marks.length - 1].line + 1).length);
  }

  const edge = (glyph: string): string => paint(`${' '.repeat(width)} ${glyph}`, Ink.Blue, options.color);
  const rows = files.size === 1 ? [edge(glyphs.top)] : [];
  for (const [url, marks] of files) {
    if (files.size > 1) {
      rows.push(`${edge(rows.length === 0 ? glyphs.firstFile : glyphs.nextFile)} ${harmless(options.displayUrl(url))}`);
    }
    marks.sort((a, b) => a.line - b.line);
    rows.push(...drawMarks(marks, width, options));
  }
  rows.push(edge(glyphs.bottom));
  return rows.join('\n');
}
