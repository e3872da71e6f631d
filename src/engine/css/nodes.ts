// The output tree. The evaluator builds it, and nothing changes a top-level node once it is complete, so nodes are
// shared between compiles. `@extend` therefore never rewrites a rule: its results are an overlay on `SelectorSite`s.
import type { SelectorSite } from '../selectors/sites.js';
import type { Span } from '../source/file.js';
import type { Value } from '../values/value.js';
import type { MediaQuery } from './media.js';

export const enum CssKind {
  Root,
  StyleRule,
  KeyframeBlock,
  Media,
  Supports,
  AtRule,
  Declaration,
  Comment,
  Import,
  Stored,
}

export interface CssRoot {
  readonly kind: CssKind.Root;
  readonly children: CssNode[];
}

interface Placed {
  /** The source rule. */
  readonly span: Span;
  /** The last node that a top-level style rule gave rise to. A blank line follows it. */
  isGroupEnd: boolean;
}

interface Container extends Placed {
  children: CssNode[];
  /** For the evaluator, while the node is being built. */
  parent: CssParent | undefined;
}

export interface CssStyleRule extends Container {
  readonly kind: CssKind.StyleRule;
  /** Shared by the copies that bubbling and interleaved declarations make of one rule. */
  readonly selector: SelectorSite;
  readonly fromPlainCss: boolean;
}

export interface CssKeyframeBlock extends Container {
  readonly kind: CssKind.KeyframeBlock;
  readonly selectors: readonly string[];
  readonly selectorSpan: Span;
}

export interface CssMediaRule extends Container {
  readonly kind: CssKind.Media;
  readonly queries: readonly MediaQuery[];
}

export interface CssSupportsRule extends Container {
  readonly kind: CssKind.Supports;
  readonly condition: string;
  readonly conditionSpan: Span;
}

export interface CssAtRule extends Container {
  readonly kind: CssKind.AtRule;
  readonly name: string;
  readonly nameSpan: Span;
  readonly value: string | undefined;
  readonly valueSpan: Span | undefined;
  /** It ends with `;`, not with a block. */
  readonly childless: boolean;
}

/** A declaration in the source. It starts with its name. */
export interface DeclarationSpan extends Span {
  readonly valueStart: number;
  readonly valueEnd: number;
  /** The value is a string of source text, as that of a custom property is. */
  readonly raw: boolean;
  /** Set if the value is written as literals alone. All declarations with this text then share one value. */
  readonly literal?: string | undefined;
}

export interface CssDeclaration extends Placed {
  readonly kind: CssKind.Declaration;
  readonly span: DeclarationSpan;
  readonly name: string;
  readonly value: Value;
  /** For the source map of `a: $x`: the expression that `$x` was given. */
  readonly origin: Span | undefined;
}

export interface CssComment extends Placed {
  readonly kind: CssKind.Comment;
  readonly text: string;
}

export interface CssImport extends Placed {
  readonly kind: CssKind.Import;
  readonly url: string;
  readonly urlSpan: Span;
  readonly modifiers: string | undefined;
  readonly modifiersSpan: Span | undefined;
}

/**
 * Top-level nodes of a checkpoint, which are decoded only if their printed text will not do. They hold no `@import`,
 * and they start with a comment only if a block comes before them, so they are ordered as one block would be.
 */
export interface CssStoredNodes extends Placed {
  readonly kind: CssKind.Stored;
  nodes(): readonly CssNode[];
}

export type CssBlock = CssStyleRule | CssKeyframeBlock | CssMediaRule | CssSupportsRule | CssAtRule;
export type CssParent = CssRoot | CssBlock;
export type CssNode = CssBlock | CssDeclaration | CssComment | CssImport | CssStoredNodes;
