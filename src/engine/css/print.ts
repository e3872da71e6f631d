// Turns the output tree into CSS and a source map.
import type { Extended } from '../selectors/sites.js';
import type { SourceFile } from '../source/file.js';
import { toAscii } from './ascii.js';
import { CompressedLayout } from './compressed.js';
import { ExpandedLayout } from './expanded.js';
import { PrintHistory, type PlacedPiece, reusablePieces } from './history.js';
import { CompactLayout, NestedLayout } from './libsass.js';
import type { CssNode } from './nodes.js';
import type { OutputStyle, Printed, PrintOptions, SourceMapData } from './options.js';
import { type Layout, PartWriter } from './parts.js';
import { CssWriter, type Piece } from './writer.js';

/** A piece ends at the first top-level node past this length. After an edit, printing resumes at a piece's start. */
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
   * With `reuse`, the start that `nodes` share with the last print under `key` is not printed again.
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
    const finished: PlacedPiece[] = past === undefined ? [] : reusablePieces(past, nodes, extended);
    const last = finished.at(-1);
    const out = new CssWriter(options.sourceMap === true, options.linefeed ?? '\n', last?.piece, past?.sources);
    const parts = new PartWriter(out, extended, options);
    const layout = layoutFor(options.style ?? 'expanded', parts);

    let previous = last === undefined ? undefined : nodes[last.end - 1];
    for (let i = last?.end ?? 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (!parts.isVisible(node)) continue;
      layout.writeTopLevel(node, previous);
      previous = node;
      if (out.text.length >= PIECE_CHARACTERS) finished.push({ piece: out.cut(), end: i + 1 });
    }

    const printed = assemble([...finished.map(({ piece }) => piece), out.close()], out.sources, options);
    if (pastKey !== undefined) {
      const characters = printed.pieces.reduce((sum, piece) => sum + piece.length, 0);
      this.history.set(pastKey, { nodes: nodes.slice(), extended, pieces: finished, sources: out.sources, characters });
    }
    return printed;
  }
}
