// `/` that divides becomes `math.div()`, which gives the same for any two values. `/` that separates stays, unless
// Sass 2 would put its spaces into a selector or a string.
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

type Slash = Site<BinaryOperation>;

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
function keepsSlash(site: Site, node: Expression): boolean {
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

/** A number in a list or a map keeps its slash until it is taken out, and the warning names only that later place. */
function isDividedLater(site: Slash, seen: Observations): boolean {
  const holder = site.parents.at(-1)?.kind;
  const isPrinted =
    site.statement.kind === StatementKind.Declaration && !site.parents.some(({ kind }) => kind === ExpressionKind.Call);
  if (isPrinted || (holder !== ExpressionKind.List && holder !== ExpressionKind.Map)) return false;
  const ending = ` ${asDivision(site.node)}.`;
  return seen.warnings.some(({ id, message }) => id === 'slash-div' && message.endsWith(ending));
}

/** `seen` if a target saw it divide, `sure` if `math.div()` is exact without that, and undefined for a separator. */
function divides(site: Slash, seen: Observations): 'seen' | 'sure' | undefined {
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

function asMathDiv(site: Slash, ran: boolean): Rewrite {
  const { node, file } = site;
  const writer = new Writer(file);
  const parent = site.parents.at(-1);
  const isNeeded =
    site.parents.at(-2)?.kind === ExpressionKind.Unary ||
    (parent && (touchesName(parent) || /[\w-]/.test(file.text[parent.end] ?? '')));
  // Those of a media feature or a condition belong to no expression, so they are never among these.
  for (const part of (!isNeeded && bareParentheses(parent)) || []) writer.replace(part, '');

  const sum = site.parents.findLast((each) => each.start < node.start);
  const followsMinus = sum?.kind === ExpressionKind.Binary && sum.operator === '-' && sum.right.start === node.start;
  if (touchesName(node) && followsMinus) spaceOperator(writer, file, sum);
  writer.before(node, `${touchesName(node) && !followsMinus ? ' ' : ''}${writer.member('math', 'div')}(`);
  for (const operand of [node.left, node.right]) {
    const isArithmetic =
      operand.kind === ExpressionKind.Parenthesized &&
      operand.inner.kind === ExpressionKind.Binary &&
      !isSlash(operand.inner);
    for (const part of (isArithmetic && bareParentheses(operand)) || []) writer.replace(part, '');
  }
  const gap = node.file.span(node.left.end, node.right.start);
  const operator = operatorOf(file, node);
  if (/^[ \t]*\/[ \t]*$/.test(textOf(gap))) writer.replace(gap, ', ');
  else
    writer.replace(
      {
        start: /^ +$/.test(file.text.slice(gap.start, operator.start)) ? gap.start : operator.start,
        end: operator.end,
      },
      ',',
    );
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

function operandsOf(site: Slash, seen: Observations): Expression[] {
  const { left, right } = site.node;
  const inner = isSlash(left) ? { ...site, node: left, parents: [...site.parents, site.node] } : undefined;
  return [...(inner && !divides(inner, seen) ? operandsOf(inner, seen) : [left]), right];
}

/** `#{1/2}` becomes `#{1}/#{2}`, where the text goes into a string or a selector. */
function splitHole(site: Slash, seen: Observations): Rewrite | undefined {
  const { node, file, statement } = site;
  const parent = site.parents.at(-1);
  const isInText = parent
    ? parent.kind === ExpressionKind.String && (parent.quoted || /^url\(/i.test(textOf(parent)))
    : statement.kind === StatementKind.StyleRule || statement.kind === StatementKind.Extend;
  if (!isInText) return undefined;
  const operands = operandsOf(site, seen);
  const ran = seen.ran(node) || (!!parent && seen.ran(parent));
  // A quoted string keeps its quotes beside a slash, but not alone in a hole.
  if (
    !ran &&
    !operands.every(
      (each) => each.kind === ExpressionKind.Number || (each.kind === ExpressionKind.String && !each.quoted),
    )
  ) {
    return undefined;
  }
  const writer = new Writer(file);
  for (const [at, { start }] of operands.slice(1).entries())
    writer.replace({ start: operands[at].end, end: start }, '}/#{');
  const advice = 'Sass 2 writes spaces around it. Move the / out of the #{}.';
  return {
    place: placeOf(site, node),
    kind: 'separator',
    description: 'move this / out of #{}',
    edits: writer.edits,
    ran,
    advice,
  };
}

export const division: Rule = {
  expression(found) {
    if (!isSlash(found.node) || isInCalculation(found)) return undefined;
    const site = found as Slash;
    const holder = site.parents.at(-1);
    const string = holder?.kind === ExpressionKind.String && holder.quoted ? [holder] : [];
    return {
      watch: keepsSlash(site, site.node) ? string : [site.node],
      decide(seen) {
        const verdict = divides(site, seen);
        return verdict ? asMathDiv(site, verdict === 'seen') : splitHole(site, seen);
      },
    };
  },
};
