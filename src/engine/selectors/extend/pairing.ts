// A rule that is evaluated again, because a value in it changed, has a new site with the same selector. This pairs the
// sites of two compiles where extension cannot tell them apart, so that the earlier result can be carried over.
import { simpleKey } from '../serialize.js';
import type { Extended, ExtendSite, SelectorSite, Site } from '../sites.js';

/** Extension looks at a span only for an error, and no error is remembered. */
type Compared<T> = Record<Exclude<keyof T, 'kind' | 'span' | 'placedIn'>, boolean>;

export class Pairing {
  private readonly presentOf = new Map<SelectorSite, SelectorSite>();
  private readonly paired = new Set<SelectorSite>();

  /** False if the two differ, or do not stand in the same relation to the sites that were paired before. */
  add(earlier: Site, present: Site): boolean {
    if (earlier.kind === 'selector') return present.kind === 'selector' && this.addRules(earlier, present);
    if (present.kind !== 'extend') return false;
    const same: Compared<ExtendSite> = {
      target: simpleKey(earlier.target) === simpleKey(present.target),
      optional: earlier.optional === present.optional,
      media: earlier.media === present.media,
      extender: this.addRules(earlier.extender, present.extender),
    };
    return same.target && same.optional && same.media && same.extender;
  }

  /** The earlier result, for the present sites. */
  carryOver(earlier: Extended): Extended {
    return new Map(Array.from(earlier, ([site, list]) => [this.presentOf.get(site)!, list]));
  }

  private addRules(earlier: SelectorSite | undefined, present: SelectorSite | undefined): boolean {
    if (earlier === undefined || present === undefined) return earlier === present;
    const known = this.presentOf.get(earlier);
    if (known !== undefined || this.paired.has(present)) return known === present;
    this.presentOf.set(earlier, present);
    this.paired.add(present);
    const same: Compared<SelectorSite> = {
      list: earlier.list === present.list,
      media: earlier.media === present.media,
      outer: this.addRules(earlier.outer, present.outer),
    };
    return same.list && same.media && same.outer;
  }
}
