// The way in to `@extend`. It picks out the few sites that can take part, and if they match those of an earlier
// compile, gives that compile's answer.
import type { SelectorList } from '../selector.js';
import type { Extended, ExtendSite, ExtendUnit, SelectorSite, Site, StoredSites } from '../sites.js';
import { extendModules, type Part } from './modules.js';
import { Pairing } from './pairing.js';
import { Targets } from './targets.js';

/** More than one, because `meta.load-css()` and `@import` resolve parts of a compile by themselves. */
const REMEMBERED_ANSWERS = 4;

const NOTHING: Extended = new Map();
const NO_SITES: readonly Site[] = [];

type Sites = readonly (Site | StoredSites)[];

/** The `@extend`s in one module's sites, and the sites that can take part in extension. */
interface Survey {
  readonly extends: readonly ExtendSite[];
  /** The targets for which `relevant` was picked. */
  signature: string;
  relevant: readonly Site[];
}

interface Answer {
  readonly parts: readonly Part[];
  readonly extended: Extended;
}

export class ExtendResolver {
  private readonly surveys = new WeakMap<Sites, Survey>();
  /** The most recently used is first. */
  private answers: Answer[] = [];
  private signature = '';

  /** Throws a `SassError`. `tick` is called now and then, and may throw to stop the work. */
  resolve(root: ExtendUnit, tick: () => void): Extended {
    const units = upstreamFirst(root);
    const targets = new Targets();
    for (const site of this.extendsIn(units)) targets.add(site.target);
    if (targets.isEmpty) return NOTHING;

    const parts = this.toParts(units, targets);
    const extended = this.takeEarlierAnswer(parts) ?? extendModules(parts, targets, tick);
    this.answers = [{ parts, extended }, ...this.answers].slice(0, REMEMBERED_ANSWERS);
    return extended;
  }

  private takeEarlierAnswer(parts: readonly Part[]): Extended | undefined {
    for (const [at, earlier] of this.answers.entries()) {
      const pairing = new Pairing();
      const isSame = sameParts(earlier.parts, parts, Object.is);
      if (!isSame && !sameParts(earlier.parts, parts, (a, b) => pairing.add(a, b))) continue;
      this.answers.splice(at, 1);
      return isSame ? earlier.extended : pairing.carryOver(earlier.extended);
    }
    return undefined;
  }

  extendsIn(units: readonly ExtendUnit[]): ExtendSite[] {
    return units.filter((unit) => unit.hasExtends).flatMap((unit) => this.survey(unit.sites).extends);
  }

  private survey(sites: Sites): Survey {
    let survey = this.surveys.get(sites);
    if (survey === undefined) {
      const found: ExtendSite[] = [];
      for (let i = 0; i < sites.length; i++) {
        const site = sites[i];
        if (site.kind === 'extend') found.push(site);
        else if (site.kind === 'stored') for (const stored of site.extends()) found.push(stored);
      }
      survey = { extends: found, signature: '', relevant: [] };
      this.surveys.set(sites, survey);
    }
    return survey;
  }

  /** Leaves out the modules that neither have a relevant site nor lead to one. */
  private toParts(units: readonly ExtendUnit[], targets: Targets): Part[] {
    // One string for equal sets, so that comparing them takes no time.
    const present = targets.signature();
    const signature = present === this.signature ? this.signature : (this.signature = present);
    const parts: Part[] = [];
    const indices = new Map<ExtendUnit, number>();
    for (const unit of units) {
      const sites = unit.sites.length === 0 ? NO_SITES : this.relevantSites(unit.sites, targets, signature);
      const upstream: number[] = [];
      for (let i = 0; i < unit.upstream.length; i++) {
        const index = indices.get(unit.upstream[i]);
        if (index !== undefined) upstream.push(index);
      }
      if (sites.length > 0 || upstream.length > 0) indices.set(unit, parts.push({ sites, upstream }) - 1);
    }
    return parts;
  }

  private relevantSites(sites: Sites, targets: Targets, signature: string): readonly Site[] {
    const survey = this.survey(sites);
    if (survey.signature !== signature) {
      const extenders = new Set<SelectorSite>(survey.extends.map((site) => site.extender));
      survey.relevant = decoded(sites, targets).filter(
        (site) => site.kind === 'extend' || extenders.has(site) || mentions(site.list, targets, signature),
      );
      survey.signature = signature;
    }
    return survey.relevant;
  }
}

function decoded(sites: Sites, targets: Targets): readonly Site[] {
  if (sites.every((site) => site.kind !== 'stored')) return sites;
  return sites.flatMap((site) => (site.kind === 'stored' ? site.candidates((text) => targets.mayBeAmong(text)) : site));
}

/** Whether `list` holds a target. A no is cached on the list, as entries that share a framework mostly have the same targets. */
function mentions(list: SelectorList, targets: Targets, signature: string): boolean {
  if (list.freeOf === signature) return false;
  if (targets.occurIn(list)) return true;
  list.freeOf = signature;
  return false;
}

export function upstreamFirst(root: ExtendUnit): ExtendUnit[] {
  const units: ExtendUnit[] = [];
  const seen = new Set<ExtendUnit>();
  const visit = (unit: ExtendUnit): void => {
    seen.add(unit);
    for (let i = 0; i < unit.upstream.length; i++) if (!seen.has(unit.upstream[i])) visit(unit.upstream[i]);
    units.push(unit);
  };
  visit(root);
  return units;
}

function sameParts(a: readonly Part[], b: readonly Part[], sameSite: (a: Site, b: Site) => boolean): boolean {
  return sameItems(
    a,
    b,
    (part, other) =>
      sameItems(part.sites, other.sites, sameSite) && sameItems(part.upstream, other.upstream, Object.is),
  );
}

function sameItems<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, i) => same(item, b[i]));
}
