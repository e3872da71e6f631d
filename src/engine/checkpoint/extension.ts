// `@extend` in a resumed compile. The archive says what extension did to the stored rules. If the rest of the entry
// takes no part in extension, that still holds, and nothing is decoded. Otherwise extension runs on the sites that may
// take part, and only the chunks whose selectors now differ are printed again.
import type { Machine } from '../evaluate/machine.js';
import type { Module } from '../evaluate/modules/module.js';
import { upstreamFirst } from '../selectors/extend/resolve.js';
import { Targets } from '../selectors/extend/targets.js';
import type { SelectorList } from '../selectors/selector.js';
import { printSelector, simpleKey } from '../selectors/serialize.js';
import type { Extended, ExtendUnit, Site, StoredSites } from '../selectors/sites.js';
import type { Span } from '../source/file.js';
import { type Decoder, type Encoder, once } from './codec.js';
import type { Chunk } from './css.js';
import type { Data } from './items.js';
import { readTarget, writeTarget } from './selectors.js';
import { groupOfSite, type SiteGroup } from './sites.js';

const NOTHING_EXTENDED: Extended = new Map();

/** Stands for a site that takes no part in extension, and for one whose part is not on record. */
const NO_PART = -1;
const UNKNOWN = -2;

/**
 * The groups of sites that take part in extension, and how their modules load one another. That is all that extension
 * works from, so equal outlines give equal results. Undefined if some site's part is unknown.
 */
function outlineOf(root: Module, groupOf: (site: Site | StoredSites) => number): string | undefined {
  const parts: number[][][] = [];
  const positions = new Map<ExtendUnit, number>();
  for (const unit of upstreamFirst(root)) {
    const groups = new Set(unit.sites.map(groupOf));
    if (groups.has(UNKNOWN)) return undefined;
    groups.delete(NO_PART);
    const upstream = unit.upstream.flatMap((other) => positions.get(other) ?? []);
    if (groups.size > 0 || upstream.length > 0) positions.set(unit, parts.push([[...groups], upstream]) - 1);
  }
  return JSON.stringify(parts);
}

function takesPart(site: Site, targets: Targets): boolean {
  return site.kind === 'extend' || (!targets.isEmpty && targets.occurIn(site.list));
}

function textOf(list: SelectorList): string {
  return printSelector(list, false, '\n');
}

export class Extension {
  /** For all the rules. It throws what extension throws. */
  readonly extended: () => Extended;
  private readonly vm: Machine;
  private readonly root: Module;
  /** The stored sites whose selectors are not as the archive has them. Undefined if extension need not run. */
  private changed: readonly number[] | undefined = [];

  constructor(vm: Machine, root: Module, span: Span) {
    this.vm = vm;
    this.root = root;
    this.extended = once(() => vm.extender.resolve(root, () => vm.turn(span)));
  }

  /** For the rules that were not restored. */
  get ofNewRules(): Extended {
    return this.changed === undefined ? NOTHING_EXTENDED : this.extended();
  }

  /** Compares with the archive, whose item `id` is what `write` gave. */
  compare(decoder: Decoder, id: number): void {
    const fields = decoder.items.open(id);
    const outline = fields.optionalText();
    const [active, idle] = [new Set(fields.counts()), new Set(fields.counts())];
    const stored = fields.nested();
    const targets = once(() => {
      const all = new Targets();
      stored.rest(() => all.add(readTarget(stored.data())));
      return all;
    });
    const groupOf = (site: Site | StoredSites): number => {
      if (site.kind !== 'stored') return takesPart(site, targets()) ? UNKNOWN : NO_PART;
      const group = (site as SiteGroup).id;
      return active.has(group) ? group : idle.has(group) ? NO_PART : UNKNOWN;
    };
    if (outline !== undefined && outlineOf(this.root, groupOf) === outline) return void (this.changed = undefined);

    const before = new Map(decoder.items.open(fields.count()).rest((pair) => [pair.count(), pair.text()]));
    const changed: number[] = [];
    this.extended().forEach((list, site) => {
      const number = decoder.ids.get(site);
      if (number === undefined) return;
      if (before.get(number) !== textOf(list)) changed.push(number);
      before.delete(number);
    });
    this.changed = [...changed, ...before.keys()];
  }

  /** Whether a restored chunk has the selectors with which it was printed. */
  isUnchanged({ firstSite, lastSite }: Chunk): boolean {
    return this.changed?.some((site) => site >= firstSite && site <= lastSite) !== true;
  }

  /** Gives the item for `compare`. */
  write({ items, ids }: Encoder): number {
    const units = upstreamFirst(this.root);
    const selectors = [...this.extended()].flatMap(([site, list]) => {
      const number = ids.get(site);
      return number === undefined ? [] : [number, textOf(list)];
    });
    const byKey = new Map(this.vm.extender.extendsIn(units).map(({ target }) => [simpleKey(target), target]));
    const targets = new Targets();
    byKey.forEach((target) => targets.add(target));

    const [active, all] = [new Set<number>(), new Set<number>()];
    const outline = outlineOf(this.root, (site) => {
      const number = site.kind === 'stored' ? undefined : ids.get(site);
      const group = site.kind === 'stored' ? (site as SiteGroup).id : number && groupOfSite(number);
      const sites = site.kind === 'stored' ? site.candidates((text) => targets.mayBeAmong(text)) : [site];
      if (group !== undefined) all.add(group);
      if (!sites.some((each) => takesPart(each, targets))) return NO_PART;
      if (group !== undefined) active.add(group);
      return group ?? UNKNOWN;
    });
    const idle = [...all].filter((group) => !active.has(group));
    const fields: Data[] = [outline ?? null, [...active], idle, [...byKey.values()].map(writeTarget)];
    return items.add([...fields, items.add(selectors)]);
  }
}
