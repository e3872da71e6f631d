// Collects CSS in pieces of a few kilobytes, and knows the line and column that it has reached. Each piece is joined
// into one string early, while its parts are cheap to collect, and holds the state that a later print continues from.
import type { SourceFile, Span } from '../source/file.js';
import { FIRST_MAPPING_STATE, type MappingState, MappingWriter } from './mappings.js';

export interface Piece {
  readonly css: string;
  readonly isAscii: boolean;
  readonly mappings: string;
  /** Where it ends. */
  readonly line: number;
  readonly column: number;
  readonly mappingState: MappingState | undefined;
}

export class CssWriter {
  /** The piece being written. Text with no line end in it may be added directly. */
  text = '';
  private readonly map: MappingWriter | undefined;
  private readonly linefeed: string;
  private line: number;
  /** The offset in `text` at which the current line starts. Negative if that is in an earlier piece. */
  private lineStart: number;

  /** `after` and `sources` come from the print that this one continues. */
  constructor(sourceMap: boolean, linefeed: string, after?: Piece, sources?: readonly SourceFile[]) {
    this.map = sourceMap ? new MappingWriter(after?.mappingState, sources) : undefined;
    this.linefeed = linefeed;
    this.line = after?.line ?? 0;
    this.lineStart = 0 - (after?.column ?? 0);
  }

  get sources(): readonly SourceFile[] {
    return this.map?.sources ?? [];
  }

  /** What comes next came from `span`. */
  mark(span: Span): void {
    this.map?.add(span.file, span.start, this.line, this.text.length - this.lineStart, false);
  }

  /** Writes text with no line end in it, which came from this place. */
  writeFrom(file: SourceFile, offset: number, text: string): void {
    this.map?.add(file, offset, this.line, this.text.length - this.lineStart, text !== '');
    this.text += text;
  }

  /** The same as `writeFrom` for `name`, which is not empty, and then for `value`. One call is measurably quicker. */
  writePair(name: string, from: Span, value: string, valueFile: SourceFile, valueOffset: number): void {
    const { text, map, line } = this;
    this.text = text + name + value;
    if (map === undefined) return;
    const column = text.length - this.lineStart;
    map.add(from.file, from.start, line, column, true);
    map.addValue(valueFile, valueOffset, line, column + name.length, value !== '');
  }

  /** `lineBreak` is a line feed and any indentation. */
  newline(lineBreak = '\n'): void {
    const { text } = this;
    const { length } = text;
    this.map?.endLine(this.line++, length - this.lineStart, false);
    this.text = text + lineBreak;
    this.lineStart = length + 1;
  }

  /** Writes text that may have several lines, each of which leads to the last span that was marked. */
  write(text: string): void {
    if (this.map !== undefined) {
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        const offset = this.text.length + at;
        this.map.endLine(this.line++, offset - this.lineStart, true);
        this.lineStart = offset + 1;
      }
    }
    this.text += text;
  }

  /** Encodes the segment that waits, unless a line end here would drop it. That changes nothing in the map. */
  settle(): void {
    this.map?.settle(this.line, this.text.length - this.lineStart);
  }

  /** Ends the piece, and starts the next. */
  cut(): Piece {
    const { text, map, linefeed } = this;
    const column = text.length - this.lineStart;
    this.text = '';
    this.lineStart = 0 - column;
    return {
      css: linefeed === '\n' ? text : text.replace(/\r?\n/g, linefeed),
      isAscii: !/[\x80-\uffff]/.test(text),
      mappings: map?.take() ?? '',
      line: this.line,
      column,
      mappingState: map?.snapshot(),
    };
  }

  /** For the piece that has just ended. See `MappingWriter`. */
  takeUsedSources(): readonly number[] {
    return this.map?.takeUsedSources() ?? [];
  }

  /**
   * Goes past a piece of another print, in which it followed `after`, and gives it as it stands here. Gives undefined if
   * its mappings would be wrong here. Call it only where a piece has just ended.
   */
  copy(
    piece: Piece,
    after: Piece | undefined,
    used: readonly number[],
    sources: readonly SourceFile[],
  ): Piece | undefined {
    const { map } = this;
    if (map === undefined) return piece;
    if (0 - this.lineStart !== (after?.column ?? 0)) return undefined;
    const lines = this.line - (after?.line ?? 0);
    if (!map.skip(after?.mappingState ?? FIRST_MAPPING_STATE, piece.mappingState!, lines, used, sources))
      return undefined;
    this.line = piece.line + lines;
    this.lineStart = 0 - piece.column;
    return { ...piece, line: this.line, mappingState: map.snapshot() };
  }

  /** Ends the last piece. */
  close(): Piece {
    this.map?.release();
    return this.cut();
  }
}
