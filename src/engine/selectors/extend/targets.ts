// The targets of every `@extend` in a compile. They are known before any is applied, so nothing else is ever indexed.
import type { ComplexSelector, SelectorList, SimpleSelector } from '../selector.js';
import { simpleKey } from '../serialize.js';

export class Targets {
  private readonly keys = new Set<string>();
  /** Whether a target is like `:not(a)`. If none is, such selectors need no key, which would take printing them. */
  private anyNested = false;

  add(target: SimpleSelector): void {
    this.keys.add(simpleKey(target));
    if (target.selector !== undefined) this.anyNested = true;
  }

  get isEmpty(): boolean {
    return this.keys.size === 0;
  }

  /** Equal only for equal sets. */
  signature(): string {
    return Array.from(this.keys).join(',');
  }

  /** The key of `simple`, if it is a target. */
  match(simple: SimpleSelector): string | undefined {
    if (simple.selector !== undefined && !this.anyNested) return undefined;
    const key = simpleKey(simple);
    return this.keys.has(key) ? key : undefined;
  }

  /** This is all that extension costs most rules. */
  occurIn(list: SelectorList): boolean {
    const { complexes } = list;
    for (let i = 0; i < complexes.length; i++) {
      const { compounds } = complexes[i];
      for (let j = 0; j < compounds.length; j++) {
        const { simples } = compounds[j];
        for (let k = 0; k < simples.length; k++) {
          const simple = simples[k];
          if (simple.traits === 0 ? this.keys.has(simple.text) : this.match(simple) !== undefined) return true;
          if (simple.selector !== undefined && this.occurIn(simple.selector)) return true;
        }
      }
    }
    return false;
  }

  /** Visits the key of each target in `complex`, once for each time that it occurs. */
  forEachIn(complex: ComplexSelector, visit: (key: string) => void, deep = true): void {
    forEachSimple(complex, deep, (simple) => {
      const key = this.match(simple);
      if (key !== undefined) visit(key);
    });
  }
}

/** With `deep`, also those inside pseudo selectors. */
export function forEachSimple(complex: ComplexSelector, deep: boolean, visit: (simple: SimpleSelector) => void): void {
  const { compounds } = complex;
  for (let i = 0; i < compounds.length; i++) {
    const { simples } = compounds[i];
    for (let j = 0; j < simples.length; j++) {
      const simple = simples[j];
      visit(simple);
      if (deep && simple.selector !== undefined) {
        for (const inner of simple.selector.complexes) forEachSimple(inner, deep, visit);
      }
    }
  }
}
