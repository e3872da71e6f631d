// Trimming depends on where each part of a selector was written, which extension tracks by identity. Parsed selectors
// are shared by all rules with the same text, so extension works on copies: one for each time that a part was written.
import { ComplexSelector, CompoundSelector, SelectorList, type SimpleSelector } from '../selector.js';
import { copyOf, withInner } from '../simple.js';
import type { SelectorSite } from '../sites.js';

export class PrivateCopies {
  private readonly bySite = new Map<SelectorSite, RuleCopy>();

  listOf(site: SelectorSite): SelectorList {
    return this.copyOf(site).list;
  }

  private copyOf(site: SelectorSite): RuleCopy {
    let copy = this.bySite.get(site);
    if (copy === undefined)
      this.bySite.set(site, (copy = new RuleCopy(site.list, site.outer && this.copyOf(site.outer))));
    return copy;
  }
}

/** A nested rule shares the copies of what it has from its parent. */
class RuleCopy {
  readonly list: SelectorList;
  private readonly parent: RuleCopy | undefined;
  private readonly simples = new Map<SimpleSelector, SimpleSelector>();
  private readonly complexes = new Map<readonly CompoundSelector[], ComplexSelector>();

  constructor(list: SelectorList, parent: RuleCopy | undefined) {
    this.parent = parent;
    this.list = this.copyList(list);
  }

  private copyList(list: SelectorList): SelectorList {
    return new SelectorList(list.complexes.map((complex) => this.copyComplex(complex)));
  }

  private copyComplex({ leading, compounds, lineBreak }: ComplexSelector): ComplexSelector {
    const parts = compounds.map(
      ({ simples, combinators }) =>
        new CompoundSelector(
          simples.map((simple) => this.copySimple(simple)),
          combinators,
        ),
    );
    const copy = this.parent?.complexes.get(compounds) ?? new ComplexSelector(leading, parts, lineBreak);
    this.complexes.set(compounds, copy);
    return copy;
  }

  private copySimple(simple: SimpleSelector): SimpleSelector {
    const inner = simple.selector && this.copyList(simple.selector);
    const known = this.simples.get(simple) ?? this.parent?.simples.get(simple);
    const copy = known ?? (inner === undefined ? copyOf(simple) : withInner(simple, inner));
    this.simples.set(simple, copy);
    return copy;
  }
}
