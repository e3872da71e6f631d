// Parsed and nested selectors by their text. Themes and loops write the same interpolated selectors again and again.
import { nestWithin } from '../../selectors/nest.js';
import { parseSelector } from '../../selectors/parse.js';
import { nestPlainly } from '../../selectors/plain-list.js';
import type { SelectorList } from '../../selectors/selector.js';
import type { DeprecationId } from '../../source/deprecations.js';

/** Several frameworks' worth. Past it the cache starts again. */
const MAX_SELECTORS = 50_000;

export interface SelectorDeprecation {
  readonly id: DeprecationId;
  readonly message: string;
  readonly start: number;
  readonly end: number;
}

/** By the parent, and then by the rule's own text or tree. */
type Nestings = Map<SelectorList | undefined, Map<string | SelectorList, SelectorList>>;

export class SelectorCache {
  private readonly lists = new Map<string, SelectorList>();
  private readonly nested: Nestings = new Map();
  private readonly nestedAtRoot: Nestings = new Map();
  private nestedCount = 0;
  private noted: SelectorDeprecation[] | undefined = undefined;
  private readonly onDeprecation = (id: DeprecationId, message: string, start: number, end: number): void => {
    (this.noted ??= []).push({ id, message, start, end });
  };

  /** Throws a `TextError`. Call `takeDeprecations` next. */
  parse(text: string, allowParent: boolean, plainCss: boolean): SelectorList {
    const isUsual = allowParent && !plainCss;
    this.noted = undefined;
    let list = isUsual ? this.lists.get(text) : undefined;
    if (list !== undefined) return list;
    list = parseSelector(text, { allowParent, plainCss, onDeprecation: this.onDeprecation });
    if (isUsual && this.noted === undefined) {
      if (this.lists.size >= MAX_SELECTORS) this.lists.clear();
      this.lists.set(text, list);
    }
    return list;
  }

  /**
   * Nests a Sass rule's selector in its parent, as `nestPlainly` does for text and `nestWithin` for a tree. It
   * gives the same object each time, by which a later compile sees that it may keep the result of extension.
   */
  nest(
    own: string | SelectorList,
    parent: SelectorList | undefined,
    implicitParent: boolean,
  ): SelectorList | undefined {
    const nestings = implicitParent ? this.nested : this.nestedAtRoot;
    let siblings = nestings.get(parent);
    let list = siblings?.get(own);
    if (list !== undefined) return list;
    list =
      typeof own === 'string'
        ? nestPlainly(own, parent, implicitParent)
        : nestWithin(own, parent, implicitParent, false);
    if (list === undefined) return undefined;
    if (siblings === undefined) nestings.set(parent, (siblings = new Map()));
    siblings.set(own, list);
    if (++this.nestedCount >= MAX_SELECTORS) {
      this.nested.clear();
      this.nestedAtRoot.clear();
      this.nestedCount = 0;
    }
    return list;
  }

  /** Those of the text that was parsed last. */
  takeDeprecations(): readonly SelectorDeprecation[] | undefined {
    return this.noted;
  }
}
