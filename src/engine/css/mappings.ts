// Encodes a source map's `mappings` while the CSS is written. Which places get a segment follows Dart Sass exactly.
//
// `@jridgewell/sourcemap-codec` wants every segment as an array first, which took twice the CPU time for 30,000
// segments in a cold process. Nor can it go on from the middle of a map, as printing only a changed tail must.
import type { SourceFile } from '../source/file.js';

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const COMMA = 0x2c;
const SEMICOLON = 0x3b;

/** A comma, and four 32-bit numbers at five bits a digit. */
const MAX_SEGMENT_BYTES = 1 + 4 * 7;

/** Most pieces fit, and the buffer grows for those that do not. */
const INITIAL_BYTES = 8192;

/** All that encoding needs to go on from a point. */
export interface MappingState {
  /** The last segment that was encoded, which the next is relative to. `line` is -1 before the first. */
  line: number;
  column: number;
  source: number;
  sourceLine: number;
  sourceColumn: number;
  sourceCount: number;
  /** The newest segment waits, because it is dropped if its line ends right there. */
  heldFile: SourceFile | undefined;
  heldLine: number;
  heldColumn: number;
  heldSourceLine: number;
  heldSourceColumn: number;
}

export class MappingWriter {
  /** In order of first use. */
  readonly sources: SourceFile[];
  private readonly state: MappingState;
  private readonly indexes = new Map<string | undefined, number>();
  private readonly decoder = new TextDecoder();
  private bytes = new Uint8Array(INITIAL_BYTES);
  private length = 0;

  constructor(state?: Readonly<MappingState>, sources: readonly SourceFile[] = []) {
    this.state = {
      line: -1,
      column: 0,
      source: 0,
      sourceLine: 0,
      sourceColumn: 0,
      sourceCount: 0,
      heldFile: undefined,
      heldLine: -1,
      heldColumn: 0,
      heldSourceLine: 0,
      heldSourceColumn: 0,
      ...state,
    };
    this.sources = sources.slice(0, this.state.sourceCount);
    this.sources.forEach((file, index) => this.indexes.set(file.url, index));
  }

  /** Maps a place in the CSS to one in `file`, unless it is mapped already or its line has just led to the same line. */
  add(file: SourceFile, start: number, line: number, column: number): void {
    const { state } = this;
    const starts = file.lineStarts;
    const held = state.heldSourceLine;
    let sourceLine: number;
    // Most spans are in the line of the last one or in the next.
    if (held + 2 < starts.length && start >= starts[held] && start < starts[held + 2]) {
      sourceLine = start < starts[held + 1] ? held : held + 1;
    } else {
      sourceLine = file.lineAt(start);
    }
    if (state.heldLine === line && (held === sourceLine || state.heldColumn === column)) return;
    this.hold(file, line, column, sourceLine, start - starts[sourceLine]);
  }

  /** A line ends at `column`. If that is inside mapped text, the next line starts with the same mapping. */
  endLine(line: number, column: number, insideSpan: boolean): void {
    const { state } = this;
    if (state.heldLine === line && state.heldColumn === column) state.heldFile = undefined;
    if (!insideSpan) return;
    if (state.heldFile !== undefined) {
      this.hold(state.heldFile, line + 1, 0, state.heldSourceLine, state.heldSourceColumn);
    } else if (state.line >= 0) {
      this.hold(this.sources[state.source], line + 1, 0, state.sourceLine, state.sourceColumn);
    }
  }

  /** What was encoded since the last call. */
  take(): string {
    const text = this.decoder.decode(this.bytes.subarray(0, this.length));
    this.length = 0;
    return text;
  }

  snapshot(): MappingState {
    return { ...this.state };
  }

  /** Encodes the segment that waits. */
  release(): void {
    const { state } = this;
    const file = state.heldFile;
    if (file === undefined) return;
    const lines = state.heldLine - Math.max(state.line, 0);
    if (this.length + lines + MAX_SEGMENT_BYTES > this.bytes.length) this.grow(lines);
    if (state.heldLine === state.line) this.bytes[this.length++] = COMMA;
    else state.column = 0;
    for (let i = 0; i < lines; i++) this.bytes[this.length++] = SEMICOLON;

    const source = state.line >= 0 && this.sources[state.source] === file ? state.source : this.indexOf(file);
    this.encode(state.heldColumn - state.column);
    this.encode(source - state.source);
    this.encode(state.heldSourceLine - state.sourceLine);
    this.encode(state.heldSourceColumn - state.sourceColumn);
    state.line = state.heldLine;
    state.column = state.heldColumn;
    state.source = source;
    state.sourceLine = state.heldSourceLine;
    state.sourceColumn = state.heldSourceColumn;
    state.heldFile = undefined;
  }

  private hold(file: SourceFile, line: number, column: number, sourceLine: number, sourceColumn: number): void {
    this.release();
    const { state } = this;
    state.heldFile = file;
    state.heldLine = line;
    state.heldColumn = column;
    state.heldSourceLine = sourceLine;
    state.heldSourceColumn = sourceColumn;
  }

  private indexOf(file: SourceFile): number {
    let index = this.indexes.get(file.url);
    if (index === undefined) {
      this.indexes.set(file.url, (index = this.state.sourceCount++));
      this.sources.push(file);
    }
    return index;
  }

  private grow(extra: number): void {
    const bytes = new Uint8Array(2 * this.bytes.length + extra);
    bytes.set(this.bytes);
    this.bytes = bytes;
  }

  /** Base64 VLQ: the sign in the lowest bit, then five bits a digit, with the sixth set on all but the last. */
  private encode(delta: number): void {
    let rest = delta < 0 ? (-delta << 1) | 1 : delta << 1;
    for (; rest > 31; rest >>>= 5) this.bytes[this.length++] = BASE64.charCodeAt((rest & 31) | 32);
    this.bytes[this.length++] = BASE64.charCodeAt(rest);
  }
}
