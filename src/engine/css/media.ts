// Media queries in the output: the query that two nested `@media` rules amount to, and its text.
import type { MediaQuery } from '../parser/media-query.js';

export type { MediaQuery } from '../parser/media-query.js';

/** What no device matches. */
const NEVER = 'never';

/** What CSS has no single query for. */
const INEXPRESSIBLE = 'inexpressible';

type Intersection = MediaQuery | typeof NEVER | typeof INEXPRESSIBLE;

function isNegated(query: MediaQuery): boolean {
  return query.modifier?.toLowerCase() === 'not';
}

function isForAllTypes(query: MediaQuery): boolean {
  return query.type === undefined || query.type.toLowerCase() === 'all';
}

function sameWord(a: string | undefined, b: string | undefined): boolean {
  return a?.toLowerCase() === b?.toLowerCase();
}

function hasConditionsOf(query: MediaQuery, other: MediaQuery): boolean {
  return other.conditions.every((condition) => query.conditions.includes(condition));
}

function intersectWithNegated(positive: MediaQuery, negated: MediaQuery): Intersection {
  if (sameWord(positive.type, negated.type)) return hasConditionsOf(positive, negated) ? NEVER : INEXPRESSIBLE;
  return isForAllTypes(positive) || isForAllTypes(negated) ? INEXPRESSIBLE : positive;
}

function intersectNegated(outer: MediaQuery, inner: MediaQuery): Intersection {
  const outerIsLonger = outer.conditions.length > inner.conditions.length;
  const longer = outerIsLonger ? outer : inner;
  if (!sameWord(outer.type, inner.type) || !hasConditionsOf(longer, outerIsLonger ? inner : outer))
    return INEXPRESSIBLE;
  return { modifier: outer.modifier, type: outer.type, conditions: longer.conditions, conjunction: true };
}

function intersectPositive(outer: MediaQuery, inner: MediaQuery): Intersection {
  let { modifier, type } = outer;
  if (isForAllTypes(outer)) {
    if (!sameWord(modifier, inner.modifier)) modifier = inner.modifier;
    // A query that leaves out `all` is not meant for browsers that need it.
    if (!sameWord(type, inner.type) && !(type === undefined && isForAllTypes(inner))) type = inner.type;
  } else if (!isForAllTypes(inner)) {
    if (!sameWord(type, inner.type)) return NEVER;
    modifier ??= inner.modifier;
  }
  return { modifier, type, conditions: outer.conditions.concat(inner.conditions), conjunction: true };
}

function intersect(outer: MediaQuery, inner: MediaQuery): Intersection {
  if (!outer.conjunction || !inner.conjunction) return INEXPRESSIBLE;
  if (isNegated(outer)) return isNegated(inner) ? intersectNegated(outer, inner) : intersectWithNegated(inner, outer);
  return isNegated(inner) ? intersectWithNegated(outer, inner) : intersectPositive(outer, inner);
}

/** Undefined if the rules must stay nested, and empty if nothing can match both. */
export function mergeMediaQueries(
  outer: readonly MediaQuery[],
  inner: readonly MediaQuery[],
): MediaQuery[] | undefined {
  const merged: MediaQuery[] = [];
  for (const first of outer) {
    for (const second of inner) {
      const both = intersect(first, second);
      if (both === INEXPRESSIBLE) return undefined;
      if (both !== NEVER) merged.push(both);
    }
  }
  return merged;
}

/** Equal for queries that Dart Sass holds equal. It does not tell `(a) or (b)` from `(a) and (b)`. */
export function mediaQueryKey(query: MediaQuery): string {
  return mediaQueryText(query.conjunction ? query : { ...query, conjunction: true });
}

export function mediaQueryText({ modifier, type, conditions, conjunction }: MediaQuery, compressed = false): string {
  let text = modifier === undefined ? '' : `${modifier} `;
  if (type !== undefined) text += conditions.length > 0 ? `${type} and ` : type;
  if (conditions.length !== 1) return text + conditions.join(`${compressed ? '' : ' '}${conjunction ? 'and' : 'or'} `);
  return text + (conditions[0].startsWith('(not ') ? conditions[0].slice(1, -1) : conditions[0]);
}
