// Prints CSS that has restored chunks in it. An archive has each chunk's text and mappings as a piece, which is copied
// if printing would give the same: the chunk's selectors are unchanged, the same node comes before it, and the source
// map is in the same state. Otherwise the chunk is decoded and printed, after which the state is mostly the same again.
import type { MappingState } from '../css/mappings.js';
import type { CssNode } from '../css/nodes.js';
import type { PrintOptions } from '../css/options.js';
import { type Layout, PartWriter } from '../css/parts.js';
import { assemble, historyKey, layoutFor, PIECE_CHARACTERS, type PrintedPieces } from '../css/print.js';
import { CssWriter, type Piece } from '../css/writer.js';
import type { Extended } from '../selectors/sites.js';
import { SourceFile } from '../source/file.js';
import type { Decoder } from './codec.js';
import { type CssEncoder, StoredChunk } from './css.js';
import type { Extension } from './extension.js';
import type { FileTable } from './files.js';
import { type Cursor, type Data, type ItemReader, required, Unusable } from './items.js';

/** Where the text has got to, and the last segment of the map. */
type Position = Pick<Piece, 'line' | 'column'> & { readonly map: Omit<MappingState, 'file' | 'held'> | undefined };

interface StoredPiece {
  readonly start: Position;
  readonly end: Position;
  readonly css: string;
  readonly isAscii: boolean;
  readonly mappings: string;
  /** The position in the chunk of its last node that was printed. */
  readonly last: number | undefined;
}

/** The last node that was printed. */
interface Previous {
  /** Its chunk and its position there. Undefined if it is in no chunk. */
  readonly name: string | undefined;
  /** It is in the archive that is being resumed. A new chunk may have the number of one there that was dropped. */
  readonly isRestored: boolean;
  readonly node: () => CssNode | undefined;
}

interface Writer {
  readonly out: CssWriter;
  readonly parts: PartWriter;
  readonly layout: Layout;
  readonly extended: Extended;
}

export interface PrintContext {
  readonly files: FileTable;
  readonly extension: Extension;
  /** Set if the compile was resumed. */
  readonly decoder: Decoder | undefined;
  /** How many items its checkpoints have. */
  readonly restoredItems: number;
  /** Set if an archive is being written. */
  readonly encoder: CssEncoder | undefined;
  readonly needsSourceTexts: boolean;
}

export class ChunkPrinter {
  private readonly context: PrintContext;
  private readonly options: PrintOptions;
  /** By chunk and previous node. */
  private readonly stored = new Map<string, StoredPiece>();
  private storedSources: readonly number[] = [];
  /** How many sources of the map are known to be those of `storedSources`. */
  private sameSources = 0;
  /** Undefined if no archive is written, or pieces of this style cannot be joined. */
  private readonly written: Data[] | undefined;
  /** The ASCII of the written pieces. As one text, it is read back with no copy for each piece. */
  private readonly writtenText: string[] = [];
  private readonly pieces: Piece[] = [];
  private sources: SourceFile[] = [];
  private end: Piece;
  private writer: Writer | undefined = undefined;
  private previous: Previous = { name: '', isRestored: true, node: () => undefined };

  /** `item` is what `write` gave in the compile that is resumed. */
  constructor(context: PrintContext, options: PrintOptions, item: { items: ItemReader; id: number } | undefined) {
    this.context = context;
    this.options = options;
    this.end = new CssWriter(options.sourceMap === true, '\n').cut();
    const isJoinable = historyKey('', options) !== undefined;
    this.written = isJoinable && context.encoder !== undefined ? [] : undefined;
    if (!isJoinable || item === undefined) return;
    const stored = item.items.open(item.id);
    this.storedSources = stored.counts();
    const text = item.items.text(stored.count());
    let end = 0;
    const nextText = (): string => text.slice(end, (end += stored.count()));
    while (!stored.isDone) this.stored.set(stored.text(), readPiece(stored, nextText));
  }

  print(nodes: readonly CssNode[]): PrintedPieces {
    const { decoder, encoder, extension, restoredItems } = this.context;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      const id = (encoder ?? decoder)?.ids.get(node);
      const chunk = encoder?.chunkAt(nodes, at);
      if (node instanceof StoredChunk) {
        if (!extension.isUnchanged(node) || !this.copy(node.id, node.nodes))
          this.printChunk(node.id, node.nodes(), true, extension.extended());
      } else if (id !== undefined && id < restoredItems) {
        if (!this.copy(id, () => [node])) this.printChunk(id, [node], true, this.anyExtended());
      } else if (chunk !== undefined) {
        this.printChunk(chunk.id, chunk.nodes, false, this.anyExtended());
        at += chunk.nodes.length - 1;
      } else {
        this.printChunk(id, [node], false, this.anyExtended());
      }
    }
    const closing = this.writerFor(this.anyExtended()).out;
    this.pieces.push(closing.close());
    const sources = closing.sources.map((file) =>
      this.context.needsSourceTexts ? file : new SourceFile(file.url, ''),
    );
    this.sources = [...closing.sources];
    return assemble(this.pieces, sources, this.options);
  }

  /** Gives the item of the pieces that were printed. */
  write({ items, files }: CssEncoder): number {
    const text = items.addText(this.writtenText.join(''));
    return items.add([this.sources.map((file) => files.idOf(file)), text, ...(this.written ?? [])]);
  }

  /** For nodes that are not in a restored chunk. The `nested` style must keep one writer throughout. */
  private anyExtended(): Extended {
    const { extension } = this.context;
    return this.writer?.extended ?? (this.stored.size === 0 ? extension.extended() : extension.ofNewRules);
  }

  private writerFor(extended: Extended): Writer {
    if (this.writer?.extended === extended) return this.writer;
    this.cut();
    const { sourceMap, linefeed = '\n', style = 'expanded' } = this.options;
    const out = new CssWriter(sourceMap === true, linefeed, this.end, this.sources);
    const parts = new PartWriter(out, extended, this.options);
    return (this.writer = { out, parts, layout: layoutFor(style, parts), extended });
  }

  /** Ends the piece that is being printed, so that `end` and `sources` are up to date. */
  private cut(): Piece {
    const out = this.writer?.out;
    if (out === undefined) return this.end;
    out.settle();
    this.pieces.push((this.end = out.cut()));
    if (out.sources.length > this.sources.length) this.sources = [...out.sources];
    return this.end;
  }

  private printChunk(id: number | undefined, nodes: readonly CssNode[], isRestored: boolean, extended: Extended): void {
    const { out, parts, layout } = this.writerFor(extended);
    const before = this.previous;
    const start = id !== undefined && this.written !== undefined ? this.cut() : undefined;
    let previous: CssNode | undefined;
    let last: number | undefined;
    for (let at = 0; at < nodes.length; at++) {
      if (!parts.isVisible(nodes[at])) continue;
      layout.writeTopLevel(nodes[at], previous ?? before.node());
      previous = nodes[(last = at)];
    }
    if (last !== undefined)
      this.previous = { name: id?.toString().concat(`.${last}`), isRestored, node: () => previous };
    if (start !== undefined) this.keep(id!, before, start, this.cut(), last);
    else if (out.text.length >= PIECE_CHARACTERS) this.cut();
  }

  private keep(id: number, before: Previous, start: Piece, piece: Piece, last: number | undefined): void {
    if (before.name === undefined || start.mappingState?.held || piece.mappingState?.held) return;
    const { css, isAscii, mappings } = piece;
    const positions = [writePosition(start), writePosition(piece)];
    this.written?.push(`${id} ${before.name}`, ...positions, isAscii ? css.length : css, mappings.length, last ?? null);
    this.writtenText.push(isAscii ? css : '', mappings);
  }

  private copy(id: number, nodes: () => readonly CssNode[]): boolean {
    const before = this.previous;
    const stored = before.isRestored ? this.stored.get(`${id} ${before.name}`) : undefined;
    if (stored === undefined) return false;
    const start = this.cut();
    if (!this.continues(start, stored.start)) return false;
    const { files } = this.context;
    const { sources } = this;
    while (sources.length < (stored.end.map?.sourceCount ?? 0))
      sources.push(files.at(required(this.storedSources[sources.length])).file);
    this.writer = undefined;
    this.pieces.push((this.end = moved(stored, start, sources)));
    const { last } = stored;
    if (last !== undefined) this.previous = { name: `${id}.${last}`, isRestored: true, node: () => nodes()[last] };
    if (this.written !== undefined) this.keep(id, before, start, this.end, last);
    return true;
  }

  /** Mappings are relative to the segment before them, except for the column of the first in a line. */
  private continues({ line, column, mappingState: map }: Piece, start: Position): boolean {
    const stored = start.map;
    if (map === undefined || stored === undefined) return map === stored;
    const { sources, storedSources } = this;
    const { files } = this.context.files;
    for (; this.sameSources < sources.length; this.sameSources++) {
      const known = files.at(storedSources[this.sameSources] ?? files.length);
      if (known === undefined || known.file.url !== sources[this.sameSources].url) return false;
    }
    return (
      map.held === undefined &&
      map.sourceCount === stored.sourceCount &&
      map.source === stored.source &&
      map.sourceLine === stored.sourceLine &&
      map.sourceColumn === stored.sourceColumn &&
      line - map.line === start.line - stored.line &&
      (line === map.line ? column - map.column === start.column - stored.column : column === start.column)
    );
  }
}

/** The piece as it would be had it been printed after `from`. */
function moved(
  { start, end, css, isAscii, mappings }: StoredPiece,
  from: Piece,
  sources: readonly SourceFile[],
): Piece {
  const lines = from.line - start.line;
  const columnIn = (line: number, column: number): number =>
    line === start.line ? column + from.column - start.column : column;
  const { map } = end;
  const mappingState =
    map === undefined || mappings === ''
      ? from.mappingState
      : {
          ...map,
          line: map.line + lines,
          column: columnIn(map.line, map.column),
          file: sources[map.source],
          held: undefined,
        };
  return { css, isAscii, mappings, line: end.line + lines, column: columnIn(end.line, end.column), mappingState };
}

function writePosition({ line, column, mappingState: map }: Piece): Data {
  if (map === undefined) return null;
  // Before the first segment, the map's line is -1.
  return [line, column, map.line + 1, map.column, map.source, map.sourceLine, map.sourceColumn, map.sourceCount];
}

function readPosition(from: Cursor): Position {
  if (from.skipsNull()) return { line: 0, column: 0, map: undefined };
  const fields = from.nested();
  return {
    line: fields.count(),
    column: fields.count(),
    map: {
      line: fields.count() - 1,
      column: fields.count(),
      source: fields.count(),
      sourceLine: fields.count(),
      sourceColumn: fields.count(),
      sourceCount: fields.count(),
    },
  };
}

/** `nextText` takes a field that is a length, and gives that much of the ASCII. */
function readPiece(fields: Cursor, nextText: () => string): StoredPiece {
  const start = readPosition(fields);
  const end = readPosition(fields);
  const notAscii = fields.textIfAny();
  const css = notAscii ?? nextText();
  const mappings = nextText();
  const last = fields.skipsNull() ? undefined : fields.count();
  // Each line costs the map a byte, so a forged number of them could fill the memory.
  if (end.line - start.line > css.length || (end.map?.line ?? 0) < (start.map?.line ?? 0)) throw new Unusable();
  return { start, end, css, isAscii: notAscii === undefined, mappings, last };
}
