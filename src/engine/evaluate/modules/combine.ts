// Joins the CSS of a module and of all that it loaded: each module once, upstream first, plain CSS imports on top.
import { CssKind, type CssNode } from '../../css/nodes.js';
import type { Extended } from '../../selectors/sites.js';
import type { Span } from '../../source/file.js';
import type { Machine } from '../machine.js';
import type { Module } from './module.js';

export interface Combined {
  readonly nodes: readonly CssNode[];
  readonly extended: Extended;
}

/** `span` is where to report an interruption. */
export function combine(vm: Machine, root: Module, span: Span): Combined {
  return { extended: vm.extender.resolve(root, () => vm.turn(span)), nodes: joinCss(root) };
}

export function joinCss(root: Module): readonly CssNode[] {
  if (root.upstream.length === 0) return root.css;

  const imports: CssNode[] = [];
  const nodes: CssNode[] = [];
  const seen = new Set<Module>();
  const visit = (module: Module): void => {
    seen.add(module);
    for (const upstream of module.upstream) {
      for (const comment of module.comments?.get(upstream) ?? []) (nodes.length === 0 ? imports : nodes).push(comment);
      if (!seen.has(upstream)) visit(upstream);
    }
    const { css } = module;
    const split = endOfImports(css);
    for (let at = 0; at < css.length; at++) (at < split ? imports : nodes).push(css[at]);
  };
  visit(root);
  return imports.concat(nodes);
}

function endOfImports(nodes: readonly CssNode[]): number {
  let end = 0;
  for (let at = 0; at < nodes.length; at++) {
    if (nodes[at].kind === CssKind.Import) end = at + 1;
    else if (nodes[at].kind !== CssKind.Comment) break;
  }
  return end;
}
