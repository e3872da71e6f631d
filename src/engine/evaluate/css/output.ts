// The CSS of one module while it is built: the tree, and the place in it that evaluation has reached.
import { type MediaQuery, mediaQueryKey } from '../../css/media.js';
import {
  type CssBlock,
  CssKind,
  type CssNode,
  type CssParent,
  type CssRoot,
  type CssStyleRule,
} from '../../css/nodes.js';
import { isInvisibleNode } from '../../css/visibility.js';
import { selectorToString } from '../../selectors/serialize.js';
import type { Site, StoredSites } from '../../selectors/sites.js';
import type { Machine } from '../machine.js';
import type { ModuleState } from '../modules/sources.js';

/** The enclosing `@media` rules, merged. */
export interface MediaContext {
  readonly queries: readonly MediaQuery[];
  readonly text: string;
  /** The queries that were merged into these. A rule made of them alone is left behind by what is nested in it. */
  readonly sources: ReadonlySet<string> | undefined;
}

/** Comments from an imported file that uses modules. Unlike other comments at the top, imports move above them. */
export const ADOPTED = new WeakSet<CssNode>();

export class Output {
  readonly vm: Machine;
  /** The module that the CSS belongs to. */
  readonly owner: ModuleState;
  readonly root: CssRoot = { kind: CssKind.Root, children: [] };
  readonly sites: (Site | StoredSites)[] = [];
  extendCount = 0;
  parent: CssParent = this.root;
  /** The rule that `&` stands for. */
  enclosingRule: CssStyleRule | undefined;
  /** The same, unless `@at-root` has left it. */
  rule: CssStyleRule | undefined;
  media: MediaContext | undefined;
  /** The name so far of a nested property. */
  property: string | undefined;
  inKeyframes: boolean;
  inUnknownRule: boolean;
  /** `@at-root` or an import has left blocks that are still open, and that may yet take over a node added here. */
  hasLeftBlocks: boolean;

  /** With `outer`, this is a separate tree for CSS that still stands inside the outer rules. */
  constructor(vm: Machine, owner: ModuleState, outer?: Output) {
    this.vm = vm;
    this.owner = owner;
    this.enclosingRule = outer?.enclosingRule;
    this.rule = outer?.rule;
    this.media = outer?.media;
    this.property = outer?.property;
    this.inKeyframes = outer?.inKeyframes ?? false;
    this.inUnknownRule = outer?.inUnknownRule ?? false;
    this.hasLeftBlocks = outer !== undefined && (outer.hasLeftBlocks || outer.parent !== outer.root);
  }

  /** Adds a node without children. After a nested rule, it goes into a new copy of its parent, to keep the order. */
  addLeaf(node: CssNode): void {
    const { parent } = this;
    if (parent.kind !== CssKind.Root) {
      const siblings = parent.parent!.children;
      if (siblings[siblings.length - 1] !== parent) this.append(parent.parent!, (this.parent = emptyCopy(parent)));
    }
    this.append(this.parent, node);
  }

  /** Adds a block outside the enclosing style rules, and outside the media rules made of `mergedQueries` alone. */
  addAbove(node: CssBlock, mergedQueries?: Pick<ReadonlySet<string>, 'has'>): void {
    let { parent } = this;
    while (
      parent.kind === CssKind.StyleRule ||
      (parent.kind === CssKind.Media && mergedQueries !== undefined && allAmong(parent.queries, mergedQueries))
    ) {
      parent = parent.parent!;
    }
    if (parent.kind !== CssKind.Root && isFollowed(parent)) {
      const grandparent = parent.parent!;
      const last = grandparent.children[grandparent.children.length - 1];
      if (sameHead(parent, last)) parent = last as CssBlock;
      else this.append(grandparent, (parent = emptyCopy(parent)));
    }
    this.append(parent, node);
  }

  append(parent: CssParent, node: CssNode): void {
    this.vm.countOutput(1, node.span);
    if (node.kind <= CssKind.AtRule) (node as CssBlock).parent = parent;
    parent.children.push(node);
  }

  /** The top-level nodes, with plain CSS imports moved up behind those at the start. */
  finish(): readonly CssNode[] {
    const { children } = this.root;
    const end = children.findIndex((node) => !isImport(node) && (node.kind !== CssKind.Comment || ADOPTED.has(node)));
    if (end < 0 || children.findLastIndex(isImport) < end) return children;
    const rest = children.slice(end);
    return children.slice(0, end).concat(
      rest.filter(isImport),
      rest.filter((node) => !isImport(node)),
    );
  }
}

function isImport(node: CssNode): boolean {
  return node.kind === CssKind.Import;
}

function allAmong(queries: readonly MediaQuery[], texts: Pick<ReadonlySet<string>, 'has'>): boolean {
  return queries.every((query) => texts.has(mediaQueryKey(query)));
}

function isFollowed(node: CssBlock): boolean {
  const siblings = node.parent!.children;
  for (let at = siblings.length - 1; siblings[at] !== node; at--) if (!isInvisibleNode(siblings[at])) return true;
  return false;
}

export function newStyleRule({
  span,
  selector,
  fromPlainCss,
}: Pick<CssStyleRule, 'span' | 'selector' | 'fromPlainCss'>): CssStyleRule {
  return { kind: CssKind.StyleRule, span, isGroupEnd: false, children: [], parent: undefined, selector, fromPlainCss };
}

export function emptyCopy(node: CssBlock): CssBlock {
  return node.kind === CssKind.StyleRule
    ? newStyleRule(node)
    : { ...node, isGroupEnd: false, children: [], parent: undefined };
}

function sameHead(a: CssBlock, b: CssNode): boolean {
  switch (a.kind) {
    case CssKind.StyleRule:
      return b.kind === a.kind && selectorToString(a.selector.list) === selectorToString(b.selector.list);
    case CssKind.KeyframeBlock:
      return b.kind === a.kind && a.selectors.join() === b.selectors.join();
    case CssKind.Media:
      return b.kind === a.kind && queriesKey(a.queries) === queriesKey(b.queries);
    case CssKind.Supports:
      return b.kind === a.kind && a.condition === b.condition;
    case CssKind.AtRule:
      return b.kind === a.kind && a.name === b.name && a.value === b.value && a.childless === b.childless;
  }
}

export function queriesKey(queries: readonly MediaQuery[]): string {
  return queries.length === 1 ? mediaQueryKey(queries[0]) : queries.map((query) => mediaQueryKey(query)).join(', ');
}
