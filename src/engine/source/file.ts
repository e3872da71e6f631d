// A stylesheet's text and places in it. Lines are worked out only when something is shown or mapped.
import { DEFAULT_LEVEL, type Level } from './language.js';

export type Syntax = 'scss' | 'indented' | 'css';

/** Zero-based. Columns count UTF-16 code units. */
export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

/** A range of a file's text. Tree nodes are spans themselves, so naming a place allocates nothing. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export class SourceFile {
  /** The canonical URL. Text given as a string may have none. */
  readonly url: string | undefined;
  readonly text: string;
  /** The language in which it is read. Every span leads here, so code always knows the level at which it is written. */
  readonly level: Level;
  private starts: number[] | undefined = undefined;

  constructor(url: string | undefined, text: string, level: Level = DEFAULT_LEVEL) {
    this.url = url;
    this.text = text;
    this.level = level;
  }

  /** The offset at which each line starts. LF, CRLF and a lone CR each end a line. */
  get lineStarts(): readonly number[] {
    return (this.starts ??= findLineStarts(this.text));
  }

  lineAt(offset: number): number {
    return lineAmong(this.lineStarts, offset);
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { offset, line, column: offset - this.lineStarts[line] };
  }

  span(start: number, end: number): Span {
    return { file: this, start, end };
  }
}

/** The line that holds `offset`, given where each starts. */
export function lineAmong(starts: readonly number[], offset: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes('\r')) {
    for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  } else {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  }
  return starts;
}

/** The place of a tree node, for what outlives the tree and must not keep it alive. */
export function placeOf({ file, start, end }: Span): Span {
  return { file, start, end };
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}
