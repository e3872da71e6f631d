// Gives each need a `@use`: one that the file has, one that an import becomes, or a new one in the right place.
import { StatementKind } from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import { entryIn } from '../analysis/members.js';
import { isWithin, lineOf, type Visit } from '../analysis/record.js';
import type { Exports } from './forwards.js';
import { isHeader } from './imports.js';
import { type Layout, type Load, type Need, newLoad, type Part } from './layout.js';
import { loadOf } from './settings.js';
import { urlFor } from './urls.js';

/** The outermost index that forwards the module, and has run by the time that the file does. */
function outermostIndex(layout: Layout, { file, places }: Need, offers: (file: ProjectFile) => boolean): Visit {
  const indexesAt = ({ visit, module }: Need['places'][number]): Visit[] => {
    const found = [module];
    for (let at = module; at.via && loadOf(layout, at).kind === 'forward'; at = at.via.parent) {
      const { parent } = at.via;
      const isReady = parent.end < visit.start || (isWithin(parent, visit) && parent !== visit);
      if (!isReady || !parent.via || layout.stays(parent.file) || !offers(parent.file)) break;
      found.push(parent);
    }
    return found;
  };
  if (layout.lessons.direct.has(file)) return places[0].module;
  const [first, ...others] = places.map(indexesAt);
  return first.findLast((index) => others.every((list) => list.some((each) => each.file === index.file))) as Visit;
}

/** Where a new rule goes among the file's parts: as early as its module is sure to be loaded and configured. */
function placeFor(layout: Layout, parts: readonly Part[], { places }: Need): number {
  const firstLate = parts.findIndex((part) => !isHeader(part));
  const header = firstLate < 0 ? parts : parts.slice(0, firstLate);
  const isRule = ({ load, item }: Part): boolean =>
    load !== undefined || item?.statement.kind === StatementKind.Use || item?.statement.kind === StatementKind.Forward;
  const end = header.findLastIndex(isRule) + 1;
  const isComment = ({ item }: Part): boolean => item?.statement.kind === StatementKind.Comment;
  const firstOther = header.findIndex((part) => (part.item && part.load) || !(isRule(part) || isComment(part)));
  const top = header.slice(0, firstOther < 0 ? end : firstOther).findLastIndex(isRule) + 1;
  const indexes = places.map(({ visit, module }) => {
    if (module.end < visit.start) return top;
    const child = lineOf(module).find((each) => each.via?.parent === visit);
    const at = child ? header.findIndex(({ load }) => load && load === loadOf(layout, child)) : -1;
    if (at < 0) return end;
    const next = header.findIndex((part, index) => index > at && part.item);
    return Math.min(next < 0 ? end : next, end);
  });
  return Math.max(...indexes);
}

function existingUse(file: ProjectFile, { module, places }: Need): Load | undefined {
  const { urls } = places[0].visit.walk;
  for (const rule of file.sheet.children) {
    if (rule.kind !== StatementKind.Use || rule.namespace === undefined || urls.used(file, rule.url) !== module)
      continue;
    return { ...newLoad({ from: file, to: module, url: rule.url, kind: 'use' }), namespace: rule.namespace };
  }
  return undefined;
}

function forwards(layout: Layout, file: ProjectFile, module: ProjectFile): boolean {
  const parts = layout.parts.get(file) ?? [];
  return file === module || parts.some(({ load }) => load?.kind === 'forward' && forwards(layout, load.to, module));
}

function serve(layout: Layout, need: Need, exportsOf: Exports): Load | undefined {
  const { file, module, key } = need;
  const parts = layout.parts.get(file) as Part[];
  const offers = (other: ProjectFile): boolean =>
    other === module || (key === undefined ? forwards(layout, other, module) : exportsOf(other).get(key) === module);
  const index = outermostIndex(layout, need, offers);
  const uses = parts.flatMap(({ load }) => (load?.kind === 'use' ? [load] : []));
  const isSafe = !layout.lessons.direct.has(file);
  const present =
    uses.find(({ to }) => to === module) ??
    existingUse(file, need) ??
    uses.find(({ to, step }) => to === index.file || (step && isSafe && offers(to)));
  if (present) return present;
  const url = urlFor(layout, file, index);
  if (url === undefined) return undefined;
  const load = newLoad({ from: file, to: index.file, url, kind: 'use', need });
  parts.splice(placeFor(layout, parts, need), 0, { load, isMoved: true });
  return load;
}

/** In the order in which their modules ran, so that the new rules come in that order. */
export function serveNeeds(layout: Layout, needs: readonly Need[], exportsOf: Exports): void {
  const served = new Map<ProjectFile, Map<string, Load | undefined>>();
  for (const need of needs.toSorted((a, b) => a.places[0].module.end - b.places[0].module.end)) {
    const ofFile = entryIn(served, need.file, () => new Map());
    need.load = entryIn(ofFile, `${need.module.path}\0${need.key}`, () => serve(layout, need, exportsOf));
    if (need.load) continue;
    const [{ visit, module }] = need.places;
    layout.join(visit, module, {
      cause: `no URL leads from ${layout.shown(need.file)} to ${layout.shown(need.module)}`,
    });
  }
}

/** Moves each load that must wait to behind the one that it waits for. */
export function deferLoads(layout: Layout): void {
  for (const [file, waits] of layout.lessons.waits) {
    for (const [waiting, awaited] of waits) {
      const parts = layout.parts.get(file) ?? [];
      const last = parts.findLastIndex((part) => part.load && isHeader(part) && awaited.has(part.load.to));
      const early = parts.filter((part, at) => at < last && part.load?.to === waiting);
      parts.splice(last + 1, 0, ...early.map((part) => ({ ...part, isMoved: true })));
      layout.parts.set(
        file,
        parts.filter((part) => !early.includes(part)),
      );
    }
  }
}
