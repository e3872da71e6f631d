// The `expanded` style: a line for each node, and a blank line after what each top-level style rule gave rise to.
import { type CssBlock, CssKind, type CssNode } from './nodes.js';
import { hasBlock, type Layout, needsSemicolon, type PartWriter } from './parts.js';
import type { CssWriter } from './writer.js';

/** A comment stays on the line where, in the source, `before` ended or its block opened. */
function isTrailingComment(node: CssNode, before: CssNode): boolean {
  if (node.kind !== CssKind.Comment) return false;
  const { file, start, end } = node.span;
  const other = before.span;
  if (file.url !== other.file.url) return false;
  if (start < other.start || end > other.end) return file.lineAt(start) === other.file.lineAt(other.end);
  if (start === other.start) return false;
  const brace = file.text.slice(other.start, start).lastIndexOf('{');
  return file.lineAt(start) === file.lineAt(other.start + Math.max(0, brace));
}

export class ExpandedLayout implements Layout {
  private readonly parts: PartWriter;
  private readonly out: CssWriter;

  constructor(parts: PartWriter) {
    this.parts = parts;
    this.out = parts.out;
  }

  writeTopLevel(node: CssNode, previous: CssNode | undefined): void {
    const { out } = this;
    if (previous !== undefined) {
      if (isTrailingComment(node, previous)) {
        out.text += ' ';
      } else {
        out.newline();
        if (previous.isGroupEnd) out.newline();
      }
    }
    this.writeNode(node, 0);
  }

  private writeNode(node: CssNode, depth: number): void {
    this.parts.write(node, depth);
    if (hasBlock(node)) this.writeBlock(node, depth);
    else if (needsSemicolon(node)) this.out.text += ';';
  }

  private writeBlock(block: CssBlock, depth: number): void {
    const { out, parts } = this;
    const { children } = block;
    const indentation = parts.indentation(depth + 1);
    const lineBreak = parts.lineBreak(depth + 1);
    let previous: CssNode = block;
    let fitsOneLine = true;
    out.text += ' {';
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      // Two nodes in three are declarations, which need none of the questions below.
      if (child.kind === CssKind.Declaration) {
        out.newline(lineBreak);
        parts.writeDeclaration(child, indentation);
        out.text += ';';
        fitsOneLine = false;
        previous = child;
        continue;
      }
      if (!parts.isVisible(child)) continue;
      const trails = isTrailingComment(child, previous);
      if (trails) out.text += ' ';
      else out.newline();
      this.writeNode(child, trails ? 0 : depth + 1);
      fitsOneLine = trails && previous === block;
      previous = child;
    }
    if (fitsOneLine) {
      out.text += previous === block ? '}' : ' }';
    } else {
      out.newline(parts.lineBreak(depth));
      out.text += '}';
    }
  }
}
