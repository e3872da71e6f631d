// Where each kind of block goes in the output, and what holds inside it. Source rules and loaded CSS both come here.
import { type MediaQuery, mediaQueryKey, mergeMediaQueries } from '../../css/media.js';
import {
  type CssAtRule,
  type CssBlock,
  CssKind,
  type CssMediaRule,
  type CssParent,
  type CssStyleRule,
} from '../../css/nodes.js';
import { containsParent } from '../../selectors/nest.js';
import type { SelectorList } from '../../selectors/selector.js';
import type { SelectorSite } from '../../selectors/sites.js';
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import type { Frame, Step } from '../scope/frame.js';
import { newStyleRule, type Output, queriesKey } from './output.js';

export function refuseInProperty(out: Output, what: string, span: Span): void {
  if (out.property !== undefined) throw new SassError(`${what} cannot stand inside a nested property.`, span);
}

export function checkStyleRulePlace(out: Output, span: Span): void {
  refuseInProperty(out, 'A style rule', span);
  if (out.inKeyframes && out.parent.kind === CssKind.KeyframeBlock) {
    throw new SassError('A keyframe holds declarations, and no style rules.', span);
  }
}

/** Whether Sass resolves this rule against its parent. Plain CSS keeps its own nesting. */
export function isFlattened({ rule }: Output, list: SelectorList, plainCss: boolean): boolean {
  return rule === undefined || (!rule.fromPlainCss && !(plainCss && containsParent(list)));
}

export function openStyleRule(
  out: Output,
  list: SelectorList,
  selectorSpan: Span,
  span: Span,
  fromPlainCss: boolean,
  flattened: boolean,
): CssStyleRule {
  const selector: SelectorSite = {
    kind: 'selector',
    placedIn: out.vm.compileCount,
    list,
    span: selectorSpan,
    media: out.media?.text,
    outer: out.enclosingRule?.selector,
  };
  const rule = newStyleRule({ span, selector, fromPlainCss });
  out.sites.push(selector);
  if (flattened) out.addAbove(rule);
  else out.append(out.parent, rule);
  return rule;
}

export function fillStyleRule(out: Output, rule: CssStyleRule, body: Step, frame: Frame): void {
  const { parent, rule: outerRule, enclosingRule } = out;
  out.parent = out.rule = out.enclosingRule = rule;
  body(frame);
  out.parent = parent;
  out.rule = outerRule;
  out.enclosingRule = enclosingRule;
  trim(rule);
  const siblings = parent.children;
  if (outerRule === undefined && siblings.length > 0) siblings[siblings.length - 1].isGroupEnd = true;
}

function fill(out: Output, block: CssBlock, body: Step, frame: Frame): void {
  const { parent } = out;
  out.parent = block;
  body(frame);
  out.parent = parent;
  trim(block);
}

/** V8 gives a growing array room for 17, and most blocks hold two or three. */
function trim(block: CssBlock): void {
  block.children = block.children.slice();
}

/** The block has left its style rule, so a copy of the rule goes inside it to hold the declarations. */
function fillAroundRule(out: Output, block: CssBlock, body: Step, frame: Frame): void {
  if (out.rule === undefined) return fill(out, block, body, frame);
  const copy = newStyleRule(out.rule);
  out.append(block, copy);
  fill(out, copy, body, frame);
  trim(block);
}

/** A browser that reads nested style rules reads the at-rules inside them, so those stay where they are. */
function staysNested(out: Output, block: CssBlock, body: Step, frame: Frame): boolean {
  if (out.rule?.fromPlainCss !== true) return false;
  let ancestor: CssParent = out.rule.parent!;
  while (ancestor.kind !== CssKind.StyleRule && ancestor.kind !== CssKind.Root) ancestor = ancestor.parent!;
  if (ancestor.kind === CssKind.Root) return false;
  out.append(out.parent, block);
  fill(out, block, body, frame);
  return true;
}

export function addKeyframe(
  out: Output,
  selectors: readonly string[],
  selectorSpan: Span,
  span: Span,
  body: Step,
  frame: Frame,
): void {
  const block: CssBlock = {
    kind: CssKind.KeyframeBlock,
    span,
    isGroupEnd: false,
    children: [],
    parent: undefined,
    selectors,
    selectorSpan,
  };
  out.addAbove(block);
  fill(out, block, body, frame);
}

export function addSupports(
  out: Output,
  condition: string,
  conditionSpan: Span,
  span: Span,
  body: Step,
  frame: Frame,
): void {
  const block: CssBlock = {
    kind: CssKind.Supports,
    span,
    isGroupEnd: false,
    children: [],
    parent: undefined,
    condition,
    conditionSpan,
  };
  if (staysNested(out, block, body, frame)) return;
  out.addAbove(block);
  fillAroundRule(out, block, body, frame);
}

function newMedia(queries: readonly MediaQuery[], span: Span): CssMediaRule {
  return { kind: CssKind.Media, span, isGroupEnd: false, children: [], parent: undefined, queries };
}

export function addMedia(out: Output, own: readonly MediaQuery[], span: Span, body: Step, frame: Frame): void {
  if (out.rule?.fromPlainCss === true && staysNested(out, newMedia(own, span), body, frame)) return;
  const outer = out.media;
  const merged = outer && mergeMediaQueries(outer.queries, own);
  // Queries that exclude each other leave no node, so nothing else shows that the outer ones were read.
  if (merged?.length === 0) return out.vm.journal.markContextRead();
  const sources =
    merged && new Set([...(outer!.sources ?? []), ...outer!.queries.concat(own).map((query) => mediaQueryKey(query))]);
  const block = newMedia(merged ?? own, span);
  out.addAbove(block, sources);
  out.media = { queries: block.queries, text: queriesKey(block.queries), sources };
  fillAroundRule(out, block, body, frame);
  out.media = outer;
}

export function addAtRule(out: Output, block: CssAtRule, body: Step, frame: Frame): void {
  if (block.childless) return out.addLeaf(block);
  const { inKeyframes, inUnknownRule } = out;
  if (/^(-[^-]+-)?keyframes$/.test(block.name)) out.inKeyframes = true;
  else out.inUnknownRule = true;
  if (!staysNested(out, block, body, frame)) {
    out.addAbove(block);
    if (out.inKeyframes || block.name === 'font-face') fill(out, block, body, frame);
    else fillAroundRule(out, block, body, frame);
  }
  out.inKeyframes = inKeyframes;
  out.inUnknownRule = inUnknownRule;
}
