// Places CSS that is already evaluated at the present spot, for `meta.load-css()` and for `@import` of modules.
import { mergeMediaQueries } from '../../css/media.js';
import { type CssBlock, CssKind, type CssNode, type CssStyleRule } from '../../css/nodes.js';
import { nestWithin } from '../../selectors/nest.js';
import type { Extended } from '../../selectors/sites.js';
import { SassError, TextError } from '../../source/errors.js';
import type { Machine } from '../machine.js';
import { combine } from '../modules/combine.js';
import type { Module } from '../modules/module.js';
import type { Step } from '../scope/frame.js';
import {
  addAtRule,
  addKeyframe,
  addMedia,
  addSupports,
  checkStyleRulePlace,
  fillStyleRule,
  isFlattened,
  openStyleRule,
  refuseInProperty,
} from './blocks.js';
import { ADOPTED, type Output } from './output.js';

/** Adds a copy of a module's CSS, extended, as if it were written here. */
export function includeCss(vm: Machine, module: Module): void {
  const { nodes, extended } = combine(vm, module, vm.stack[vm.depth - 1].span);
  for (const node of nodes) include(vm.out, node, extended);
}

function include(out: Output, node: CssNode, extended: Extended): void {
  if (node.kind === CssKind.Declaration || node.kind === CssKind.Comment || node.kind === CssKind.Import) {
    return out.addLeaf({ ...node, isGroupEnd: false });
  }
  if (node.kind === CssKind.Stored) return node.nodes().forEach((inner) => include(out, inner, extended));
  const body: Step = () => void node.children.forEach((child) => include(out, child, extended));
  if (node.kind !== CssKind.StyleRule && node.kind !== CssKind.KeyframeBlock)
    refuseInProperty(out, 'An at-rule', node.span);
  switch (node.kind) {
    case CssKind.StyleRule:
      return includeStyleRule(out, node, extended, body);
    case CssKind.KeyframeBlock:
      return addKeyframe(out, node.selectors, node.selectorSpan, node.span, body, []);
    case CssKind.Media:
      return addMedia(out, node.queries, node.span, body, []);
    case CssKind.Supports:
      return addSupports(out, node.condition, node.conditionSpan, node.span, body, []);
    case CssKind.AtRule:
      return addAtRule(out, { ...node, isGroupEnd: false, children: [], parent: undefined }, body, []);
  }
}

function includeStyleRule(
  out: Output,
  { selector, span, fromPlainCss }: CssStyleRule,
  extended: Extended,
  body: Step,
): void {
  checkStyleRulePlace(out, span);
  let list = extended.get(selector) ?? selector.list;
  const flattened = isFlattened(out, list, fromPlainCss);
  try {
    if (flattened) list = nestWithin(list, out.rule?.selector.list, true, fromPlainCss);
  } catch (error) {
    throw error instanceof TextError ? new SassError(error.message, selector.span) : error;
  }
  fillStyleRule(out, openStyleRule(out, list, selector.span, span, fromPlainCss, flattened), body, []);
}

const EVERY_QUERY = { has: (): boolean => true };

/** Moves in a top-level node of an imported file. It was evaluated inside the present rules, so only its place is open. */
export function adopt(out: Output, node: CssNode): void {
  if (node.kind === CssKind.Comment) {
    const copy = { ...node };
    ADOPTED.add(copy);
    return out.append(out.parent, copy);
  }
  if (!('children' in node) || (node.kind === CssKind.AtRule && node.childless)) return out.append(out.parent, node);
  const block: CssBlock = node;
  const isMerged = block.kind === CssKind.Media && (!out.media || mergeMediaQueries(out.media.queries, block.queries));
  out.addAbove(block, isMerged ? EVERY_QUERY : undefined);
}
