// Evaluation only lists style rules and `@extend`s as it meets them. Extension is worked out afterwards, from the
// lists, so it costs nothing where it is not used, and a list can be shared between compiles.
import type { Span } from '../source/file.js';
import type { SelectorList, SimpleSelector } from './selector.js';

export interface SelectorSite {
  readonly kind: 'selector';
  /** The last compile whose CSS has this rule. A replay must not add it twice, as the two might be extended differently. */
  placedIn: number;
  /** Nested within its parents, and not yet extended. */
  readonly list: SelectorList;
  readonly span: Span;
  /** The enclosing media queries as text. Equal text is the same context. */
  readonly media: string | undefined;
  /** The style rule that this one was written in, for trimming and for the indentation of the `nested` style. */
  readonly outer: SelectorSite | undefined;
}

export interface ExtendSite {
  readonly kind: 'extend';
  /** The rule that holds the `@extend`. It comes earlier in the same list. */
  readonly extender: SelectorSite;
  readonly target: SimpleSelector;
  readonly optional: boolean;
  readonly span: Span;
  readonly media: string | undefined;
}

export type Site = SelectorSite | ExtendSite;

/** Sites of a checkpoint, which are decoded only if extension may need them. */
export interface StoredSites {
  readonly kind: 'stored';
  extends(): readonly ExtendSite[];
  /**
   * In order: the `@extend`s, the rules that hold any `@extend` which has been asked for, and at least each rule for
   * which `mayHoldTarget` accepts a text that has all the rule's simple selectors.
   */
  candidates(mayHoldTarget: (text: string) => boolean): readonly Site[];
}

/** A module, as extension sees it. */
export interface ExtendUnit {
  /** In the order of evaluation. */
  readonly sites: readonly (Site | StoredSites)[];
  readonly hasExtends: boolean;
  /** The modules that it loaded, in order. */
  readonly upstream: readonly ExtendUnit[];
}

/** The selectors that extension changed. */
export type Extended = ReadonlyMap<SelectorSite, SelectorList>;
