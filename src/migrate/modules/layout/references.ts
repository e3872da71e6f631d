// Finds the module in which each reference will find its member. One that has none keeps its file on `@import`.
import type { ProjectFile } from '../../migration.js';
import { describe, isPrivate, type Key } from '../analysis/members.js';
import { outlineOf } from '../analysis/outline.js';
import { isWithin, type Member, type Visit } from '../analysis/record.js';
import type { Reference } from '../analysis/steps.js';
import type { Layout, Need, Obstacle } from './layout.js';
import { canPass, passAsParameter } from './settings.js';

interface Found {
  readonly visit: Visit;
  readonly member: Member;
}

export const LIBRARY_ADVICE =
  'Import the library as a whole. Or move its imports and their overrides to a file of their own, and run again.';

export function canPublish(layout: Layout, key: Key): boolean {
  return layout.project.files.every(
    (file) => file.isOwn || !outlineOf(file).declarations.some((each) => each.key === key),
  );
}

/** An override and the `!default` variable that takes it have one value, so either will do until one changes. */
function equivalentIn(layout: Layout, member: Member, module: ProjectFile): Member | undefined {
  const isThere = ({ visit }: Member): boolean => layout.moduleOf(visit).file === module;
  if (isThere(member)) return member;
  for (let at = member; at.override && !at.isReassigned; at = at.override) if (isThere(at.override)) return at.override;
  for (let at = member.overrides; at && !at.isReassigned; at = at.overrides) if (isThere(at)) return at;
  return undefined;
}

/** Why a reference cannot be given a namespace, wherever its member is. */
function whyBare(layout: Layout, reference: Reference, { member }: Found, isEverAbsent: boolean): Obstacle | undefined {
  const [here, there, name] = [layout.shown(reference.file), layout.shown(member.visit.file), describe(member.key)];
  const { role, node } = reference;
  if (role === 'lookup' || (role === 'reflection' && node.name === 'call')) {
    return {
      cause: `${node.name}() in ${here} may look for ${name} of ${there} by a name that is a string`,
      advice: 'Pass the member itself, as meta.get-function() or meta.get-mixin() gives it, or a map of them.',
    };
  }
  if (!reference.file.isOwn)
    return { cause: `${here} is not the project's own, and needs ${name} from ${there}`, advice: LIBRARY_ADVICE };
  if (role === 'default') {
    return {
      cause: `a !default in ${here} yields to ${name} of ${there}, and "with" cannot set it`,
      advice: 'Remove that !default, or rename its variable.',
    };
  }
  if (role === 'reflection' && isEverAbsent && node.name.endsWith('exists')) {
    return {
      cause: `${node.name}() in ${here} finds ${name} of ${there} only at times`,
      advice: 'Declare it in every case, and test a !default variable in its place.',
    };
  }
  if (member.isBorrowed) {
    return {
      cause: `${here} needs ${name}, which ${there} sees but does not pass on`,
      advice: 'Put the rules that need it into a mixin, and pass it as an argument.',
    };
  }
  if (isPrivate(member.key) && !canPublish(layout, member.key))
    return { cause: `${here} needs ${name}, which is private to ${there}`, advice: 'Copy it into the project.' };
  return undefined;
}

function whyUnreachable(layout: Layout, { file, role }: Reference, found: readonly Found[], one: Found): Obstacle {
  const { member, visit } = one;
  const [here, there, name] = [layout.shown(file), layout.shown(member.visit.file), describe(member.key)];
  const verb = role === 'write' ? `changes ${name} of` : `needs ${name} from`;
  if (layout.moduleOf(member.visit) !== member.visit && isWithin(visit, layout.moduleOf(member.visit)))
    return { cause: `${here} ${verb} ${there}, which stays on @import` };
  if (member.visit.file === file && layout.stays(file))
    return { cause: `${here} stays on @import, and the files that import it must share its ${name}` };
  const other = found.find((each) => each.member.visit.file !== member.visit.file);
  if (other) {
    return {
      cause: `in ${here}, ${name} is at times that of ${there}, and at others that of ${layout.shown(other.member.visit.file)}`,
      advice: 'Rename one of them, or pass the one that is meant as an argument.',
    };
  }
  return {
    cause: `${here} ${verb} ${there}, which imports it`,
    advice: 'Move what it needs to a file of its own, import that first, and run again.',
    inTheWay: member.node,
  };
}

/** The modules to try, best first. A project's own override reads better than the library's copy of it. */
function candidates(
  layout: Layout,
  { file, role }: Reference,
  found: readonly Found[],
  bound: ReadonlySet<unknown>,
): Set<ProjectFile> {
  const [{ member }] = found;
  const { override } = member;
  const prefersOverride =
    role === 'read' &&
    override?.visit.file.isOwn &&
    (override.visit.file === file
      ? bound.has(override) || !isWithin(member.visit, override.visit)
      : !member.visit.file.isOwn);
  const members = [...(prefersOverride ? [override] : []), ...found.map((each) => each.member)];
  return new Set(members.map(({ visit }) => layout.moduleOf(visit).file));
}

/** Gives whether the module serves the reference in every case. */
function settleOn(layout: Layout, reference: Reference, found: readonly Found[], module: ProjectFile): boolean {
  const places: Need['places'][number][] = [];
  const members: Member[] = [];
  for (const { visit, member } of found) {
    const there = equivalentIn(layout, member, module);
    if (!there || (reference.role === 'write' && there !== member)) return false;
    members.push(there);
    const home = layout.moduleOf(there.visit);
    if (layout.moduleOf(visit).file === module) continue;
    if (there.isBorrowed || isWithin(visit, home)) return false;
    places.push({ visit, module: home });
  }
  if (places.length > 0 && places.length < found.length) return false;
  for (const { node } of members) layout.referenced.add(node);
  if (places.length === 0) return true;
  const need: Need = { file: reference.file, module, key: reference.key, places };
  layout.needs.push(need);
  layout.qualified.set(reference, need);
  if (isPrivate(reference.key)) layout.published.add(reference.key);
  return true;
}

export function resolveReferences(layout: Layout): void {
  const { bindings } = layout.analysis;
  const bound = new Set<Member | undefined>();
  for (const all of bindings.values()) for (const { member } of all) bound.add(member);
  const isApart = ({ visit, member }: Found): boolean =>
    layout.moduleOf(visit).file !== layout.moduleOf(member.visit).file;

  for (const [reference, all] of bindings) {
    const found = all.filter((each): each is Found => each.member !== undefined);
    const apart = found.filter(isApart);
    if (apart.length === 0) {
      for (const { member } of found) layout.referenced.add(member.node);
      continue;
    }
    const isBare = whyBare(layout, reference, apart[0], found.length < all.length) !== undefined;
    if (!isBare) {
      const modules = [...candidates(layout, reference, found, bound)];
      if (modules.some((module) => settleOn(layout, reference, found, module))) continue;
      if (reference.role === 'read' && !layout.constraints.refusesParameters && canPass(layout, found)) {
        for (const { visit, member } of found) passAsParameter(layout, visit, member);
        continue;
      }
    }
    const isGuess = reference.role === 'lookup' && !reference.file.isOwn;
    for (const one of apart) {
      if (isGuess && !(one.member.visit.file.isOwn && layout.heeds(`lookup ${one.member.key}`))) continue;
      const obstacle = whyBare(layout, reference, one, found.length < all.length);
      layout.join(one.visit, one.member.visit, obstacle ?? whyUnreachable(layout, reference, found, one));
    }
  }
}
