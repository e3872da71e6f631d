// Parsed selectors by their text. Themes and loops write the same interpolated selectors again and again.
import { parseSelector } from '../../selectors/parse.js';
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

export class SelectorCache {
  private readonly lists = new Map<string, SelectorList>();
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

  /** Those of the text that was parsed last. */
  takeDeprecations(): readonly SelectorDeprecation[] | undefined {
    return this.noted;
  }
}
