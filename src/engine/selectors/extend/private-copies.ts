// Trimming depends on where each part of a selector was written, which extension tracks by identity. Parsed selectors
// are shared by all rules with the same text, so extension works on copies: one for each time that a part was written.
import { PlainList } from '../plain-list.js';
import { ComplexSelector, CompoundSelector, SelectorList, type SimpleSelector } from '../selector.js';
import { copyOf, withInner } from '../simple.js';
import type { SelectorSite } from '../sites.js';

/** The copy of each part of one rule's selector. A nested rule shares the copies of what it has from its parent. */
interface Parts {
  readonly simples: Map<SimpleSelector, SimpleSelector>;
  readonly complexes: Map<readonly CompoundSelector[], ComplexSelector>;
}

export class PrivateCopies {
  private readonly lists = new Map<SelectorSite, SelectorList>();
  /** Only for the rules that others are nested in, since these maps are larger than the selectors. */
  private readonly parts = new Map<SelectorSite, Parts>();
  /** The lists whose own tree serves as the copy for one rule. */
  private readonly claimed = new Set<SelectorList>();

  listOf(site: SelectorSite): SelectorList {
    let copy = this.lists.get(site);
    if (copy === undefined) this.lists.set(site, (copy = this.makeCopy(site)));
    return copy;
  }

  private makeCopy({ list, outer }: SelectorSite): SelectorList {
    // A plain list without a parent parses a tree for itself, which no other list shares.
    if (outer === undefined && list instanceof PlainList && list.parent === undefined && !this.claimed.has(list)) {
      this.claimed.add(list);
      return new SelectorList(list.complexes);
    }
    return copyList(list, new Map(), outer && this.partsOf(outer));
  }

  private partsOf(site: SelectorSite): Parts {
    let parts = this.parts.get(site);
    if (parts === undefined) {
      this.parts.set(site, (parts = { simples: new Map(), complexes: new Map() }));
      pairParts(site.list, this.listOf(site), parts);
    }
    return parts;
  }
}

function pairParts(list: SelectorList, copy: SelectorList, parts: Parts): void {
  list.complexes.forEach(({ compounds }, i) => {
    const complex = copy.complexes[i];
    compounds.forEach(({ simples }, j) =>
      simples.forEach((simple, k) => {
        const copied = complex.compounds[j].simples[k];
        if (simple.selector !== undefined) pairParts(simple.selector, copied.selector!, parts);
        parts.simples.set(simple, copied);
      }),
    );
    parts.complexes.set(compounds, complex);
  });
}

/** `made` holds the copies so far, since nesting can put one simple selector in several members of a list. */
function copyList(list: SelectorList, made: Parts['simples'], parent: Parts | undefined): SelectorList {
  const copySimple = (simple: SimpleSelector): SimpleSelector => {
    let copy = made.get(simple) ?? parent?.simples.get(simple);
    if (copy !== undefined) return copy;
    copy = simple.selector === undefined ? copyOf(simple) : withInner(simple, copyList(simple.selector, made, parent));
    made.set(simple, copy);
    return copy;
  };
  const copyCompound = ({ simples, combinators }: CompoundSelector): CompoundSelector =>
    new CompoundSelector(simples.map(copySimple), combinators);
  return new SelectorList(
    list.complexes.map(
      ({ leading, compounds, lineBreak }) =>
        parent?.complexes.get(compounds) ?? new ComplexSelector(leading, compounds.map(copyCompound), lineBreak),
    ),
  );
}
