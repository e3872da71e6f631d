// Which nodes leave no mark on the CSS: placeholders that nothing extends, and blocks with nothing to show.
import type { Extended } from '../selectors/sites.js';
import { isInvisible } from '../selectors/validity.js';
import { CssKind, type CssNode } from './nodes.js';

const BANG = 0x21;

/** With `compressed`, comments that do not start with `/*!` count as nothing. */
export function isInvisibleNode(node: CssNode, extended?: Extended, compressed = false): boolean {
  switch (node.kind) {
    case CssKind.Declaration:
    case CssKind.Import:
    case CssKind.AtRule:
      // An unknown at-rule may mean something even when it is empty.
      return false;
    case CssKind.Comment:
      return compressed && node.text.charCodeAt(2) !== BANG;
    case CssKind.Stored:
      return areInvisible(node.nodes(), extended, compressed);
    case CssKind.StyleRule:
      if (node.children.length === 0 || isInvisible(extended?.get(node.selector) ?? node.selector.list)) return true;
      break;
    default:
  }
  return areInvisible(node.children, extended, compressed);
}

function areInvisible(nodes: readonly CssNode[], extended: Extended | undefined, compressed: boolean): boolean {
  for (let i = 0; i < nodes.length; i++) {
    if (nodes[i].kind === CssKind.Declaration || !isInvisibleNode(nodes[i], extended, compressed)) return false;
  }
  return true;
}
