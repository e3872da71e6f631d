// Turns the output tree into CSS and a source map.
import type { Extended } from '../selectors/sites.js';
import type { SourceFile } from '../source/file.js';
import { toAscii } from './ascii.js';
import { CompressedLayout } from './compressed.js';
import { ExpandedLayout } from './expanded.js';
import { mayComeAgain, Overlap, PrintHistory, type PlacedPiece } from './history.js';
import { CompactLayout, NestedLayout } from './libsass.js';
import type { CssNode } from './nodes.js';
import type { OutputStyle, Printed, PrintOptions, SourceMapData } from './options.js';
import { type Layout, PartWriter } from './parts.js';
import { CssWriter, type Piece } from './writer.js';

/** A piece ends at the first top-level node past this length. A later print can copy whole pieces only. */
export const PIECE_CHARACTERS = 4096;

export function layoutFor(style: OutputStyle, parts: PartWriter): Layout {
  switch (style) {
    case 'expanded':
      return new ExpandedLayout(parts);
    case 'compressed':
      return new CompressedLayout(parts);
    case 'nested':
      return new NestedLayout(parts);
    case 'compact':
      return new CompactLayout(parts);
  }
}

/** Undefined if a print with these options cannot be continued. */
export function historyKey(key: string, options: PrintOptions): string | undefined {
  const { style, sourceMap, precision, indent, linefeed, sourceComments } = options;
  // The callback that names files in line comments cannot be part of a key, and the nested style's indentation depends on earlier nodes.
  if (sourceComments !== undefined || style === 'nested') return undefined;
  // A new option is a type error here until it is in the key. `charset` and `ascii` are applied after the pieces are made.
  const fields: Record<Exclude<keyof PrintOptions, 'charset' | 'ascii' | 'sourceComments'>, unknown> = {
    style,
    sourceMap,
    precision,
    indent,
    linefeed,
  };
  return JSON.stringify([key, fields]);
}

export class PrintedPieces implements Printed {
  readonly pieces: readonly string[];
  readonly map: SourceMapData | undefined;

  constructor(pieces: readonly string[], map: SourceMapData | undefined) {
    this.pieces = pieces;
    this.map = map;
  }

  get css(): string {
    return this.pieces.join('');
  }
}

export function assemble(
  pieces: readonly Piece[],
  sources: readonly SourceFile[],
  options: PrintOptions,
): PrintedPieces {
  let texts = pieces.map((piece) => piece.css);
  let encoded = pieces.map((piece) => piece.mappings).filter((mappings) => mappings !== '');
  const isAscii = pieces.every((piece) => piece.isAscii);
  if (!isAscii && options.ascii) {
    const { css, mappings } = toAscii(texts.join(''), encoded.join(''), options.linefeed ?? '\n');
    [texts, encoded] = [[css], [mappings]];
  } else if (!isAscii && options.charset !== false) {
    const compressed = options.style === 'compressed';
    texts.unshift(compressed ? '\uFEFF' : `@charset "UTF-8";${options.linefeed ?? '\n'}`);
    // The first segment moves down a line, or from column 0 (`A`) to column 1 (`C`).
    if (encoded.length > 0) encoded[0] = compressed ? encoded[0].replace(/^A/, 'C') : `;${encoded[0]}`;
  }
  if (options.sourceMap !== true) return new PrintedPieces(texts, undefined);
  const sourcesContent = sources.map((file) => file.text);
  return new PrintedPieces(texts, {
    sources: sources.map((file) => file.url),
    sourcesContent,
    mappings: encoded.join(''),
  });
}

export class Printer {
  private readonly history = new PrintHistory();

  /**
   * With `reuse`, the pieces that `nodes` share with the last print under `key` are not printed again.
   * Throws a `SassError` for a value that CSS cannot hold.
   */
  print(
    key: string,
    nodes: readonly CssNode[],
    extended: Extended,
    options: PrintOptions,
    reuse: boolean,
  ): PrintedPieces {
    const pastKey = reuse ? historyKey(key, options) : undefined;
    const past = pastKey === undefined ? undefined : this.history.get(pastKey);
    const overlap = past && new Overlap(past, nodes, extended);
    const out = new CssWriter(options.sourceMap === true, options.linefeed ?? '\n');
    const parts = new PartWriter(out, extended, options);
    const layout = layoutFor(options.style ?? 'expanded', parts);
    const finished: PlacedPiece[] = [];
    /** The index after the last visible node so far. */
    let end = 0;
    const add = (piece: Piece): void => {
      const last = finished.at(-1);
      finished.push({ piece, after: last?.piece, start: last?.end ?? 0, end, sources: out.takeUsedSources() });
    };
    const cut = (): void => {
      if (end === (finished.at(-1)?.end ?? 0)) return;
      out.settle();
      add(out.cut());
    };
    const copyPieces = (): void => {
      for (let placed; (placed = overlap!.pieceAt(end)) !== undefined;) {
        cut();
        const piece = out.copy(placed.piece, placed.after, placed.sources, past!.sources);
        if (piece === undefined) return;
        end += placed.end - placed.start;
        add(piece);
      }
    };

    // Nodes that are likely to come again get pieces of their own. A piece depends on the node before it too, so the
    // first of them stays with those that changed.
    let wasStable = true;
    if (overlap !== undefined) copyPieces();
    for (let i = end; i < nodes.length; i = Math.max(i + 1, end)) {
      const node = nodes[i];
      if (!parts.isVisible(node)) continue;
      const isStable = pastKey === undefined || (overlap ? overlap.pastIndex(i) !== undefined : mayComeAgain(node));
      if (wasStable && !isStable) cut();
      layout.writeTopLevel(node, end === 0 ? undefined : nodes[end - 1]);
      end = i + 1;
      if (out.text.length >= PIECE_CHARACTERS || (isStable && !wasStable)) cut();
      wasStable = isStable;
      if (overlap !== undefined && isStable) copyPieces();
    }

    const printed = assemble([...finished.map(({ piece }) => piece), out.close()], out.sources, options);
    if (pastKey !== undefined) {
      this.history.set(pastKey, {
        nodes: nodes.map((node) => (mayComeAgain(node) ? node : undefined)),
        extended,
        pieces: new Map(finished.map((placed) => [placed.start, placed])),
        sources: out.sources,
        characters: printed.pieces.reduce((sum, piece) => sum + piece.length, 0),
      });
    }
    return printed;
  }
}
