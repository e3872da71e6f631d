// One selector standing in for one target. An `@extend` gives one for each member of its rule's selector, and more
// arise when those members are extended in turn.
import { type Note, SassError } from '../../source/errors.js';
import type { ComplexSelector } from '../selector.js';
import { simpleToString } from '../serialize.js';
import type { ExtendSite } from '../sites.js';

export interface Extension {
  readonly extender: ComplexSelector;
  /** The key of the target. */
  readonly target: string;
  /** The only media context in which it may apply. */
  readonly media: string | undefined;
  /** It reports nothing if it finds no target. */
  readonly optional: boolean;
  /** Undefined for the functions of `sass:selector`. */
  readonly site: ExtendSite | undefined;
}

/** The extensions of one target, by the key of the extender. Their order is that of the output. */
export type Extenders = Map<string, Extension>;

/** By the key of the target. */
export type ExtensionTable = Map<string, Extenders>;

/** An `@extend` inside `@media` that meets something under other queries. */
export class MediaScopeError extends SassError {
  readonly site: ExtendSite;

  constructor(message: string, site: ExtendSite, other: Note | undefined) {
    super(message, site.span, { notes: other && [other] });
    this.site = site;
  }
}

export function extendersOf(table: ExtensionTable, target: string): Extenders {
  let extenders = table.get(target);
  if (extenders === undefined) table.set(target, (extenders = new Map()));
  return extenders;
}

/** The one extension that stands for two with the same extender and target. */
export function mergeExtensions(earlier: Extension, later: Extension): Extension {
  if (later.media !== undefined) {
    if (earlier.media !== undefined && earlier.media !== later.media && earlier.site && later.site) {
      const target = simpleToString(later.site.target);
      const message = `One selector extends "${target}" inside two different @media rules. Keep one, or use a mixin.`;
      throw new MediaScopeError(message, later.site, { span: earlier.site.span, label: 'the other @extend' });
    }
  } else if (later.optional) {
    return earlier;
  }
  if (earlier.optional && earlier.media === undefined) return later;
  return { ...earlier, media: earlier.media ?? later.media, optional: true };
}
