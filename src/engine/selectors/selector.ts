// The selector tree. Nodes are immutable and are shared between rules and between compiles, so their identity says
// nothing about where they are used. Each sums up its contents in `traits`, which makes the usual questions free, and
// has a slot for its text, which serialize.ts fills.

export const enum SimpleKind {
  Class,
  Id,
  Placeholder,
  Type,
  Universal,
  Attribute,
  Pseudo,
  Parent,
}

export const enum Trait {
  None = 0,
  /** There is a `&`, at any depth. */
  Parent = 1,
  /** A placeholder keeps it from matching anything. */
  Hidden = 2,
  /** Its combinators are wrong in a way that no nesting can mend: `a > > b`, `:is(> a)`. */
  Useless = 4,
  /** It starts with a combinator. */
  Leading = 8,
  /** It ends with a combinator. */
  Trailing = 16,
  /** There is a pseudo selector that holds selectors. */
  Nested = 32,
  /** There is a pseudo-element, outside any parentheses. */
  Element = 64,
  /** Its text depends on how it is printed. */
  Varies = 128,

  Bogus = Useless | Leading | Trailing,
  Invisible = Hidden | Useless | Trailing,
}

/** One character for each combinator, without spaces: `''` (descendant), `'>'`, or the bogus `'>+'`. */
export type Combinators = string;

export interface Attribute {
  /** With the operator: `lang|=`. */
  readonly test: string;
  /** Without quotes. */
  readonly value: string;
  readonly modifier: string;
}

export interface Pseudo {
  /** The name without a vendor prefix. */
  readonly base: string;
  /** `:` or `::`, as written. `:before` is an element with one. */
  readonly colons: string;
  readonly isElement: boolean;
  /** What is in the parentheses, other than selectors: `2n+1 of`. */
  readonly argument: string | undefined;
}

export class SimpleSelector {
  readonly kind: SimpleKind;
  /** Without its sigil or namespace. For `&`, the suffix. */
  readonly name: string;
  /** As CSS. A pseudo selector that holds selectors has only the part before them: `:not(`. */
  readonly text: string;
  readonly traits: Trait;
  // Each of these belongs to one or two kinds. The functions of simple.ts set them.
  namespace: string | undefined = undefined;
  attribute: Attribute | undefined = undefined;
  pseudo: Pseudo | undefined = undefined;
  selector: SelectorList | undefined = undefined;
  /** Where a `&` is in the text that it was parsed from. */
  start = 0;
  key: string | undefined = undefined;

  constructor(kind: SimpleKind, name: string, text: string, traits: Trait) {
    this.kind = kind;
    this.name = name;
    this.text = text;
    this.traits = traits;
  }
}

/** Simple selectors for one element, and the combinators that follow them. */
export class CompoundSelector {
  readonly simples: readonly SimpleSelector[];
  readonly combinators: Combinators;
  readonly traits: Trait;
  /** How many simple selectors it has, at any depth. Nodes are shared, so this can far exceed what it takes to hold. */
  readonly size: number;

  constructor(simples: readonly SimpleSelector[], combinators: Combinators) {
    let traits = combinators.length > 1 ? Trait.Useless : Trait.None;
    let size = simples.length;
    for (let i = 0; i < simples.length; i++) {
      const simple = simples[i];
      traits |= simple.traits;
      if (simple.selector !== undefined) size += simple.selector.size;
    }
    this.simples = simples;
    this.combinators = combinators;
    this.traits = traits;
    this.size = size;
  }
}

export class ComplexSelector {
  readonly leading: Combinators;
  /** Empty only if there is a leading combinator. */
  readonly compounds: readonly CompoundSelector[];
  /** It starts a new line in expanded output. */
  readonly lineBreak: boolean;
  /** Offsets in the text that it was parsed from. Nesting keeps the child's. */
  readonly start: number;
  readonly end: number;
  readonly traits: Trait;
  readonly size: number;
  /** Its expanded text, unless that varies. */
  text: string | undefined = undefined;

  constructor(leading: Combinators, compounds: readonly CompoundSelector[], lineBreak: boolean, start = 0, end = 0) {
    const count = compounds.length;
    let traits = count === 0 || compounds[count - 1].combinators !== '' ? Trait.Trailing : Trait.None;
    if (leading !== '') traits |= leading.length > 1 ? Trait.Leading | Trait.Useless : Trait.Leading;
    let size = 0;
    for (let i = 0; i < count; i++) {
      traits |= compounds[i].traits;
      size += compounds[i].size;
    }
    this.leading = leading;
    this.compounds = compounds;
    this.lineBreak = lineBreak;
    this.start = start;
    this.end = end;
    this.traits = traits;
    this.size = size;
  }
}

export class SelectorList {
  readonly complexes: readonly ComplexSelector[];
  /** What any of its members has. */
  readonly traits: Trait;
  readonly size: number;
  /** The text of a list that has no tree yet. See plain-list.ts. */
  readonly plain: string | undefined = undefined;
  /** The list has exactly one member. */
  readonly isSole: boolean;
  /** How it was last printed, and with which line break (`''` when compressed). */
  printed: string | undefined = undefined;
  printedWith = '';
  /** The signature of a set of `@extend` targets, none of which is in this list. It spares the next compile a search. */
  freeOf: string | undefined = undefined;

  constructor(complexes: readonly ComplexSelector[]) {
    let traits = Trait.None;
    let size = 0;
    for (let i = 0; i < complexes.length; i++) {
      traits |= complexes[i].traits;
      size += complexes[i].size;
    }
    this.complexes = complexes;
    this.isSole = complexes.length === 1;
    this.traits = traits;
    this.size = size;
  }
}

/** Whether placeholders keep all of the list from matching. */
export function isHidden(list: SelectorList): boolean {
  return list.complexes.every((complex) => complex.traits & Trait.Hidden);
}

/** Whether none of the list would be printed. */
export function isInvisible(list: SelectorList): boolean {
  if ((list.traits & Trait.Invisible) === 0) return list.plain === undefined && list.complexes.length === 0;
  return list.complexes.every((complex) => complex.traits & Trait.Invisible);
}

export function lastCompound(complex: ComplexSelector): CompoundSelector {
  return complex.compounds[complex.compounds.length - 1];
}

/** The compound selector that is all of `complex`, if one is. */
export function soleCompound(complex: ComplexSelector): CompoundSelector | undefined {
  const { compounds } = complex;
  return complex.leading === '' && compounds.length === 1 && compounds[0].combinators === '' ? compounds[0] : undefined;
}

export function complexOf(simples: readonly SimpleSelector[], combinators: Combinators = ''): ComplexSelector {
  return new ComplexSelector('', [new CompoundSelector(simples, combinators)], false);
}

function trailedBy(compounds: readonly CompoundSelector[], combinators: Combinators): CompoundSelector[] {
  const result = compounds.slice();
  const last = compounds[compounds.length - 1];
  result[result.length - 1] = new CompoundSelector(last.simples, last.combinators + combinators);
  return result;
}

export function withTrailing(complex: ComplexSelector, combinators: Combinators): ComplexSelector {
  if (combinators === '') return complex;
  const { leading, compounds, lineBreak, start, end } = complex;
  return compounds.length === 0
    ? new ComplexSelector(leading + combinators, compounds, lineBreak, start, end)
    : new ComplexSelector(leading, trailedBy(compounds, combinators), lineBreak, start, end);
}

/** `outer` and then `inner`, as plain nesting joins them. */
export function concatenate(outer: ComplexSelector, inner: ComplexSelector, forceLineBreak = false): ComplexSelector {
  let { leading, compounds } = outer;
  if (inner.leading !== '') {
    if (compounds.length === 0) leading += inner.leading;
    else compounds = trailedBy(compounds, inner.leading);
  }
  const lineBreak = outer.lineBreak || inner.lineBreak || forceLineBreak;
  return new ComplexSelector(leading, compounds.concat(inner.compounds), lineBreak, inner.start, inner.end);
}
