// The `nested` and `compact` styles of LibSass, laid out as Sass.js 0.11.1 does it. Both close a block on its last line.
import type { SelectorSite } from '../selectors/sites.js';
import type { Span } from '../source/file.js';
import { type CssBlock, CssKind, type CssNode } from './nodes.js';
import { hasBlock, type Layout, needsSemicolon, type PartWriter } from './parts.js';

/** How far each style rule that was printed in a block is indented, beyond that block's own indentation. */
type Insets = Map<SelectorSite, number>;

/** At the top level, a blank line follows a block. */
function separate(parts: PartWriter, previous: CssNode | undefined, blankLine: boolean): void {
  if (previous === undefined) return;
  parts.out.newline();
  if (blankLine && hasBlock(previous)) parts.out.newline();
}

/** Writes the block after a node, if it has one, and else its semicolon. */
function writeRest(parts: PartWriter, node: CssNode, writeChild: (child: CssNode, index: number) => void): void {
  const { out } = parts;
  if (needsSemicolon(node)) out.text += ';';
  if (!hasBlock(node)) return;
  const children = node.children.filter((child) => parts.isVisible(child));
  out.text += ' {';
  children.forEach(writeChild);
  out.text += children.length === 0 ? '}' : ' }';
}

/** The style rule that `node` was written in. A `@supports` that was in one starts with a copy of it. */
function enclosingSite(node: CssNode): SelectorSite | undefined {
  if (node.kind === CssKind.StyleRule) return node.selector.outer;
  const first = node.kind === CssKind.Supports ? node.children.at(0) : undefined;
  return first?.kind === CssKind.StyleRule ? first.selector : undefined;
}

/** How deep a declaration lies in nested properties. `open` keeps the enclosing ones from call to call. */
function propertyInset(span: Span, open: Span[]): number {
  open.length =
    open.findLastIndex((outer) => outer.file === span.file && outer.start < span.start && span.end <= outer.end) + 1;
  return open.push(span) - 1;
}

/** Indents a rule below the nearest rule that it was written in and that was printed in the same block. */
export class NestedLayout implements Layout {
  private readonly parts: PartWriter;
  private readonly topLevel: Insets = new Map();

  constructor(parts: PartWriter) {
    this.parts = parts;
  }

  writeTopLevel(node: CssNode, previous: CssNode | undefined): void {
    const inset = this.insetOf(node, this.topLevel);
    separate(this.parts, previous, inset === 0);
    this.writeNode(node, inset);
  }

  private insetOf(node: CssNode, insets: Insets): number {
    let site = enclosingSite(node);
    while (site !== undefined && !insets.has(site)) site = site.outer;
    const inset = site === undefined ? 0 : (insets.get(site) ?? 0) + 1;
    if (node.kind === CssKind.StyleRule) insets.set(node.selector, inset);
    return inset;
  }

  private writeNode(node: CssNode, depth: number): void {
    const insets: Insets = new Map();
    const properties: Span[] = [];
    this.parts.write(node, depth);
    writeRest(this.parts, node, (child) => {
      this.parts.out.newline();
      const inset =
        child.kind === CssKind.Declaration ? propertyInset(child.span, properties) : this.insetOf(child, insets);
      this.writeNode(child, depth + 1 + inset);
    });
  }
}

function fitsOneLine(block: CssBlock): boolean {
  if (block.kind === CssKind.AtRule) return block.name === 'font-face';
  return block.kind === CssKind.StyleRule || block.kind === CssKind.Media;
}

export class CompactLayout implements Layout {
  private readonly parts: PartWriter;

  constructor(parts: PartWriter) {
    this.parts = parts;
  }

  writeTopLevel(node: CssNode, previous: CssNode | undefined): void {
    separate(this.parts, previous, true);
    this.writeNode(node, 0);
  }

  private writeNode(node: CssNode, depth: number): void {
    const { parts } = this;
    parts.write(node, 0);
    writeRest(parts, node, (child, index) => {
      const breaks = index > 0 && !fitsOneLine(node as CssBlock);
      if (breaks) parts.out.newline();
      parts.out.text += breaks ? parts.indentation(depth + 1) : ' ';
      this.writeNode(child, depth + 1);
    });
  }
}
