// Style rules, keyframes and `@extend`: the statements with a selector.
import { CssKind, type CssStyleRule } from '../../css/nodes.js';
import { isInvisibleNode } from '../../css/visibility.js';
import { nestWithin, UnfitParentError } from '../../selectors/nest.js';
import { parseSelector } from '../../selectors/parse.js';
import { nestPlainly } from '../../selectors/plain-list.js';
import { type SelectorList, Trait } from '../../selectors/selector.js';
import type { ExtendSite } from '../../selectors/sites.js';
import {
  bogusCombinatorWarnings,
  bogusExtenderWarnings,
  extendTargets,
  leadingCombinator,
  refuseUselessCombinators,
  type SelectorWarning,
} from '../../selectors/validity.js';
import { SassError, TextError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import type { Interpolation } from '../../ast/expressions.js';
import { parseKeyframeSelectors } from '../../parser/keyframe-selectors.js';
import type { ExtendRule, StyleRule } from '../../ast/statements.js';
import { addKeyframe, checkStyleRulePlace, fillStyleRule, isFlattened, openStyleRule } from '../css/blocks.js';
import { noteExtendOrigin } from '../css/extend-origins.js';
import { compileParts, fill, inSource, sourceOf } from '../expressions/interpolation.js';
import type { Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileBlock } from './block.js';

function parse({ vm, env }: Scope, node: Interpolation, texts: readonly string[], allowParent: boolean): SelectorList {
  const list = vm.selectors.parse(joined(texts), allowParent, env.plainCss);
  const deprecations = vm.selectors.takeDeprecations();
  if (list.traits & Trait.Bogus && node.file.level.strictCombinators) {
    // The cache serves files of every level. Parsing again, strictly, finds the place of any fault.
    parseSelector(joined(texts), { allowParent, plainCss: env.plainCss, strictCombinators: true });
  }
  if (deprecations === undefined) return list;
  for (const { id, message, start, end } of deprecations) {
    vm.reporter.warnOfSelector(env.source, id, message, sourceOf(node, texts, start, end));
  }
  return list;
}

export function compileStyleRule(scope: Scope, node: StyleRule): Step {
  const { vm } = scope;
  const { plainCss } = scope.env;
  const { selector } = node;
  const parts = selector.plain === undefined ? compileParts(scope, selector, 'name') : undefined;
  const body = compileBlock(scope, node.children);
  const span = scope.placeOf(node);
  // A rule mostly meets the same text and the same parent again, in a loop or in the next entry.
  let lastOwn: SelectorList | string | undefined;
  let lastParent: SelectorList | undefined;
  let lastImplicit = false;
  let lastNested: SelectorList;

  return (frame) => {
    const { out } = vm;
    checkStyleRulePlace(out, span);
    const texts = parts === undefined ? [selector.plain!] : fill(parts, frame);
    if (out.inKeyframes) return void addKeyframe(out, keyframeSelectors(selector, texts), selector, span, body, frame);

    const text = joined(texts);
    const parent = out.enclosingRule?.selector.list;
    const implicit = out.rule === out.enclosingRule;
    const isSamePlace = parent === lastParent && implicit === lastImplicit;
    const isKept = vm.expectsMoreCompiles && !plainCss;
    let own: SelectorList | string = text;
    let list: SelectorList | undefined;
    let flattened = true;
    if (!plainCss && out.rule?.fromPlainCss !== true) {
      if (isSamePlace && text === lastOwn) list = lastNested;
      else list = isKept ? vm.selectors.nest(text, parent, implicit) : nestPlainly(text, parent, implicit);
    }
    try {
      if (list === undefined) {
        list = own = parse(scope, selector, texts, true);
        flattened = isFlattened(out, own, plainCss);
        if (flattened && plainCss) refuseLeadingCombinator(own);
        if (flattened && isSamePlace && own === lastOwn) list = lastNested;
        else if (flattened)
          list = isKept ? vm.selectors.nest(own, parent, implicit)! : nestWithin(own, parent, implicit, plainCss);
      }
      if (list.traits & Trait.Useless && isStrict(node, out.enclosingRule, Trait.Useless))
        refuseUselessCombinators(list);
    } catch (error) {
      throw error instanceof UnfitParentError
        ? unfitParent(error, out.enclosingRule!, selector, texts)
        : inSource(error, selector, texts);
    }
    lastOwn = flattened ? own : undefined;
    lastParent = parent;
    lastImplicit = implicit;
    lastNested = list;

    const rule = openStyleRule(out, list, writtenSpan(selector, texts), span, plainCss, flattened);
    fillStyleRule(out, rule, body, frame);
    if (list.traits & Trait.Bogus) warnOfCombinators(scope, rule, selector, texts);
    return undefined;
  };
}

function joined(texts: readonly string[]): string {
  return texts.length === 1 ? texts[0] : texts.join('');
}

/** A selector starts after any holes that gave no text. One that both starts and ends with a hole starts inside it. */
function writtenSpan(node: Interpolation, texts: readonly string[]): Span {
  let { start } = node;
  if (node.plain !== undefined) return node;
  const { parts } = node;
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    if (typeof part === 'string') break;
    if (texts[at] === '') {
      start = part.end;
      continue;
    }
    if (typeof parts[parts.length - 1] !== 'string') start = part.expression.start;
    break;
  }
  return start === node.start ? node : node.file.span(start, node.end);
}

function keyframeSelectors(node: Interpolation, texts: readonly string[]): string[] {
  try {
    return parseKeyframeSelectors(texts.join(''));
  } catch (error) {
    throw inSource(error, node, texts);
  }
}

function refuseLeadingCombinator(list: SelectorList): void {
  const complex = leadingCombinator(list);
  if (complex === undefined) return;
  throw new TextError(
    'In plain CSS, only a nested selector may start with a combinator.',
    complex.start,
    complex.start + 1,
  );
}

/** A range of a finished rule's selector. An interpolated selector's text is not kept, so its whole span is used. */
function partOf({ selector: { span } }: CssStyleRule, start: number, end: number): Span {
  const isPlain = (span as Partial<Interpolation>).plain !== undefined && span.start + end <= span.end;
  return isPlain ? span.file.span(span.start + start, span.start + end) : span;
}

function unfitParent(
  error: UnfitParentError,
  outer: CssStyleRule,
  node: Interpolation,
  texts: readonly string[],
): SassError {
  const notes = [{ span: sourceOf(node, texts, error.start, error.end), label: 'used here' }];
  return new SassError(error.message, partOf(outer, error.outerStart, error.outerEnd), { label: 'the parent', notes });
}

function warnOfCombinators(scope: Scope, rule: CssStyleRule, node: Interpolation, texts: readonly string[]): void {
  if (rule.children.every((child) => isInvisibleNode(child))) return;
  const onlyComments = rule.children.every((child) => child.kind === CssKind.Comment);
  for (const warning of bogusCombinatorWarnings(rule.selector.list, onlyComments, rule.fromPlainCss)) {
    const strict = isStrict(node, scope.vm.out.enclosingRule, Trait.Useless | Trait.Leading);
    warnOfBogus(scope, warning, sourceOf(node, texts, warning.start, warning.end), strict);
  }
}

/**
 * Whether a fault in the combinators of the selector at `place` is an error. A combinator is judged by its own file,
 * so it is none if the selector took one of the `inherited` traits from a `parent` that may have it.
 */
function isStrict(place: Span, parent: CssStyleRule | undefined, inherited: Trait): boolean {
  if (!place.file.level.strictCombinators) return false;
  return (
    parent === undefined || (parent.selector.list.traits & inherited) === 0 || parent.span.file.level.strictCombinators
  );
}

function warnOfBogus({ vm, env }: Scope, { message }: SelectorWarning, span: Span, isError: boolean): void {
  if (isError) throw new SassError(message.replace('it is left out', 'it cannot be written'), span);
  vm.reporter.warn(env.source, 'bogus-combinators', `${message}\nA future version of Sass will refuse it.`, span);
}

export function compileExtend(scope: Scope, node: ExtendRule): Step {
  const { vm } = scope;
  const { selector, optional } = node;
  const parts = compileParts(scope, selector, 'name');
  return (frame) => {
    const { out } = vm;
    const { rule } = out;
    if (rule === undefined || out.property !== undefined) {
      throw new SassError('@extend must stand in a style rule, whose selector does the extending.', node);
    }
    for (const warning of bogusExtenderWarnings(rule.selector.list)) {
      warnOfBogus(scope, warning, partOf(rule, warning.start, warning.end), rule.span.file.level.strictCombinators);
    }
    const texts = fill(parts, frame);
    try {
      for (const target of extendTargets(parse(scope, selector, texts, false))) {
        const media = out.media?.text;
        const site: ExtendSite = { kind: 'extend', extender: rule.selector, target, optional, span: node, media };
        if (media !== undefined) noteExtendOrigin(vm, site, []);
        out.sites.push(site);
        out.extendCount++;
      }
    } catch (error) {
      throw inSource(error, selector, texts);
    }
    vm.countOutput(1, node);
    return undefined;
  };
}
