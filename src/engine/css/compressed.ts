// The `compressed` style: no white space between nodes, and semicolons only between them.
import type { CssNode } from './nodes.js';
import { hasBlock, type Layout, needsSemicolon, type PartWriter } from './parts.js';

export class CompressedLayout implements Layout {
  private readonly parts: PartWriter;

  constructor(parts: PartWriter) {
    this.parts = parts;
  }

  writeTopLevel(node: CssNode, previous: CssNode | undefined): void {
    this.writeNode(node, previous);
  }

  private writeNode(node: CssNode, previous: CssNode | undefined): void {
    const { parts } = this;
    const { out } = parts;
    if (previous !== undefined && needsSemicolon(previous)) out.text += ';';
    parts.write(node, 0);
    if (!hasBlock(node)) return;

    const { children } = node;
    let last: CssNode | undefined;
    out.text += '{';
    for (let i = 0; i < children.length; i++) {
      if (!parts.isVisible(children[i])) continue;
      this.writeNode(children[i], last);
      last = children[i];
    }
    out.text += '}';
  }
}
