// Extending a target inside `:is()` or `:not()` rebuilds all that the pseudo selector has gained so far, so a thousand
// `@extend`s would take a million steps. Where each extender can only be put next in line after its target, whatever
// came before it, the extensions wait here and are then applied together.
import { type ComplexSelector, type SelectorList, SimpleKind, soleCompound, Trait } from '../selector.js';
import type { Extension, ExtensionTable } from './extension.js';
import { forEachSimple, type Targets } from './targets.js';
import { TRIM_LIMIT } from './trim.js';

/** Which extenders of a target can be postponed. A greater value allows fewer. */
const enum Extenders {
  Any,
  /** Only single compound selectors. The target is part of a complex selector, with which a longer one would be woven. */
  Compounds,
  None,
}

export class Backlog {
  private readonly targets: Targets;
  private readonly allowed = new Map<string, Extenders>();
  private readonly waiting = new Map<string, [string, Extension][]>();

  /** `list` is a rule's selector. Trimming must spare all of its members. */
  constructor(list: SelectorList, targets: Targets) {
    this.targets = targets;
    for (const complex of list.complexes) {
      forEachSimple(complex, false, (simple) => {
        const target = targets.match(simple);
        if (target !== undefined) this.allow(target, Extenders.None);
        if (simple.selector !== undefined) this.survey(simple.selector, simple.pseudo?.base === 'not');
      });
    }
  }

  /** Postpones the extension in `table`, if it has exactly one and that can wait. Otherwise it gives false. */
  take(table: ExtensionTable): boolean {
    if (table.size !== 1) return false;
    const [[target, extenders]] = table;
    if (extenders.size !== 1) return false;
    const [entry] = extenders;
    const { extender, media } = entry[1];
    const allowed = this.allowed.get(target) ?? Extenders.None;
    if (allowed === Extenders.None || media !== undefined || !this.isInert(extender)) return false;
    if (allowed === Extenders.Compounds && soleCompound(extender) === undefined) return false;
    const waiting = this.waiting.get(target);
    if (waiting === undefined) this.waiting.set(target, [entry]);
    else waiting.push(entry);
    return true;
  }

  /** The tables to apply in turn. */
  *tables(): Iterable<ExtensionTable> {
    for (const [target, entries] of this.waiting) {
      // Few extenders in one table would be trimmed against one another. The latest stands nearest to the target.
      const batches = entries.length > TRIM_LIMIT ? [entries.reverse()] : entries.map((entry) => [entry]);
      for (const batch of batches) yield new Map([[target, new Map(batch)]]);
    }
  }

  private survey(inner: SelectorList, negates: boolean): void {
    // A long list is never trimmed, and a `:not()` of one selector gains a `:not()` beside it for each extender.
    const { length } = inner.complexes;
    const isSettled =
      (inner.traits & (Trait.Nested | Trait.Useless)) === 0 && (length > TRIM_LIMIT || (negates && length === 1));
    for (const complex of inner.complexes) {
      const found: string[] = [];
      this.targets.forEachIn(complex, (target) => found.push(target));
      for (const target of found) {
        const standsAlone = complex.compounds.some(
          ({ simples }) => simples.length === 1 && this.targets.match(simples[0]) === target,
        );
        if (!isSettled || found.length > 1 || !standsAlone) this.allow(target, Extenders.None);
        else this.allow(target, soleCompound(complex) === undefined ? Extenders.Compounds : Extenders.Any);
      }
    }
  }

  private allow(target: string, extenders: Extenders): void {
    this.allowed.set(target, Math.max(extenders, this.allowed.get(target) ?? Extenders.Any));
  }

  /** Whether nothing can extend it in turn, and it cannot make its target redundant. */
  private isInert(extender: ComplexSelector): boolean {
    let isInert = (extender.traits & (Trait.Nested | Trait.Bogus | Trait.Element)) === 0;
    forEachSimple(extender, false, (simple) => {
      isInert &&=
        simple.kind !== SimpleKind.Universal &&
        simple.namespace === undefined &&
        this.targets.match(simple) === undefined;
    });
    return isInert;
  }
}
