// `/` that divides becomes `math.div()`, which gives the same for any two values.
import {
  type BinaryOperation,
  type Expression,
  ExpressionKind,
  type Span,
  StatementKind,
  textOf,
} from '../../engine/syntax.js';
import { inspect, SassNumber, unitOf, ValueKind } from '../../engine/values.js';
import type { Rewrite } from '../migration.js';
import type { Observations } from './observe.js';
import { isInCalculation, parentSite, placeOf, type Rule, type Site, withParentheses } from './site.js';
import { operatorOf, spaceOperator } from './operators.js';
import { Writer } from './writing.js';

export type Slash = Site<BinaryOperation>;

/** A value that one of these holds directly is stored or passed, and so loses its slash. */
const STORING = [
  StatementKind.Assignment,
  StatementKind.Return,
  StatementKind.Include,
  StatementKind.Content,
  StatementKind.Function,
  StatementKind.Mixin,
  StatementKind.Use,
  StatementKind.Forward,
  StatementKind.For,
];

export function isSlash(node: Expression | undefined): node is BinaryOperation & { readonly operator: '/' } {
  return node?.kind === ExpressionKind.Binary && node.operator === '/';
}

/** As in `1/2`: a number that prints with its slash until it is stored. A probe would store it. */
export function keepsSlash(site: Site, node: Expression): boolean {
  if (node.kind === ExpressionKind.Call) return site.functions.isCalculation(node) && !site.functions.exists(node.name);
  if (!isSlash(node)) return node.kind === ExpressionKind.Number;
  return node.allowsSlash && keepsSlash(site, node.left) && keepsSlash(site, node.right);
}

/** Whether it is plain to see that the value is no number. */
function isText(site: Site, node: Expression): boolean {
  switch (node.kind) {
    case ExpressionKind.Parenthesized:
      return isText(site, node.inner);
    case ExpressionKind.Binary:
      return '/+-'.includes(node.operator) && (isText(site, node.left) || isText(site, node.right));
    case ExpressionKind.Call:
      return !site.functions.isSassCall(node) && !site.functions.isCalculation(node);
    case ExpressionKind.Unary:
      return node.operator === '/' || isText(site, node.operand);
    default:
      return ![ExpressionKind.Number, ExpressionKind.Variable, ExpressionKind.LegacyIf, ExpressionKind.CssIf].includes(
        node.kind,
      );
  }
}

/** Whether the code around the expression would fail if it were no number. */
export function mustBeNumber(site: Site): boolean {
  const parent = withParentheses(site).parents.at(-1);
  return parent?.kind === ExpressionKind.Binary && ['*', '%', '<', '<=', '>', '>='].includes(parent.operator);
}

function isStored(site: Site): boolean {
  const parent = withParentheses(site).parents.at(-1);
  if (!parent) return STORING.includes(site.statement.kind);
  return parent.kind === ExpressionKind.Call
    ? site.functions.isSassCall(parent)
    : parent.kind === ExpressionKind.LegacyIf;
}

/** As the warning of a number with a slash spells it. */
function asDivision(node: Expression): string {
  if (isSlash(node)) return `math.div(${asDivision(node.left)}, ${asDivision(node.right)})`;
  if (node.kind !== ExpressionKind.Number) return textOf(node);
  return inspect(new SassNumber(node.value, node.unit === undefined ? undefined : unitOf(node.unit)));
}

/** The list or map that holds the expression, unless that goes straight into the CSS. */
function collectionOf({ parents, statement }: Site): Expression | undefined {
  const holder = parents.at(-1);
  const isPrinted =
    statement.kind === StatementKind.Declaration && !parents.some(({ kind }) => kind === ExpressionKind.Call);
  return !isPrinted && (holder?.kind === ExpressionKind.List || holder?.kind === ExpressionKind.Map)
    ? holder
    : undefined;
}

/** A number in a collection keeps its slash until it is taken out, and the warning names only that later place. */
function isDividedLater(site: Slash, seen: Observations): boolean {
  const collection = collectionOf(site);
  if (!collection || !seen.ran(collection)) return false;
  const ending = ` ${asDivision(site.node)}.`;
  return seen.warnings.some(({ id, message }) => id === 'slash-div' && message.endsWith(ending));
}

/** `seen` if a target saw it divide, `sure` if `math.div()` is exact without that, and undefined for a separator. */
export function divides(site: Slash, seen: Observations): 'seen' | 'sure' | undefined {
  const { node } = site;
  if (seen.warned('slash-div', node) || seen.warned('slash-div', withParentheses(site).node)) return 'seen';
  if (keepsSlash(site, node)) {
    const parent = parentSite(site);
    if (isSlash(parent?.node)) return divides(parent as Slash, seen);
    return isDividedLater(site, seen) ? 'seen' : isStored(site) && !hasCall(node) ? 'sure' : undefined;
  }
  if (seen.ran(node)) return seen.valuesOf(node).some(({ kind }) => kind === ValueKind.Number) ? 'seen' : undefined;
  return mustBeNumber(site) || !isText(site, node) ? 'sure' : undefined;
}

function hasCall(node: Expression): boolean {
  return isSlash(node) ? hasCall(node.left) || hasCall(node.right) : node.kind === ExpressionKind.Call;
}

/** The parentheses around an expression, if they hold nothing else, not even a comment or a line break. */
function bareParentheses(outer: Expression | undefined): [Span, Span] | undefined {
  if (outer?.kind !== ExpressionKind.Parenthesized) return undefined;
  const [open, close] = [outer.file.span(outer.start, outer.inner.start), outer.file.span(outer.inner.end, outer.end)];
  return /^\( *$/.test(textOf(open)) && /^ *\)$/.test(textOf(close)) ? [open, close] : undefined;
}

/** Whether a name that started here would run into the text before it. */
function touchesName({ file, start }: Span): boolean {
  return /[\w.%-]/.test(file.text[start - 1] ?? '');
}

/** They go, unless a name would then run into its neighbour. */
function dropOuterParentheses(writer: Writer, { parents }: Slash): void {
  const parent = parents.at(-1);
  if (!parent || parents.at(-2)?.kind === ExpressionKind.Unary || touchesName(parent)) return;
  for (const part of bareParentheses(parent) ?? []) writer.replace(part, '');
}

/** Those around a division are left to its own rewrite. */
function dropInnerParentheses(writer: Writer, operand: Expression): void {
  if (operand.kind !== ExpressionKind.Parenthesized) return;
  const { inner } = operand;
  if (![ExpressionKind.Binary, ExpressionKind.Unary].includes(inner.kind) || isSlash(inner)) return;
  for (const part of bareParentheses(operand) ?? []) writer.replace(part, '');
}

/** A line break or a comment beside the slash stays. */
function writeComma(writer: Writer, { file, node }: Slash): void {
  const [start, end] = [node.left.end, node.right.start];
  const operator = operatorOf(file, node);
  const [before, after] = [file.text.slice(start, operator.start), file.text.slice(operator.end, end)];
  if (!/^[ \t]*$/.test(before)) {
    writer.before({ start }, ',').replace({ start: operator.start, end: operator.end + after.search(/[^ ]|$/) }, '');
  } else if (/^[ \t]*$/.test(after)) writer.replace({ start, end }, ', ');
  else writer.replace({ start, end: operator.end }, ',');
}

function asMathDiv(site: Slash, ran: boolean): Rewrite {
  const { node, file } = site;
  const writer = new Writer(file);
  dropOuterParentheses(writer, site);
  const outer = site.parents.findLast(({ start }) => start < node.start);
  const followsMinus =
    outer?.kind === ExpressionKind.Binary && outer.operator === '-' && outer.right.start === node.start;
  if (touchesName(node) && followsMinus) spaceOperator(writer, file, outer);
  writer.before(node, `${touchesName(node) && !followsMinus ? ' ' : ''}${writer.member('math', 'div')}(`);
  dropInnerParentheses(writer, node.left);
  writeComma(writer, site);
  dropInnerParentheses(writer, node.right);
  const { edits } = writer.after(node, ')');
  const advice = 'Write math.div() if it should divide, or else put #{} around each side.';
  return {
    place: placeOf(site, node),
    kind: 'division',
    description: 'turn this / into math.div()',
    edits,
    ran,
    advice,
  };
}

export const division: Rule = {
  expression(found) {
    if (!isSlash(found.node) || isInCalculation(found)) return undefined;
    const site = found as Slash;
    return {
      watch: keepsSlash(site, site.node) ? [collectionOf(site) ?? []].flat() : [site.node],
      decide(seen) {
        const verdict = divides(site, seen);
        return verdict && asMathDiv(site, verdict === 'seen');
      },
    };
  },
};
