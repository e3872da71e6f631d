// Encodes a source map's `mappings` while the CSS is written. Which places get a segment follows Dart Sass exactly.
//
// `@jridgewell/sourcemap-codec` wants every segment as an array first, which took twice the CPU time for 30,000
// segments in a cold process. Nor can it go on from the middle of a map, as printing only a changed tail must.
import type { SourceFile } from '../source/file.js';
import { LineCursor } from './line-cursor.js';

const BASE64 = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', (digit) =>
  digit.charCodeAt(0),
);
const ZERO = BASE64[0];
/** Numbers from 0 to just below this take one digit. */
const ONE_DIGIT = 16;
const COMMA = 0x2c;
const SEMICOLON = 0x3b;

/** A comma, and four 32-bit numbers at five bits a digit. */
const MAX_SEGMENT_BYTES = 1 + 4 * 7;

/** Most pieces fit, and the buffer grows for those that do not. */
const INITIAL_BYTES = 8192;

interface Segment {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
  readonly sourceLine: number;
  readonly sourceColumn: number;
}

/** The encoder's state, from which a later print can continue the map. */
export interface MappingState {
  /** The last segment that was encoded, which the next is relative to. Before the first, it has no file and `line` is -1. */
  file: SourceFile | undefined;
  line: number;
  column: number;
  source: number;
  sourceLine: number;
  sourceColumn: number;
  sourceCount: number;
  /** A segment that no text follows yet. It waits, because it is dropped if its line ends right there. */
  held: Segment | undefined;
}

export const FIRST_MAPPING_STATE: Readonly<MappingState> = {
  file: undefined,
  line: -1,
  column: 0,
  source: 0,
  sourceLine: 0,
  sourceColumn: 0,
  sourceCount: 0,
  held: undefined,
};

export class MappingWriter {
  /** In order of first use. */
  readonly sources: SourceFile[];
  private readonly state: MappingState;
  private readonly indexes = new Map<string | undefined, number>();
  private readonly decoder = new TextDecoder();
  private bytes = new Uint8Array(INITIAL_BYTES);
  private length = 0;
  private usedSources = new Set<number>();
  private readonly cursor = new LineCursor();
  /** A value may come from a variable far away, and the next name is again near the last. */
  private readonly valueCursor = new LineCursor();

  constructor(state?: Readonly<MappingState>, sources: readonly SourceFile[] = []) {
    this.state = { ...FIRST_MAPPING_STATE, ...state };
    this.sources = sources.slice(0, this.state.sourceCount);
    this.sources.forEach((file, index) => this.indexes.set(file.url, index));
  }

  /**
   * Maps a place in the CSS to one in `file`, unless it is mapped already, or the last segment joins the same two lines.
   * `hasText` promises that the line goes on.
   */
  add(file: SourceFile, start: number, line: number, column: number, hasText: boolean, cursor = this.cursor): void {
    if (start >= cursor.end || start < cursor.start || file !== cursor.file) cursor.moveTo(file, start);
    const { state } = this;
    const sourceLine = cursor.line;
    const last = state.held ?? state;
    if (last.line === line && (last.sourceLine === sourceLine || last.column === column)) return;
    if (last !== state) this.release();
    const sourceColumn = start - cursor.start;
    if (hasText) this.encode(file, line, column, sourceLine, sourceColumn);
    else state.held = { file, line, column, sourceLine, sourceColumn };
  }

  /** As `add`, for the value of a declaration whose name has just been added. */
  addValue(file: SourceFile, start: number, line: number, column: number, hasText: boolean): void {
    const { cursor, state } = this;
    if (start >= cursor.end || start < cursor.start || file !== cursor.file) {
      this.add(file, start, line, column, hasText, this.valueCursor);
    } else if (state.sourceLine !== cursor.line || state.line !== line || state.held !== undefined) {
      this.add(file, start, line, column, hasText);
    }
  }

  /** A line ends at `column`. If that is inside mapped text, the next line starts with the same mapping. */
  endLine(line: number, column: number, insideSpan: boolean): void {
    const { state } = this;
    if (state.held?.line === line && state.held.column === column) state.held = undefined;
    if (!insideSpan) return;
    this.release();
    const { file, sourceLine, sourceColumn } = state;
    state.held = file && { file, line: line + 1, column: 0, sourceLine, sourceColumn };
  }

  /** What was encoded since the last call. */
  take(): string {
    const text = this.decoder.decode(this.bytes.subarray(0, this.length));
    this.length = 0;
    return text;
  }

  /** The indexes of the sources that segments have changed to since the last call, in order of first use. */
  takeUsedSources(): number[] {
    const used = [...this.usedSources];
    this.usedSources = new Set();
    return used;
  }

  /**
   * Moves on as if it had encoded the segments that took another map from `from` to `to`, `lines` further down. Those are
   * relative to one another, so their text serves here too if this map is in a like state. Otherwise it gives false.
   * `used` is what `takeUsedSources` gave for them, and `sources` are those of the other map.
   */
  skip(
    from: MappingState,
    to: MappingState,
    lines: number,
    used: readonly number[],
    sources: readonly SourceFile[],
  ): boolean {
    const { state } = this;
    if (state.held !== undefined || from.held !== undefined || to.held !== undefined) return false;
    if (state.line !== from.line + lines || state.column !== from.column) return false;
    if (state.sourceLine !== from.sourceLine || state.sourceColumn !== from.sourceColumn) return false;
    if (state.file?.url !== from.file?.url || state.line < 0 !== from.line < 0) return false;
    const shift = state.source - from.source;
    let count = state.sourceCount;
    for (const index of used) if ((this.indexes.get(sources[index].url) ?? count++) !== index + shift) return false;
    for (const index of used) this.indexOf(sources[index]);
    Object.assign(state, to, { line: to.line + lines, source: to.source + shift, sourceCount: count });
    return true;
  }

  snapshot(): MappingState {
    return { ...this.state };
  }

  /** Releases the segment that waits if the text has gone past it, to `line` and `column`. */
  settle(line: number, column: number): void {
    const { held } = this.state;
    if (held !== undefined && (held.line !== line || held.column !== column)) this.release();
  }

  /** Encodes the segment that waits. */
  release(): void {
    const { held } = this.state;
    if (held === undefined) return;
    this.state.held = undefined;
    this.encode(held.file, held.line, held.column, held.sourceLine, held.sourceColumn);
  }

  private encode(file: SourceFile, line: number, column: number, sourceLine: number, sourceColumn: number): void {
    const { state } = this;
    const lastLine = state.line;
    const lines = lastLine < 0 ? line : line - lastLine;
    let { bytes, length } = this;
    if (length + lines + MAX_SEGMENT_BYTES > bytes.length) bytes = this.grow(lines);
    if (line === lastLine) bytes[length++] = COMMA;
    for (let i = 0; i < lines; i++) bytes[length++] = SEMICOLON;

    // A declaration's column, and its distance from the last, mostly take one digit each, which needs no call.
    const columns = line === lastLine ? column - state.column : column;
    if (columns >= 0 && columns < ONE_DIGIT) bytes[length++] = BASE64[columns << 1];
    else length = writeNumber(bytes, length, columns);
    if (file === state.file) {
      bytes[length++] = ZERO;
    } else {
      const source = this.indexOf(file);
      length = writeNumber(bytes, length, source - state.source);
      state.file = file;
      state.source = source;
    }
    const sourceLines = sourceLine - state.sourceLine;
    if (sourceLines >= 0 && sourceLines < ONE_DIGIT) bytes[length++] = BASE64[sourceLines << 1];
    else length = writeNumber(bytes, length, sourceLines);
    if (sourceColumn === state.sourceColumn) bytes[length++] = ZERO;
    else length = writeNumber(bytes, length, sourceColumn - state.sourceColumn);
    this.length = length;
    state.line = line;
    state.column = column;
    state.sourceLine = sourceLine;
    state.sourceColumn = sourceColumn;
  }

  private indexOf(file: SourceFile): number {
    let index = this.indexes.get(file.url);
    if (index === undefined) {
      this.indexes.set(file.url, (index = this.state.sourceCount++));
      this.sources.push(file);
    }
    this.usedSources.add(index);
    return index;
  }

  private grow(extra: number): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(2 * this.bytes.length + extra);
    bytes.set(this.bytes);
    return (this.bytes = bytes);
  }
}

/** Base64 VLQ: the sign in the lowest bit, then five bits a digit, with the sixth set on all but the last. Gives the end. */
function writeNumber(bytes: Uint8Array, start: number, number: number): number {
  let at = start;
  let rest = number < 0 ? (-number << 1) | 1 : number << 1;
  for (; rest > 31; rest >>>= 5) bytes[at++] = BASE64[(rest & 31) | 32];
  bytes[at] = BASE64[rest];
  return at + 1;
}
