// Puts extended selectors back inside the pseudo selector that they came from, in a form that browsers accept.
import { type ComplexSelector, SelectorList, type SimpleSelector, soleCompound } from '../selector.js';
import { withInner } from '../simple.js';

/** What replaces `simple`, now that its `inner` has become `extended`. Undefined if it is to stay. */
export function rewrap(
  simple: SimpleSelector,
  inner: SelectorList,
  extended: SelectorList,
): SimpleSelector[] | undefined {
  const negates = simple.pseudo?.base === 'not';
  // Older browsers take only one compound selector in `:not()`, so extension brings in no more than the author did.
  const compoundsOnly =
    negates && inner.complexes.every(isShort) && extended.complexes.some((complex) => complex.compounds.length === 1);
  const complexes = (compoundsOnly ? extended.complexes.filter(isShort) : extended.complexes).flatMap((complex) =>
    unwrap(complex, simple),
  );
  if (complexes.length === 0) return undefined;
  return negates && inner.complexes.length === 1
    ? complexes.map((complex) => withInner(simple, new SelectorList([complex])))
    : [withInner(simple, new SelectorList(complexes))];
}

function isShort(complex: ComplexSelector): boolean {
  return complex.compounds.length <= 1;
}

/** A pseudo selector directly inside `outer` gives up its members where that means the same, and is otherwise dropped. */
function unwrap(complex: ComplexSelector, outer: SimpleSelector): readonly ComplexSelector[] {
  const simples = soleCompound(complex)?.simples;
  if (simples?.length !== 1 || simples[0].selector === undefined) return [complex];
  const { text, pseudo, selector } = simples[0];
  switch (outer.pseudo?.base) {
    case 'not':
      return pseudo?.base === 'is' || pseudo?.base === 'matches' || pseudo?.base === 'where' ? selector.complexes : [];
    case 'has':
    case 'host':
    case 'host-context':
    case 'slotted':
      // Each level of these adds a step, so none can be removed.
      return [complex];
    default:
      return text === outer.text ? selector.complexes : [];
  }
}
