// Drops the selectors that extension made and that others in the same list make redundant.
import { type ComplexSelector, SimpleKind, type SimpleSelector } from '../selector.js';
import { complexKey } from '../serialize.js';
import { specificityOf } from '../specificity.js';
import { complexCovers } from '../superselector.js';

/** Trimming is quadratic, so Sass leaves a longer list as it is. The number shows in the output. */
export const TRIM_LIMIT = 100;

/** For a simple selector that is part of an extender, the specificity of the first extender that it was part of. */
export type SourceSpecificity = ReadonlyMap<SimpleSelector, number>;

interface Candidate {
  readonly complex: ComplexSelector;
  /** A bit for each name that it has outside parentheses. It can cover only a selector that has all of them. */
  readonly demands: number;
  /** A bit for each name that it has at any depth. */
  readonly mentions: number;
}

/**
 * A selector that the author wrote (`isOriginal`) stays. Any other goes if another covers it and is at least as specific
 * as the extenders that it came from, so that the cascade is not changed.
 */
export function trim(
  complexes: readonly ComplexSelector[],
  isOriginal: (complex: ComplexSelector) => boolean,
  sources: SourceSpecificity,
): readonly ComplexSelector[] {
  if (complexes.length > TRIM_LIMIT || complexes.length < 2) return complexes;
  const candidates = complexes.map(toCandidate);
  // From the end, so that the first of two equal selectors is the one to stay.
  const kept: Candidate[] = [];
  let originals = 0;
  for (let i = candidates.length - 1; i >= 0; i--) {
    const candidate = candidates[i];
    if (isOriginal(candidate.complex)) {
      const twin = findTwin(candidate, kept, originals);
      if (twin < 0) originals++;
      kept.push(twin < 0 ? candidate : kept.splice(twin, 1)[0]);
    } else if (!isCovered(candidate, kept, kept.length, sources) && !isCovered(candidate, candidates, i, sources)) {
      kept.push(candidate);
    }
  }
  return kept.reverse().map((candidate) => candidate.complex);
}

/** The index of an equal selector among the last `reach` of `kept`, or -1. Dart Sass lets a duplicate that is further away stay. */
function findTwin(candidate: Candidate, kept: readonly Candidate[], reach: number): number {
  for (let i = kept.length - 1; i >= kept.length - reach; i--) {
    if (kept[i].mentions === candidate.mentions && complexKey(kept[i].complex) === complexKey(candidate.complex))
      return i;
  }
  return -1;
}

function isCovered(
  narrow: Candidate,
  others: readonly Candidate[],
  count: number,
  sources: SourceSpecificity,
): boolean {
  for (let i = 0; i < count; i++) {
    const wide = others[i];
    if (wide.demands & ~narrow.mentions || !complexCovers(wide.complex, narrow.complex)) continue;
    if (specificityOf(wide.complex) >= requiredSpecificity(narrow.complex, sources)) return true;
  }
  return false;
}

function requiredSpecificity(complex: ComplexSelector, sources: SourceSpecificity): number {
  let required = 0;
  for (const compound of complex.compounds) {
    for (const simple of compound.simples) required = Math.max(required, sources.get(simple) ?? 0);
  }
  return required;
}

/** A selector can cover only those that have all of its names, so the bits settle most pairs at once. */
function toCandidate(complex: ComplexSelector): Candidate {
  let demands = 0;
  let mentions = 0;
  const { compounds } = complex;
  for (let i = 0; i < compounds.length; i++) {
    const { simples } = compounds[i];
    for (let j = 0; j < simples.length; j++) {
      const { kind, name, selector } = simples[j];
      if (selector !== undefined) for (const inner of selector.complexes) mentions |= toCandidate(inner).mentions;
      else if (kind !== SimpleKind.Universal && name !== '') demands |= bitOf(name);
    }
  }
  return { complex, demands, mentions: mentions | demands };
}

/** As many as fit in a small integer. */
const NAME_BITS = 29;

/** Names in one list tend to share their start, so this looks at the end and the middle. */
function bitOf(name: string): number {
  const { length } = name;
  return 1 << ((length + name.charCodeAt(length - 1) * 7 + name.charCodeAt(length >> 1) * 3) % NAME_BITS);
}
