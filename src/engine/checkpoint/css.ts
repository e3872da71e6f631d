// CSS nodes, in chunks of top-level nodes. A restored chunk stands in the output as one node, and mostly its stored
// text is printed, so it is never decoded. An `@import`, or a comment that no block precedes, decides the order of the
// output: it is a chunk of its own, and is restored as the node that it was.
import { CssKind, type CssNode, type CssStoredNodes } from '../css/nodes.js';
import { ADOPTED } from '../evaluate/css/output.js';
import type { Span } from '../source/file.js';
import { StateEncoder } from './addresses.js';
import { type Decoder, once } from './codec.js';
import { ENTRY_FILE } from './files.js';
import { bit, Cursor, type Data, required, Unusable } from './items.js';
import { readSelectorSite } from './sites.js';
import { readValue, writeValue } from './values.js';

/** A chunk holds about a hundred declarations. All of it is decoded and printed again if `@extend` changes one selector. */
const CHUNK_FIELDS = 1000;

export interface Chunk {
  readonly id: number;
  /** The lowest and the highest number of a site that its rules have. */
  readonly firstSite: number;
  readonly lastSite: number;
}

export class StoredChunk implements CssStoredNodes, Chunk {
  readonly kind = CssKind.Stored;
  readonly span: Span;
  isGroupEnd = false;
  readonly id: number;
  readonly firstSite: number;
  readonly lastSite: number;
  readonly nodes: () => readonly CssNode[];

  constructor(decoder: Decoder, fields: Cursor) {
    this.span = decoder.files.at(ENTRY_FILE).file.span(0, 0);
    this.id = fields.count();
    this.firstSite = fields.count();
    this.lastSite = fields.count();
    this.nodes = once(() => decoder.items.open(this.id).rest((nodes) => readNode(decoder, nodes)));
  }
}

export interface NewChunk extends Chunk {
  readonly nodes: readonly CssNode[];
}

export class CssEncoder extends StateEncoder {
  /** The chunks of this compile, by their first node. */
  private readonly chunks = new Map<CssNode, NewChunk>();
  private firstSite = 0;
  private lastSite = 0;

  /** The chunk of this compile that `nodes` have at `at`, if any. */
  chunkAt(nodes: readonly CssNode[], at: number): NewChunk | undefined {
    const chunk = this.chunks.get(nodes[at]);
    return chunk?.nodes.every((node, offset) => node === nodes[at + offset]) ? chunk : undefined;
  }

  /** `followsBlock` says that the list which these nodes end has a block before them. */
  writeCss(nodes: readonly CssNode[], followsBlock: boolean): Data[] {
    const references: Data[] = [];
    let isPastBlock = followsBlock;
    for (let at = 0; at < nodes.length;) {
      const node = nodes[at];
      const known = node instanceof StoredChunk ? node : this.chunkAt(nodes, at);
      if (known === undefined && (this.ids.has(node) || decidesOrder(node, isPastBlock))) {
        references.push(this.object(node, writeLoneNode));
        at++;
        continue;
      }
      const chunk = known ?? this.writeChunk(nodes, at);
      references.push([chunk.id, chunk.firstSite, chunk.lastSite]);
      at += chunk instanceof StoredChunk ? 1 : chunk.nodes.length;
      isPastBlock = true;
    }
    return references;
  }

  private writeChunk(all: readonly CssNode[], start: number): NewChunk {
    const fields: Data[] = [];
    this.firstSite = Infinity;
    this.lastSite = 0;
    let end = start;
    do this.writeNode(fields, all[end++]);
    while (end < all.length && fields.length < CHUNK_FIELDS && this.mayJoinChunk(all[end]));
    const { lastSite } = this;
    const firstSite = Math.min(this.firstSite, lastSite);
    const chunk = { id: this.items.add(fields), firstSite, lastSite, nodes: all.slice(start, end) };
    this.chunks.set(all[start], chunk);
    return chunk;
  }

  private mayJoinChunk(node: CssNode): boolean {
    return (
      node.kind !== CssKind.Stored && node.kind !== CssKind.Import && !this.chunks.has(node) && !this.ids.has(node)
    );
  }

  writeNode(fields: Data[], node: CssNode): void {
    const { files } = this;
    fields.push(node.kind * 2 + bit(node.isGroupEnd));
    files.writeSpan(fields, node.span);
    switch (node.kind) {
      case CssKind.Declaration:
        fields.push(node.span.valueStart, node.span.valueEnd, bit(node.span.raw));
        fields.push(node.name, writeValue(this, node.value));
        return files.writeSpan(fields, node.origin);
      case CssKind.Comment:
        return void fields.push(node.text, bit(ADOPTED.has(node)));
      case CssKind.Import:
        fields.push(node.url, node.modifiers ?? null);
        files.writeSpan(fields, node.urlSpan);
        return files.writeSpan(fields, node.modifiersSpan);
      case CssKind.StyleRule: {
        const site = required(this.ids.get(node.selector));
        this.firstSite = Math.min(this.firstSite, site);
        this.lastSite = Math.max(this.lastSite, site);
        fields.push(site, bit(node.fromPlainCss));
        break;
      }
      case CssKind.KeyframeBlock:
        fields.push(node.selectors);
        files.writeSpan(fields, node.selectorSpan);
        break;
      case CssKind.Media:
        fields.push(
          node.queries.flatMap((query) => [
            query.modifier ?? null,
            query.type ?? null,
            query.conditions,
            bit(query.conjunction),
          ]),
        );
        break;
      case CssKind.Supports:
        fields.push(node.condition);
        files.writeSpan(fields, node.conditionSpan);
        break;
      case CssKind.AtRule:
        fields.push(node.name, node.value ?? null, bit(node.childless));
        files.writeSpan(fields, node.nameSpan);
        files.writeSpan(fields, node.valueSpan);
        break;
      case CssKind.Stored:
        throw new Unusable();
    }
    fields.push(node.children.length);
    for (const child of node.children) this.writeNode(fields, child);
  }
}

function decidesOrder({ kind }: CssNode, isPastBlock: boolean): boolean {
  return kind === CssKind.Import || (kind === CssKind.Comment && !isPastBlock);
}

export function isBlock(node: CssNode): boolean {
  return !decidesOrder(node, false);
}

function writeLoneNode(encoder: CssEncoder, node: CssNode): Data[] {
  const fields: Data[] = [];
  encoder.writeNode(fields, node);
  return fields;
}

export function readCss(decoder: Decoder, fields: Cursor): CssNode[] {
  return fields.list((references) => {
    const reference = references.data();
    if (typeof reference === 'number') return decoder.object(reference, readNode);
    return new StoredChunk(decoder, new Cursor(reference));
  });
}

function readNode(decoder: Decoder, fields: Cursor): CssNode {
  const { files } = decoder;
  const head = fields.count();
  const kind: CssKind = head >>> 1;
  const isGroupEnd = head % 2 === 1;
  const span = files.readSpan(fields);
  switch (kind) {
    case CssKind.Declaration: {
      const { file, start, end } = span;
      return {
        kind,
        span: { file, start, end, valueStart: fields.count(), valueEnd: fields.count(), raw: fields.flag() },
        isGroupEnd,
        name: fields.text(),
        value: readValue(decoder, fields.data()),
        origin: files.readOptionalSpan(fields),
      };
    }
    case CssKind.Comment: {
      const comment = { kind, span, isGroupEnd, text: fields.text() };
      if (fields.flag()) ADOPTED.add(comment);
      return comment;
    }
    case CssKind.Import: {
      const [url, modifiers] = [fields.text(), fields.optionalText()];
      const urlSpan = files.readSpan(fields);
      return { kind, span, isGroupEnd, url, urlSpan, modifiers, modifiersSpan: files.readOptionalSpan(fields) };
    }
    default: {
      const children: CssNode[] = [];
      const block = readBlock(decoder, fields, kind, { span, isGroupEnd, children, parent: undefined });
      for (let left = fields.count(); left > 0; left--) children.push(readNode(decoder, fields));
      return block;
    }
  }
}

interface Container {
  readonly span: Span;
  readonly isGroupEnd: boolean;
  readonly children: CssNode[];
  readonly parent: undefined;
}

function readBlock(decoder: Decoder, fields: Cursor, kind: CssKind, common: Container): CssNode {
  const { files } = decoder;
  switch (kind) {
    case CssKind.StyleRule:
      return { kind, ...common, selector: readSelectorSite(decoder, fields.count()), fromPlainCss: fields.flag() };
    case CssKind.KeyframeBlock:
      return { kind, ...common, selectors: fields.texts(), selectorSpan: files.readSpan(fields) };
    case CssKind.Media: {
      const queries = fields.list((query) => ({
        modifier: query.optionalText(),
        type: query.optionalText(),
        conditions: query.texts(),
        conjunction: query.flag(),
      }));
      return { kind, ...common, queries };
    }
    case CssKind.Supports:
      return { kind, ...common, condition: fields.text(), conditionSpan: files.readSpan(fields) };
    case CssKind.AtRule: {
      const [name, value, childless] = [fields.text(), fields.optionalText(), fields.flag()] as const;
      const nameSpan = files.readSpan(fields);
      return { kind, ...common, name, nameSpan, value, valueSpan: files.readOptionalSpan(fields), childless };
    }
    default:
      throw new Unusable();
  }
}
