// The targets of every `@extend` in a compile. They are known before any is applied, so nothing else is ever indexed.
import { type ComplexSelector, type SelectorList, SimpleKind, type SimpleSelector } from '../selector.js';
import { simpleKey } from '../serialize.js';

/** With more targets than this, a search for all at once is slower than parsing the selectors. */
const MAX_PATTERNS = 200;

/** A pattern that the text of a plain list matches if it holds `target`. */
function patternFor({ kind, name, text }: SimpleSelector): string {
  if (kind === SimpleKind.Attribute) return '\\[';
  const word = (kind === SimpleKind.Pseudo ? `:${name}` : text).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return `${kind === SimpleKind.Type ? '(?<![-\\w])' : ''}${word}(?![-\\w])`;
}

export class Targets {
  private readonly keys = new Set<string>();
  /** Whether a target is like `:not(a)`. If none is, such selectors need no key, which would take printing them. */
  anyNested = false;
  private anyPlaceholder = false;
  private readonly patterns = new Set<string>();
  private search: RegExp | undefined = undefined;

  add(target: SimpleSelector): void {
    this.keys.add(simpleKey(target));
    if (target.selector !== undefined) this.anyNested = true;
    // No plain list has a placeholder.
    if (target.kind === SimpleKind.Placeholder) this.anyPlaceholder = true;
    else if (this.patterns.size <= MAX_PATTERNS) this.patterns.add(patternFor(target));
    this.search = undefined;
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

  /** Whether `list` holds any target. For most rules it does not, and extension then does no more work on them. */
  occurIn(list: SelectorList): boolean {
    if (list.plain !== undefined && !this.mayOccurIn(list.plain)) return false;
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
    const { compounds } = complex;
    for (let i = 0; i < compounds.length; i++) {
      const { simples } = compounds[i];
      for (let j = 0; j < simples.length; j++) {
        const key = this.match(simples[j]);
        if (key !== undefined) visit(key);
        const inner = deep ? simples[j].selector : undefined;
        if (inner !== undefined) for (const member of inner.complexes) this.forEachIn(member, visit);
      }
    }
  }

  /** False only if no target is among the simple selectors in `text`. */
  mayBeAmong(text: string): boolean {
    return (this.anyPlaceholder && text.includes('%')) || this.mayOccurIn(text);
  }

  private mayOccurIn(text: string): boolean {
    const { patterns } = this;
    if (patterns.size === 0 || patterns.size > MAX_PATTERNS) return patterns.size > 0;
    return (this.search ??= new RegExp([...patterns].join('|'))).test(text);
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
