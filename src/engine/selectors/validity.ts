// What a selector may not be where it stands: as a style rule's, as an extender, or as the target of an `@extend`.
import { TextError } from '../source/errors.js';
import {
  type ComplexSelector,
  isHidden,
  type SelectorList,
  type SimpleSelector,
  soleCompound,
  Trait,
} from './selector.js';
import { complexToString, simpleToString } from './serialize.js';

export { isInvisible } from './selector.js';

/** A `bogus-combinators` deprecation, which in Sass 2 is an error. The offsets are into the text of the rule's selector. */
export interface SelectorWarning {
  readonly message: string;
  readonly start: number;
  readonly end: number;
}

const NO_WARNINGS: readonly SelectorWarning[] = [];

/**
 * What a style rule with visible children warns of. `onlyComments` says that they are all comments. Plain CSS nests
 * natively, so there a leading combinator is in order.
 */
export function bogusCombinatorWarnings(
  list: SelectorList,
  onlyComments: boolean,
  plainCss = false,
): readonly SelectorWarning[] {
  if ((list.traits & Trait.Bogus) === 0 || isHidden(list)) return NO_WARNINGS;
  return warnOfBogus(list, ({ traits }) => {
    if (traits & Trait.Useless) return 'has combinators that no CSS allows, so it is left out. Remove the extra ones.';
    if (traits & Trait.Leading) {
      return plainCss ? undefined : 'starts with a combinator. Nest it in another rule, or remove the combinator.';
    }
    const mend = onlyComments ? 'Write its comments with //' : 'Keep only nested style rules in it';
    return `ends with a combinator, so it is left out. ${mend}, or remove the combinator.`;
  });
}

/** What a rule that holds an `@extend` warns of. */
export function bogusExtenderWarnings(list: SelectorList): readonly SelectorWarning[] {
  if ((list.traits & Trait.Bogus) === 0) return NO_WARNINGS;
  return warnOfBogus(list, ({ traits }) =>
    traits & Trait.Useless
      ? 'has combinators that no CSS allows, so its @extend does nothing. Remove the extra ones.'
      : 'starts or ends with a combinator. Move the @extend to a rule with a complete selector.',
  );
}

function warnOfBogus(list: SelectorList, fault: (complex: ComplexSelector) => string | undefined): SelectorWarning[] {
  const warnings: SelectorWarning[] = [];
  for (const complex of list.complexes) {
    const text = complex.traits & Trait.Bogus ? fault(complex) : undefined;
    if (text === undefined) continue;
    const message = `"${complexToString(complex)}" ${text}`;
    warnings.push({ message, start: complex.start, end: complex.end });
  }
  return warnings;
}

/** Throws a `TextError` for the first selector, at any depth, that nesting has left with impossible combinators. */
export function refuseUselessCombinators(list: SelectorList): void {
  const complex = list.traits & Trait.Useless ? list.complexes.find(({ traits }) => traits & Trait.Useless) : undefined;
  if (complex === undefined) return;
  const inner = complex.compounds.flatMap(({ simples }) => simples).find(({ traits }) => traits & Trait.Useless);
  const { start, end } = inner?.selector?.complexes.find(({ traits }) => traits & Trait.Bogus) ?? complex;
  const message = `Nesting gives "${complexToString(complex)}", with combinators that no CSS allows. Remove the extra ones.`;
  throw new TextError(message, start, end);
}

/** The targets that `@extend list` names. */
export function extendTargets(list: SelectorList): SimpleSelector[] {
  return list.complexes.map((complex) => {
    const simples = soleCompound(complex)?.simples;
    if (simples?.length === 1) return simples[0];
    const mend =
      simples === undefined
        ? 'Give that rule a placeholder, and extend the placeholder.'
        : `Write "@extend ${simples.map(simpleToString).join(', ')}" to extend each part.`;
    const message = `@extend takes simple selectors, and "${complexToString(complex)}" is not one. ${mend}`;
    throw new TextError(message, complex.start, complex.end);
  });
}

/** The first member that starts with a combinator. */
export function leadingCombinator(list: SelectorList): ComplexSelector | undefined {
  return list.traits & Trait.Leading ? list.complexes.find((complex) => complex.leading !== '') : undefined;
}
