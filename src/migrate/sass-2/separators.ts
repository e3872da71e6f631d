// `/` that separates. In Sass 1 it joins its two sides into text. In Sass 2 it makes a list, which mostly prints alike
// but for spaces around the slash. These rules mend the places where it does not.
import { type Expression, ExpressionKind, StatementKind, textOf } from '../../engine/syntax.js';
import { ValueKind } from '../../engine/values.js';
import type { Rewrite } from '../migration.js';
import { divides, isSlash, keepsSlash, type Slash } from './division.js';
import type { Observations } from './observe.js';
import { isInCalculation, parentSite, placeOf, type Rule, type Site } from './site.js';
import { Writer } from './writing.js';

const COLOR_NOTATIONS = /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)$/i;

/** A rule for the outermost slash of a chain such as `a / b / c`. */
function forChains(
  decide: (site: Slash, operands: readonly Expression[], seen: Observations) => Rewrite | undefined,
): Rule {
  return {
    expression(found) {
      if (!isSlash(found.node) || isInCalculation(found)) return undefined;
      const site = found as Slash;
      const { node } = site;
      const holder = site.parents.at(-1);
      const isOpen = (each: Expression): boolean =>
        each.kind === ExpressionKind.Variable || (each.kind === ExpressionKind.Call && site.functions.isSassCall(each));
      const string = holder?.kind === ExpressionKind.String && holder.quoted ? [holder] : [];
      return {
        watch: keepsSlash(site, node) ? string : [node, ...[node.left, node.right].filter(isOpen)],
        decide: (seen) =>
          isSlash(parentSite(site)?.node) || divides(site, seen)
            ? undefined
            : decide(site, operandsOf(site, seen), seen),
      };
    },
  };
}

function operandsOf(site: Slash, seen: Observations): Expression[] {
  const { left, right } = site.node;
  const inner = isSlash(left) ? { ...site, node: left, parents: [...site.parents, site.node] } : undefined;
  return [...(inner && !divides(inner, seen) ? operandsOf(inner, seen) : [left]), right];
}

function rewriteOf(site: Slash, description: string, { edits }: Writer, seen: Observations): Rewrite {
  const ran = [site.node, ...site.parents.slice(-1)].some((node) => seen.ran(node));
  return { place: placeOf(site, site.node), kind: 'separator', description, edits, ran };
}

/** Whether it is in a `#{}` whose text goes into a string, a URL or a selector, where spaces count. */
function isInText({ parents, statement }: Site): boolean {
  const parent = parents.at(-1);
  if (!parent) return statement.kind === StatementKind.StyleRule || statement.kind === StatementKind.Extend;
  return parent.kind === ExpressionKind.String && (parent.quoted || /^url\(/i.test(textOf(parent)));
}

/** A quoted string keeps its quotes beside a slash, but loses them in `#{}`. */
function isUnquoted(node: Expression, seen: Observations): boolean {
  if (node.kind === ExpressionKind.String) return !node.quoted;
  if (seen.ran(node)) return seen.valuesOf(node).every((value) => value.kind !== ValueKind.String || !value.quoted);
  return node.kind === ExpressionKind.Number || node.kind === ExpressionKind.Color;
}

/** `#{1/2}` becomes `#{1}/#{2}`. */
function splitHole(site: Slash, operands: readonly Expression[], seen: Observations): Rewrite | undefined {
  if (!operands.every((each) => isUnquoted(each, seen))) return undefined;
  const writer = new Writer(site.file);
  for (const [at, { start }] of operands.slice(1).entries())
    writer.replace({ start: operands[at].end, end: start }, '}/#{');
  return rewriteOf(site, 'move this / out of #{}', writer, seen);
}

function isFraction(value: number): boolean {
  return value !== 0 && Math.abs(value) < 1;
}

/** Compressed CSS writes such a value more briefly in a list than in joined text. */
function isShortened(node: Expression, seen: Observations): boolean {
  if (node.kind === ExpressionKind.Number) return isFraction(node.value);
  const values = seen.valuesOf(node);
  return values.some((each) => each.kind === ValueKind.Number && isFraction(each.value)) && isUnquoted(node, seen);
}

/** Whether it is turned into text, which is never compressed, before it reaches the CSS. */
function isSpelledOut({ parents, functions }: Site): boolean {
  return parents.some((each) =>
    each.kind === ExpressionKind.Call
      ? !functions.isSassCall(each) || COLOR_NOTATIONS.test(each.name)
      : each.kind === ExpressionKind.String || each.kind === ExpressionKind.InterpolatedCall,
  );
}

/** `center / .5rem` becomes `center / #{.5rem}`, so that even compressed CSS stays as it is. */
function keepZeros(site: Slash, operands: readonly Expression[], seen: Observations): Rewrite | undefined {
  const shortened = operands.filter((each) => isShortened(each, seen));
  if (shortened.length === 0 || keepsSlash(site, site.node) || isSpelledOut(site)) return undefined;
  const writer = new Writer(site.file);
  for (const operand of shortened) writer.before(operand, '#{').after(operand, '}');
  return rewriteOf(site, 'put #{} around the number beside this /', writer, seen);
}

export const separators = forChains((site, operands, seen) =>
  (isInText(site) ? splitHole : keepZeros)(site, operands, seen),
);

/** `$a/b` becomes `string.unquote("#{$a}/b")`, which is one value at every level. */
export const separatorsAsText = forChains((site, operands, seen) => {
  const { node } = site;
  const call = site.parents.findLast(({ kind }) => kind !== ExpressionKind.List);
  if (call?.kind === ExpressionKind.Call && COLOR_NOTATIONS.test(call.name)) return undefined;
  if (keepsSlash(site, node) && operands.some((each) => isShortened(each, seen))) return undefined;
  if (!operands.every((each) => isUnquoted(each, seen)) || /\/[/*]/.test(textOf(node))) return undefined;
  const isReady = (each: Expression): boolean =>
    each.kind === ExpressionKind.String
      ? /^(?:[\w-]|#\{[^{}]*\})+$/.test(textOf(each))
      : /^[1-9]\d*(?:\.\d{0,5}[1-9])?[a-z%]*$/.test(textOf(each));
  const writer = new Writer(site.file);
  const text = operands.map((each) => (isReady(each) ? textOf(each) : `#{${textOf(each)}}`)).join('/');
  writer.replace(node, `${writer.member('string', 'unquote')}(${writer.quoted(text)})`);
  // It is chosen only if it changes what a target gives in Sass 2.
  return { ...rewriteOf(site, 'keep the sides of this / together', writer, seen), ran: true };
});
