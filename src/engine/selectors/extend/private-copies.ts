// Trimming depends on where each part of a selector was written, which extension tracks by identity. Parsed selectors
// are shared by all rules with the same text, so extension works on copies: one for each time that a part was written.
import { ComplexSelector, CompoundSelector, SelectorList, type SimpleSelector } from '../selector.js';
import { copyOf, withInner } from '../simple.js';
import type { SelectorSite } from '../sites.js';

type Copies = Map<SimpleSelector, SimpleSelector>;

export class PrivateCopies {
  private readonly bySite = new Map<SelectorSite, Copies>();

  /** A nested rule shares the copies of what it has from its parent. */
  listOf(site: SelectorSite): SelectorList {
    let own = this.bySite.get(site);
    if (own === undefined) this.bySite.set(site, (own = new Map()));
    const { parent } = site;
    if (parent !== undefined && !this.bySite.has(parent)) this.listOf(parent);
    return copyList(site.list, own, parent && this.bySite.get(parent));
  }
}

function copyList(list: SelectorList, own: Copies, inherited: Copies | undefined): SelectorList {
  const copySimple = (simple: SimpleSelector): SimpleSelector => {
    const inner = simple.selector && copyList(simple.selector, own, inherited);
    const copy = own.get(simple) ?? inherited?.get(simple) ?? (inner ? withInner(simple, inner) : copyOf(simple));
    own.set(simple, copy);
    return copy;
  };
  const copyCompound = (compound: CompoundSelector): CompoundSelector =>
    new CompoundSelector(compound.simples.map(copySimple), compound.combinators);
  return new SelectorList(
    list.complexes.map(
      (complex) => new ComplexSelector(complex.leading, complex.compounds.map(copyCompound), complex.lineBreak),
    ),
  );
}
