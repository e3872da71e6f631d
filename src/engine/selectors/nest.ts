// Resolves a nested rule's selector against its parent's. plain-text.ts does the same with text, and must agree.
import { TextError } from '../source/errors.js';
import { appended } from '../parser/small-lists.js';
import { MAX_SELECTORS, MAX_SIZE } from './combinations.js';
import {
  ComplexSelector,
  CompoundSelector,
  concatenate,
  lastCompound,
  SelectorList,
  SimpleKind,
  type SimpleSelector,
  soleCompound,
  Trait,
  withTrailing,
} from './selector.js';
import { complexToString, simpleToString } from './serialize.js';
import { withInner, withSuffix } from './simple.js';

/** A `&` that its parent does not suit. `start` and `end` are those of the `&`. */
export class UnfitParentError extends TextError {
  /** The part at fault, in the text of the parent's selector. */
  readonly outerStart: number;
  readonly outerEnd: number;

  constructor(message: string, reference: SimpleSelector, outer: ComplexSelector, tailLength: number) {
    super(message, reference.start, reference.start + reference.text.length);
    this.outerStart = Math.max(outer.start, outer.end - tailLength);
    this.outerEnd = outer.end;
  }
}

export function containsParent(list: SelectorList): boolean {
  return (list.traits & Trait.Parent) !== 0;
}

/**
 * With `implicitParent`, a member without `&` becomes a descendant of `parent`. With `preserveParent`, as in plain
 * CSS, `&` is a selector like any other.
 */
export function nestWithin(
  list: SelectorList,
  parent: SelectorList | undefined,
  implicitParent: boolean,
  preserveParent: boolean,
): SelectorList {
  const resolves = !preserveParent && containsParent(list);
  if (parent === undefined) {
    if (resolves) refuseSuffixes(list);
    return list;
  }
  if (!resolves && !implicitParent) return list;

  const { complexes } = list;
  // Before the work, so that nothing huge is ever built. Where several `&` multiply, `joinEach` looks again.
  if (complexes.length * parent.size + list.size * parent.complexes.length > MAX_SIZE) throw tooLarge(complexes[0]);
  if (complexes.length === 1) {
    return new SelectorList(resolves ? substitute(complexes[0], parent) : descend(complexes[0], parent));
  }
  const columns: (readonly ComplexSelector[])[] = [];
  let count = 0;
  for (let i = 0; i < complexes.length; i++) {
    const complex = complexes[i];
    if (resolves && complex.traits & Trait.Parent) columns.push(substitute(complex, parent));
    else columns.push(implicitParent ? descend(complex, parent) : [complex]);
    count += columns[i].length;
    if (count > MAX_SELECTORS) throw tooLarge(complex);
  }
  return new SelectorList(readAcross(columns, count));
}

function tooLarge({ start, end }: ComplexSelector): TextError {
  const message = 'Nesting makes too many selectors here to be of use. Shorten the lists, or nest less deeply.';
  return new TextError(message, start, end);
}

/** The first of each column, then the second of each, so that all that comes of one parent stays together. */
function readAcross(columns: readonly (readonly ComplexSelector[])[], count: number): ComplexSelector[] {
  const result: ComplexSelector[] = [];
  for (let row = 0; result.length < count; row++) {
    for (let i = 0; i < columns.length; i++) if (row < columns[i].length) result.push(columns[i][row]);
  }
  return result;
}

function refuseSuffixes(list: SelectorList): void {
  const reference = firstReference(list);
  if (reference === undefined || reference.name === '') return;
  const message = `"${reference.text}" adds to a parent selector, but this rule is not nested in one.`;
  throw new TextError(message, reference.start, reference.start + reference.text.length);
}

function firstReference(list: SelectorList): SimpleSelector | undefined {
  const holder = list.complexes
    .flatMap((complex) => complex.compounds.flatMap((compound) => compound.simples))
    .find((simple) => simple.traits & Trait.Parent);
  return holder?.selector === undefined ? holder : firstReference(holder.selector);
}

function descend(complex: ComplexSelector, parent: SelectorList): ComplexSelector[] {
  const outers = parent.complexes;
  if (outers.length === 1) return [concatenate(outers[0], complex)];
  const result = new Array<ComplexSelector>(outers.length);
  for (let i = 0; i < outers.length; i++) result[i] = concatenate(outers[i], complex);
  return result;
}

/** `complex` with each `&` replaced by each member of `parent`. Only the parent's line breaks survive. */
function substitute(complex: ComplexSelector, parent: SelectorList): ComplexSelector[] {
  const { compounds, start, end } = complex;
  if (isBareReference(complex)) {
    // Sharing the parent's array of compounds tells extension that this is the same selector.
    return parent.complexes.map(
      (outer) => new ComplexSelector(outer.leading, outer.compounds, outer.lineBreak, start, end),
    );
  }
  let heads: ComplexSelector[] | undefined;
  for (let from = 0, to = 1; from < compounds.length; from = to++) {
    // A piece is one compound, which may start with `&`, and those after it that have none.
    while (to < compounds.length && (compounds[to].traits & Trait.Parent) === 0) to++;
    const first = withinPseudos(compounds[from], parent);
    const outers = first.simples[0].kind === SimpleKind.Parent ? parent.complexes : undefined;
    const pieces = new Array<ComplexSelector>(outers === undefined ? 1 : outers.length);
    for (let i = 0; i < pieces.length; i++) {
      const outer = outers === undefined ? undefined : outers[i];
      let leading = from === 0 ? complex.leading : '';
      let parts: CompoundSelector[];
      if (outer === undefined) {
        parts = [first];
      } else if (first.simples.length === 1 && first.simples[0].name === '') {
        const whole = withTrailing(outer, first.combinators);
        leading += whole.leading;
        parts = whole.compounds.slice();
      } else {
        leading += outer.leading;
        parts = attach(outer, first);
      }
      for (let next = from + 1; next < to; next++) parts = appended(parts, compounds[next]);
      pieces[i] = new ComplexSelector(leading, parts, outer !== undefined && outer.lineBreak, start, end);
    }
    heads = heads === undefined ? pieces : joinEach(heads, pieces, complex);
  }
  return heads ?? [complex];
}

function isBareReference(complex: ComplexSelector): boolean {
  const simples = soleCompound(complex)?.simples;
  return simples !== undefined && simples.length === 1 && simples[0].text === '&';
}

function joinEach(heads: ComplexSelector[], tails: ComplexSelector[], source: ComplexSelector): ComplexSelector[] {
  const size = (heads[0].size + tails[0].size) * heads.length * tails.length;
  if (heads.length * tails.length > MAX_SELECTORS || size > MAX_SIZE) throw tooLarge(source);
  return heads.flatMap((head) => tails.map((tail) => concatenate(head, tail)));
}

/** Resolves the `&` of `:not(&)`. */
function withinPseudos(compound: CompoundSelector, parent: SelectorList): CompoundSelector {
  if ((compound.traits & Trait.Nested) === 0) return compound;
  const simples = compound.simples.map((simple) =>
    simple.selector !== undefined && simple.traits & Trait.Parent
      ? withInner(simple, nestWithin(simple.selector, parent, false, false))
      : simple,
  );
  return new CompoundSelector(simples, compound.combinators);
}

/** The compounds of `outer`, with the last one continued by what follows the `&` in `compound`. */
function attach(outer: ComplexSelector, compound: CompoundSelector): CompoundSelector[] {
  const reference = compound.simples[0];
  if (outer.traits & Trait.Trailing) {
    const message = `"${complexToString(outer)}" ends with a combinator, so nothing can be joined to its "&". Put a space after the "&".`;
    throw new UnfitParentError(message, reference, outer, outer.end - outer.start);
  }
  let simples = lastCompound(outer).simples.slice();
  if (reference.name !== '') {
    const last = simples[simples.length - 1];
    const suffixed = withSuffix(last, reference.name);
    if (suffixed === undefined) {
      const text = simpleToString(last);
      const message = `"${text}" does not end in a name, so "${reference.text}" cannot add to it.`;
      throw new UnfitParentError(message, reference, outer, text.length);
    }
    simples[simples.length - 1] = suffixed;
  }
  for (let i = 1; i < compound.simples.length; i++) simples = appended(simples, compound.simples[i]);
  const compounds = outer.compounds.slice();
  compounds[compounds.length - 1] = new CompoundSelector(simples, compound.combinators);
  return compounds;
}
