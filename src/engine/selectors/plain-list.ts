// A style rule's selector list, kept as text. Most selectors are only ever printed, and their trees would take a fifth
// of a build's memory. The tree is parsed on demand, for example when an `@extend` may apply to the rule.
// plain-text.ts says which selectors qualify, and what the text looks like.
import { nestWithin } from './nest.js';
import { parseSelector } from './parse.js';
import { hasSeveralMembers, needsParent, nestList, nestMember, plainTextOf } from './plain-text.js';
import { type ComplexSelector, type SelectorList, Trait } from './selector.js';

const IN_SASS = { allowParent: true, plainCss: false };
/** Parsing a list parses its parents first, by recursion, so deeper nesting could overflow the stack. */
const MAX_DEPTH = 50;

export class PlainList implements SelectorList {
  /** The whole selector, with its parents resolved. */
  readonly plain: string;
  readonly isSole: boolean;
  /** A plain selector has no placeholder and no stray combinator. The other traits are read only from the tree. */
  readonly traits: Trait = Trait.None;
  readonly depth: number;
  printed: string | undefined = undefined;
  printedWith = '';
  freeOf: string | undefined = undefined;
  /** The rule's own selector, as the stylesheet has it. */
  readonly written: string;
  readonly parent: PlainList | undefined;
  private tree: SelectorList | undefined = undefined;

  constructor(plain: string, isSole: boolean, written: string, parent: PlainList | undefined) {
    this.plain = plain;
    this.isSole = isSole;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    this.written = written;
    this.parent = parent;
  }

  get complexes(): readonly ComplexSelector[] {
    return this.parsed().complexes;
  }

  get size(): number {
    return this.parsed().size;
  }

  /** Inside `@at-root`, a list has a parent only if every member has a `&`, so the parent can always count as implicit. */
  private parsed(): SelectorList {
    return (this.tree ??= nestWithin(parseSelector(this.written, IN_SASS), this.parent, true, false));
  }
}

/**
 * Nests the selector `written` in `parent` without parsing either. Gives undefined if one of them is not plain, and the
 * caller must then parse. `implicitParent` is false inside `@at-root`, where only a `&` brings the parent in.
 */
export function nestPlainly(
  written: string,
  parent: SelectorList | undefined,
  implicitParent: boolean,
): SelectorList | undefined {
  if (parent !== undefined && !(parent instanceof PlainList && parent.depth < MAX_DEPTH)) return undefined;
  const own = plainTextOf(written);
  if (own === undefined) return undefined;
  const isOwnSole = !hasSeveralMembers(own);
  if ((parent === undefined || !implicitParent) && !needsParent(own)) {
    return new PlainList(own, isOwnSole, written, undefined);
  }
  if (parent === undefined) return undefined;
  const isSole = isOwnSole && parent.isSole;
  const text = (isSole ? nestMember : nestList)(own, parent.plain, implicitParent);
  return text === undefined ? undefined : new PlainList(text, isSole, written, parent);
}
