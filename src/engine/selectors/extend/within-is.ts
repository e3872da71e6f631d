// Sass 2's way of extending inside `:is()`, `:where()` and `:has()`. A browser that knows those knows `:is()`, so each
// target becomes an `:is()` of itself and its extenders, in place of a selector for every combination of them.
import {
  ComplexSelector,
  CompoundSelector,
  SelectorList,
  type SimpleSelector,
  soleCompound,
  Trait,
} from '../selector.js';
import { describePseudo, pseudoSelector, withInner } from '../simple.js';
import { unifySimples } from '../unify.js';

/** The pseudo selectors of rules whose contents were extended in this way. */
const rewritten = new WeakSet<SimpleSelector>();

export function impliesIs({ name }: SimpleSelector): boolean {
  return name === 'is' || name === 'where' || name === 'has';
}

/** Simple selectors that together match what any of `complexes` does. */
export function anyOf(complexes: readonly ComplexSelector[]): readonly SimpleSelector[] {
  const members = complexes.flatMap((complex) => membersOf(complex, 'is'));
  const only = members.length === 1 ? soleCompound(members[0]) : undefined;
  return only?.simples ?? [pseudoSelector('is', describePseudo('is', ':', undefined), new SelectorList(members))];
}

/** `simple`, now that what it holds has become `extended`. `inRule` is false where it is part of an extender. */
export function rewrapWithIs(simple: SimpleSelector, extended: SelectorList, inRule: boolean): SimpleSelector {
  if (!impliesIs(simple)) return withInner(simple, extended);
  const members = extended.complexes.flatMap((complex) => membersOf(complex, simple.name));
  const result = withInner(simple, new SelectorList(members));
  if (inRule) rewritten.add(result);
  return result;
}

/** The members of `complex`, if it is a pseudo selector that adds nothing inside `:outer()`. Else `complex` itself. */
function membersOf(complex: ComplexSelector, outer: string): readonly ComplexSelector[] {
  const simples = soleCompound(complex)?.simples;
  if (simples?.length !== 1) return [complex];
  const { name, selector } = simples[0];
  return selector !== undefined && (name === 'is' || (name === 'where' && outer === name))
    ? selector.complexes
    : [complex];
}

/** Whether `@extend` went into an `:is()`, `:where()` or `:has()` of `list`. Only then does it unwrap any. */
export function wasExtendedWithIs(list: SelectorList): boolean {
  const holds = (simple: SimpleSelector): boolean =>
    simple.selector !== undefined && (rewritten.has(simple) || wasExtendedWithIs(simple.selector));
  return list.complexes.some(({ compounds }) => compounds.some(({ simples }) => simples.some(holds)));
}

/** Writes `a:is(.b.c)` as `a.b.c`. It comes last, since each extension must still see the `:is()`. */
export function withoutLoneIs(list: SelectorList): SelectorList {
  if ((list.traits & Trait.Nested) === 0) return list;
  const complexes = list.complexes.map((complex) => {
    const compounds = complex.compounds.map(unwrapIn);
    const isSame = compounds.every((compound, at) => compound === complex.compounds[at]);
    return isSame ? complex : new ComplexSelector(complex.leading, compounds, complex.lineBreak);
  });
  return complexes.every((complex, at) => complex === list.complexes[at]) ? list : new SelectorList(complexes);
}

function unwrapIn(compound: CompoundSelector): CompoundSelector {
  let simples: readonly SimpleSelector[] = [];
  let isChanged = false;
  for (const simple of compound.simples) {
    const inner = simple.selector && withoutLoneIs(simple.selector);
    const lone = simple.name === 'is' && inner?.complexes.length === 1 ? soleCompound(inner.complexes[0]) : undefined;
    const merged = lone && (simples.length === 0 ? lone.simples : unifySimples(simples, lone.simples));
    simples = merged ?? [
      ...simples,
      inner === undefined || inner === simple.selector ? simple : withInner(simple, inner),
    ];
    isChanged ||= merged !== undefined || inner !== simple.selector;
  }
  return isChanged ? new CompoundSelector(simples, compound.combinators) : compound;
}
