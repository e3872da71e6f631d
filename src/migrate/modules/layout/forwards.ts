// Decides which loads are `@forward`, lets configuration through them, and works out what each module then offers.
import type { ProjectFile } from '../../migration.js';
import { describe, entryIn, isPrivate, type Key } from '../analysis/members.js';
import { lineOf, type Member, type Visit } from '../analysis/record.js';
import { isIndex } from './imports.js';
import { type Layout, type Load, newLoad, type Part } from './layout.js';
import { canPublish, LIBRARY_ADVICE } from './references.js';
import { addSetting, loadOf, wayTo } from './settings.js';
import { urlFor } from './urls.js';

/** For each member of a module, the module that declares it. */
export type Exports = (file: ProjectFile) => ReadonlyMap<Key, ProjectFile>;

/** The ways of the overrides that become settings. Each gets its setting on the first load, for now. */
function placeOverrides(layout: Layout): { member: Member; way: Visit[] }[] {
  const placed: { member: Member; way: Visit[] }[] = [];
  for (const member of layout.analysis.walks.flatMap(({ members }) => members)) {
    const { override, visit, key } = member;
    if (!override) continue;
    const way = wayTo(layout, override, visit);
    const [here, there, name] = [layout.shown(override.visit.file), layout.shown(visit.file), describe(key)];
    const cause = `${here} overrides ${name} of ${there}`;
    const stuck = way
      .slice(1)
      .find((hop) => loadOf(layout, hop).kind === 'load-css' || layout.stays(loadOf(layout, hop).from));
    if (layout.moduleOf(override.visit) === layout.moduleOf(visit)) {
      layout.referenced.add(override.node);
    } else if (way.length === 0) {
      layout.join(override.visit, visit, { cause: `${cause}, which stays on @import` });
    } else if (!override.visit.file.isOwn && !way[0].via?.parent.file.isOwn) {
      layout.join(override.visit, visit, { cause, advice: LIBRARY_ADVICE });
    } else if (isPrivate(key) && !canPublish(layout, key)) {
      layout.join(override.visit, visit, { cause: `${cause}, which is private` });
    } else if (stuck) {
      const importer = layout.shown(loadOf(layout, stuck).from);
      layout.block(stuck.file, { cause: `${cause}, and ${importer} could not pass that on with @forward` });
    } else {
      addSetting(layout, loadOf(layout, way[0]), way[0].via?.parent as Visit, override, false);
      placed.push({ member, way });
    }
  }
  return placed;
}

/** A stylesheet that only happens to be the first to import the variables should not have to forward them. */
function configureDirectly(layout: Layout, { key }: Member, way: readonly Visit[]): boolean {
  const [first, last] = [loadOf(layout, way[0]), way[way.length - 1]];
  const isIncidental = way.slice(0, -1).some(({ file }) => !isIndex(layout, file));
  if (
    !isIncidental ||
    last.hasCss ||
    first.kind === 'load-css' ||
    way.slice(1).some((hop) => loadOf(layout, hop).settings.size > 0)
  )
    return false;
  const parts = layout.parts.get(first.from) as Part[];
  const url = urlFor(layout, first.from, last);
  if (url === undefined) return false;
  let part = parts.find(({ load }) => load?.to === last.file && load.kind !== 'load-css');
  if (part) parts.splice(parts.indexOf(part), 1);
  const at = parts.findIndex(({ load }) => load === first);
  const load = part?.load ?? newLoad({ from: first.from, to: last.file, url, kind: 'use' });
  part = { item: part?.item, load, isMoved: true };
  parts.splice(at, 0, part);
  const setting = first.settings.get(key);
  if (setting) load.settings.set(key, setting);
  load.configures.add(last.file);
  first.settings.delete(key);
  return true;
}

export function chooseForwards(layout: Layout): Exports {
  const { walks } = layout.analysis;
  /** The names that must get through each load. */
  const passing = new Map<Load, Set<Key>>();
  const pass = (hop: Visit, key: Key): void => void entryIn(passing, loadOf(layout, hop), () => new Set()).add(key);
  for (const { member, way } of placeOverrides(layout)) {
    if (configureDirectly(layout, member, way)) continue;
    loadOf(layout, way[0]).configures.add(way[way.length - 1].file);
    for (const hop of way.slice(1)) pass(hop, member.key);
  }
  const declared = new Map<ProjectFile, Set<Key>>();
  for (const { key, visit, isExposed, isBorrowed } of walks.flatMap(({ members }) => members)) {
    if (isBorrowed) continue;
    if (!isPrivate(key) || layout.published.has(key))
      entryIn(declared, layout.moduleOf(visit).file, () => new Set()).add(key);
    if (isExposed) for (const hop of lineOf(visit)) if (hop.via && layout.moduleOf(hop) === hop) pass(hop, key);
  }

  const entries = new Set(walks.map(({ visits }) => visits[0]));
  const loaded = new Set(
    walks.flatMap(({ visits }) => visits.filter((each) => !entries.has(each)).map(({ file }) => file)),
  );
  for (const [file, parts] of layout.parts) {
    const forwardsAll = loaded.has(file) && !layout.stays(file) && isIndex(layout, file);
    for (const { load } of parts) {
      if (load?.kind !== 'use') continue;
      const hasParameters = [...load.settings.values()].some(({ isParameter }) => isParameter);
      if (passing.has(load) || (forwardsAll && !hasParameters)) load.kind = 'forward';
    }
  }

  const known = new Map<ProjectFile, Map<Key, ProjectFile>>();
  const exportsOf: Exports = (file) =>
    entryIn(known, file, () => {
      const chosen = new Map<Key, Load>();
      const forwards = (layout.parts.get(file) ?? []).flatMap(({ load }) => (load?.kind === 'forward' ? [load] : []));
      // As with `@import`, the last of two members wins, unless a setting is on its way to the first.
      for (const load of forwards) {
        for (const key of exportsOf(load.to).keys()) {
          const other = chosen.get(key);
          if (!other || !passing.get(other)?.has(key)) chosen.set(key, load);
        }
      }
      const exports = new Map([...chosen].map(([key, load]) => [key, exportsOf(load.to).get(key) as ProjectFile]));
      for (const load of forwards)
        for (const [key, module] of exportsOf(load.to)) if (exports.get(key) !== module) load.hidden.push(key);
      const moved = new Set(
        forwards.flatMap(({ settings }) => [...settings].filter(([, each]) => each.moved).map(([key]) => key)),
      );
      for (const key of [...(declared.get(file) ?? []), ...(layout.parameters.get(file) ?? [])])
        if (!moved.has(key)) exports.set(key, file);
      return exports;
    });
  return exportsOf;
}
