// One selector covers another (is its superselector) if it matches every element that the other does. The answers
// err towards "no", in just the cases where Dart Sass's do, because they decide which selectors `@extend` drops.
import {
  type Combinators,
  type ComplexSelector,
  CompoundSelector,
  lastCompound,
  type SelectorList,
  SimpleKind,
  type SimpleSelector,
  Trait,
} from './selector.js';
import { listKey, simpleKey } from './serialize.js';
import { elementSelector } from './simple.js';

type Chain = readonly CompoundSelector[];
type Simples = readonly SimpleSelector[];

const NO_ANCESTORS: Chain = [];
/** What cannot be judged one simple selector at a time. */
const INTRICATE = Trait.Nested | Trait.Element;

export function listCovers(wide: SelectorList, narrow: SelectorList): boolean {
  return narrow.complexes.every((complex) => someCovers(wide, complex));
}

function someCovers(wide: SelectorList, narrow: ComplexSelector): boolean {
  return wide.complexes.some((complex) => complexCovers(complex, narrow));
}

export function complexCovers(wide: ComplexSelector, narrow: ComplexSelector): boolean {
  return wide.leading === '' && narrow.leading === '' && chainCovers(wide.compounds, narrow.compounds);
}

/** Pairs each compound of `wide` with the earliest of `narrow` that it covers, and the last with the last. */
export function chainCovers(wide: Chain, narrow: Chain): boolean {
  const wideLast = wide.length - 1;
  const narrowLast = narrow.length - 1;
  if (wideLast > narrowLast || wide[wideLast].combinators !== '' || narrow[narrowLast].combinators !== '') return false;
  for (let i = 0; i < narrowLast; i++) if (narrow[i].combinators.length > 1) return false;

  let from = 0;
  let link: Combinators = '';
  for (let i = 0; i < wideLast; i++) {
    if (wideLast - i > narrowLast - from) return false;
    let match = from;
    while (!coversAt(wide[i], narrow, from, match)) if (++match === narrowLast) return false;
    if (!maySkip(link, narrow, from, match)) return false;
    link = wide[i].combinators;
    if (!combinatorCovers(link, narrow[match].combinators)) return false;
    from = match + 1;
  }
  return maySkip(link, narrow, from, narrowLast) && coversAt(wide[wideLast], narrow, from, narrowLast);
}

function coversAt(wide: CompoundSelector, narrow: Chain, from: number, at: number): boolean {
  return compoundCovers(wide, narrow[at], wide.traits & Trait.Nested ? narrow.slice(from, at) : NO_ANCESTORS);
}

/** Whether `link` still holds when the compounds from `from` up to `to` lie between its two sides. */
function maySkip(link: Combinators, chain: Chain, from: number, to: number): boolean {
  if (link === '') return true;
  for (let i = from; i < to; i++) if (link !== '~' || !combinatorCovers(link, chain[i].combinators)) return false;
  return true;
}

function combinatorCovers(wide: Combinators, narrow: Combinators): boolean {
  return wide === narrow || (wide === '' && narrow === '>') || (wide === '~' && narrow === '+');
}

/** Ignores their combinators. `ancestors` come before `narrow`, and count for a selector such as `:is(a b)`. */
export function compoundCovers(wide: CompoundSelector, narrow: CompoundSelector, ancestors = NO_ANCESTORS): boolean {
  if (((wide.traits | narrow.traits) & INTRICATE) === 0) {
    if (wide.simples.length > narrow.simples.length) return false;
  } else if ((wide.traits | narrow.traits) & Trait.Element) {
    return (
      (wide.traits & narrow.traits & Trait.Element) !== 0 && elementsCover(wide.simples, narrow.simples, ancestors)
    );
  }
  for (let i = 0; i < wide.simples.length; i++) {
    const simple = wide.simples[i];
    const covers =
      simple.selector === undefined
        ? coversOneOf(simple, narrow.simples)
        : pseudoCovers(simple, simple.selector, narrow.simples, ancestors);
    if (!covers) return false;
  }
  return true;
}

/** A pseudo-element changes the subject, so what comes before it and what comes after it are compared apart. */
function elementsCover(wide: Simples, narrow: Simples, ancestors: Chain): boolean {
  const i = wide.findIndex((simple) => simple.traits & Trait.Element);
  const j = narrow.findIndex((simple) => simple.traits & Trait.Element);
  return (
    elementCovers(wide[i], narrow[j]) &&
    partCovers(wide.slice(0, i), narrow.slice(0, j), ancestors) &&
    partCovers(wide.slice(i + 1), narrow.slice(j + 1), ancestors)
  );
}

function elementCovers(wide: SimpleSelector, narrow: SimpleSelector): boolean {
  if (simpleKey(wide) === simpleKey(narrow)) return true;
  if (wide.selector === undefined || narrow.selector === undefined) return false;
  return wide.name === narrow.name && listCovers(wide.selector, narrow.selector);
}

function partCovers(wide: Simples, narrow: Simples, ancestors: Chain): boolean {
  if (wide.length === 0) return true;
  const subject = narrow.length === 0 ? [elementSelector('*', '*')] : narrow;
  return compoundCovers(new CompoundSelector(wide, ''), new CompoundSelector(subject, ''), ancestors);
}

function coversOneOf(wide: SimpleSelector, narrow: Simples): boolean {
  for (let i = 0; i < narrow.length; i++) if (simpleCovers(wide, narrow[i])) return true;
  return false;
}

/** `wide` holds no selectors. */
function simpleCovers(wide: SimpleSelector, narrow: SimpleSelector): boolean {
  const { namespace } = wide;
  if (wide.kind === SimpleKind.Universal) {
    if (namespace === '*') return true;
    if (narrow.kind === SimpleKind.Type || narrow.kind === SimpleKind.Universal) return namespace === narrow.namespace;
    if (namespace === undefined) return true;
  } else if (wide.kind === narrow.kind) {
    if (simpleKey(wide) === simpleKey(narrow)) return true;
    if (namespace === '*') return wide.name === narrow.name;
  }
  return narrow.selector !== undefined && matchesOnlyItsArgument(narrow) && coversEverySubject(wide, narrow.selector);
}

function coversEverySubject(wide: SimpleSelector, { complexes }: SelectorList): boolean {
  return complexes.every((complex) => complex.compounds.length > 0 && coversOneOf(wide, lastCompound(complex).simples));
}

function isAlternation(base: string | undefined): boolean {
  return base === 'is' || base === 'matches' || base === 'where' || base === 'any';
}

function matchesOnlyItsArgument({ pseudo }: SimpleSelector): boolean {
  return isAlternation(pseudo?.base) || pseudo?.base === 'nth-child' || pseudo?.base === 'nth-last-child';
}

/** `wide` is a pseudo-class that holds `inner`. */
function pseudoCovers(wide: SimpleSelector, inner: SelectorList, narrow: Simples, ancestors: Chain): boolean {
  const base = wide.pseudo?.base;
  if (base === 'not') return inner.complexes.every((complex) => excludes(narrow, complex, wide.name));

  for (const { text, selector } of narrow) {
    if (selector === undefined || text !== wide.text) continue;
    if (base === 'current' ? listKey(inner) === listKey(selector) : listCovers(inner, selector)) return true;
  }
  if (!isAlternation(base)) return false;
  const chain = [...ancestors, new CompoundSelector(narrow, '')];
  return inner.complexes.some((complex) => complex.leading === '' && chainCovers(complex.compounds, chain));
}

/** Whether nothing that matches `simples` can match `complex`. `negation` is how `:not` is spelt. */
function excludes(simples: Simples, complex: ComplexSelector, negation: string): boolean {
  if (complex.traits & Trait.Bogus) return false;
  return simples.some((simple) => {
    if (simple.kind === SimpleKind.Type || simple.kind === SimpleKind.Id) {
      return lastCompound(complex).simples.some((other) => other.kind === simple.kind && other.text !== simple.text);
    }
    return simple.selector !== undefined && simple.name === negation && someCovers(simple.selector, complex);
  });
}
