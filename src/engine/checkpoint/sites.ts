// The style rules and `@extend`s that extension works from, in groups. Each group is two items: the sites, and before
// them a text of their selectors, so that a later `@extend` decodes only the few sites that may hold its target.
import type { ExtendSite, SelectorSite, Site, StoredSites } from '../selectors/sites.js';
import type { Decoder, Encoder } from './codec.js';
import { bit, Cursor, type Data, required, Unusable } from './items.js';
import { readSelector, readTarget, searchTextOf, writeSelector, writeTarget } from './selectors.js';

/** A site's number is its group's item times this, plus its position. */
const GROUP_SIZE = 32;
/** Separates the texts of two sites. It cannot be part of a name, and a selector can hold it only as an escape. */
const SEPARATOR = '\0';

export function groupOfSite(site: number): number {
  return Math.floor(site / GROUP_SIZE);
}

/** Gives the groups, each as its item times two, plus one if it has an `@extend`. */
export function writeSites(encoder: Encoder, sites: readonly (Site | StoredSites)[]): number[] {
  const groups: number[] = [];
  for (let at = 0; at < sites.length;) {
    const first = sites[at];
    if (first.kind === 'stored') {
      const { id, hasExtends } = first as SiteGroup;
      groups.push(id * 2 + bit(hasExtends));
      at++;
      continue;
    }
    // The sites of an imported file are stored as it runs, and met again in the list of its importer.
    const known = encoder.ids.get(first);
    if (known !== undefined && known % GROUP_SIZE !== 0) throw new Unusable();
    const group: Site[] = [];
    for (; at < sites.length && group.length < GROUP_SIZE; at++) {
      const site = sites[at];
      if (site.kind === 'stored' || encoder.ids.get(site) !== (known && known + group.length)) break;
      group.push(site);
    }
    const id = known === undefined ? writeGroup(encoder, group) : groupOfSite(known);
    groups.push(id * 2 + bit(group.some((site) => site.kind === 'extend')));
  }
  return groups;
}

function writeGroup(encoder: Encoder, group: readonly Site[]): number {
  const texts = group.map((site) => (site.kind === 'extend' ? '' : searchTextOf(site.list)));
  if (texts.some((text) => text.includes(SEPARATOR))) throw new Unusable();
  const id = encoder.items.add([texts.join(SEPARATOR)]) + 1;
  group.forEach((site, at) => encoder.ids.set(site, id * GROUP_SIZE + at));
  return encoder.items.add(group.map((site) => fieldsOf(encoder, site)));
}

function fieldsOf({ ids, files }: Encoder, site: Site): Data[] {
  const fields: Data[] = [bit(site.kind === 'extend'), site.media ?? null];
  files.writeSpan(fields, site.span);
  if (site.kind === 'extend')
    fields.push(required(ids.get(site.extender)), writeTarget(site.target), bit(site.optional));
  else fields.push(site.outer ? required(ids.get(site.outer)) : null, writeSelector(site.list, site.outer?.list));
  return fields;
}

export class SiteGroup implements StoredSites {
  readonly kind = 'stored';
  readonly id: number;
  hasExtends = false;
  private readonly decoder: Decoder;
  private readonly decoded: (Site | undefined)[] = [];
  private stored: readonly Cursor[] | undefined = undefined;

  constructor(decoder: Decoder, id: number) {
    this.decoder = decoder;
    this.id = id;
  }

  extends(): readonly ExtendSite[] {
    if (!this.hasExtends) return [];
    const sites = this.open().map(({ fields }, at) => (fields[0] === 1 ? this.at(at) : undefined));
    return sites.filter((site) => site?.kind === 'extend');
  }

  candidates(mayHoldTarget: (text: string) => boolean): readonly Site[] {
    const all = this.decoder.items.open(this.id - 1).text();
    if (mayHoldTarget(all)) all.split(SEPARATOR).forEach((text, at) => mayHoldTarget(text) && this.at(at));
    return this.decoded.filter((site) => site !== undefined);
  }

  at(position: number): Site {
    let site = this.decoded[position];
    if (site === undefined) {
      site = this.decoded[position] = readSite(this.decoder, required(this.open()[position]));
      this.decoder.ids.set(site, this.id * GROUP_SIZE + position);
    }
    return site;
  }

  private open(): readonly Cursor[] {
    return (this.stored ??= this.decoder.items.open(this.id).rest((fields) => fields.nested()));
  }
}

const groupsByDecoder = new WeakMap<Decoder, Map<number, SiteGroup>>();

function groupAt(decoder: Decoder, id: number): SiteGroup {
  let groups = groupsByDecoder.get(decoder);
  if (groups === undefined) groupsByDecoder.set(decoder, (groups = new Map()));
  let group = groups.get(id);
  if (group === undefined) groups.set(id, (group = new SiteGroup(decoder, id)));
  return group;
}

export function readSites(decoder: Decoder, fields: Cursor): SiteGroup[] {
  return fields.counts().map((stored) => {
    const group = groupAt(decoder, stored >>> 1);
    group.hasExtends = stored % 2 === 1;
    return group;
  });
}

export function readSelectorSite(decoder: Decoder, id: number): SelectorSite {
  const site = groupAt(decoder, groupOfSite(id)).at(id % GROUP_SIZE);
  if (site.kind !== 'selector') throw new Unusable();
  return site;
}

function readSite(decoder: Decoder, { fields: stored }: Cursor): Site {
  const fields = new Cursor(stored);
  const isExtend = fields.flag();
  const media = fields.optionalText();
  const span = decoder.files.readSpan(fields);
  if (isExtend) {
    const extender = readSelectorSite(decoder, fields.count());
    return { kind: 'extend', extender, target: readTarget(fields.data()), optional: fields.flag(), span, media };
  }
  const outer = fields.skipsNull() ? undefined : readSelectorSite(decoder, fields.count());
  const list = readSelector(fields.nested(), outer?.list);
  return { kind: 'selector', placedIn: decoder.vm.compileCount, list, span, media, outer };
}
