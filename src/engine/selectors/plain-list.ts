// A style rule's selector, held as text. Trees took a fifth of a build's memory, and most were only ever printed. This
// makes its tree when something asks for it, such as an `@extend` that may apply.
import { nestWithin } from './nest.js';
import { parseSelector } from './parse.js';
import { hasSeveralMembers, needsParent, nestList, nestMember, plainTextOf } from './plain-text.js';
import { type ComplexSelector, type SelectorList, Trait } from './selector.js';

const IN_SASS = { allowParent: true, plainCss: false };
/** Making the tree recurses through the parents. */
const MAX_DEPTH = 50;

export class PlainList implements SelectorList {
  readonly plain: string;
  readonly isSole: boolean;
  /** It has none of those that say whether a list is valid and visible. */
  readonly traits: Trait = Trait.None;
  readonly depth: number;
  printed: string | undefined = undefined;
  printedWith = '';
  freeOf: string | undefined = undefined;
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

  /** A parent that is not implicit stands only where each member has a `&`, and then that makes no difference. */
  private parsed(): SelectorList {
    return (this.tree ??= nestWithin(parseSelector(this.written, IN_SASS), this.parent, true, false));
  }
}

/** What parsing `written` and nesting it would give, or undefined if it takes just that to tell. */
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
