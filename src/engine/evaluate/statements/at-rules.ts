// `@media`, `@supports`, `@at-root`, and the at-rules that Sass passes through.
import { type CssAtRule, CssKind } from '../../css/nodes.js';
import { parseAtRootQuery } from '../../parser/at-root-query.js';
import { parseMediaQueries } from '../../parser/media-query.js';
import type { AtRootRule, AtRule, MediaRule, SupportsRule } from '../../ast/statements.js';
import { runAtRoot, WITHOUT_RULES } from '../css/at-root.js';
import { addAtRule, addMedia, addSupports, refuseInProperty } from '../css/blocks.js';
import { compileParsed, compileText } from '../expressions/interpolation.js';
import { compileSupportsCondition } from '../expressions/supports.js';
import type { Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileBlock } from './block.js';

export function compileMedia(scope: Scope, node: MediaRule): Step {
  const { vm } = scope;
  const queries = compileParsed(scope, node.query, parseMediaQueries);
  const body = compileBlock(scope, node.children);
  const span = scope.placeOf(node);
  return (frame) => {
    refuseInProperty(vm.out, '@media', span);
    addMedia(vm.out, queries(frame), span, body, frame);
    return undefined;
  };
}

export function compileSupports(scope: Scope, node: SupportsRule): Step {
  const { vm } = scope;
  const condition = compileSupportsCondition(scope, node.condition);
  const body = compileBlock(scope, node.children);
  const span = scope.placeOf(node);
  return (frame) => {
    refuseInProperty(vm.out, '@supports', span);
    addSupports(vm.out, condition(frame), node.condition, span, body, frame);
    return undefined;
  };
}

export function compileAtRoot(scope: Scope, node: AtRootRule): Step {
  const query = node.query && compileParsed(scope, node.query, parseAtRootQuery);
  const body = compileBlock(scope, node.children);
  return (frame) => {
    runAtRoot(scope.vm.out, query?.(frame) ?? WITHOUT_RULES, body, frame);
    return undefined;
  };
}

export function compileAtRule(scope: Scope, node: AtRule): Step {
  const { vm } = scope;
  const name = compileText(scope, node.name);
  const value = node.value && compileText(scope, node.value, 'name');
  const body = compileBlock(scope, node.children ?? []);
  const span = scope.placeOf(node);
  return (frame) => {
    refuseInProperty(vm.out, 'An at-rule', span);
    const rule: CssAtRule = {
      kind: CssKind.AtRule,
      span,
      isGroupEnd: false,
      children: [],
      parent: undefined,
      name: name(frame),
      nameSpan: node.name,
      value: value && trimSpace(value(frame)),
      valueSpan: node.value,
      childless: node.children === undefined,
    };
    addAtRule(vm.out, rule, body, frame);
    return undefined;
  };
}

/** CSS has fewer kinds of space than JavaScript, and an escaped one counts as a character. */
function trimSpace(text: string): string {
  const isSpace = (at: number): boolean => ' \t\n\r\f'.includes(text[at]);
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1) && text[end - 2] !== '\\') end--;
  return text.slice(start, end);
}
