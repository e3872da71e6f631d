// Turns overrides of `!default` variables into `with`. The clause goes on the first module on the way from the
// override to the variable, and the modules beyond pass it on with `@forward`.
import { type Assignment, StatementKind } from '../../../engine/syntax.js';
import { describe, entryIn, isPrivate } from '../analysis/members.js';
import { outlineOf } from '../analysis/outline.js';
import { isWithin, lineOf, type Member, type Visit } from '../analysis/record.js';
import { isHeader } from './imports.js';
import type { Layout, Load, Need, Part } from './layout.js';

/** A file that takes more from its importer is better served by a file of variables, which a person should name. */
const MAX_PARAMETERS = 12;

/** The modules that are entered on the way from where `source` is declared to `visit`, outermost first. */
export function wayTo(layout: Layout, source: Member, visit: Visit): Visit[] {
  return lineOf(visit)
    .filter((each) => !isWithin(source.visit, each) && layout.moduleOf(each) === each)
    .reverse();
}

export function loadOf(layout: Layout, { via }: Visit): Load {
  return (via && layout.loads.get(via.step)) as Load;
}

export function addSetting(layout: Layout, load: Load, from: Visit, source: Member, isParameter: boolean): void {
  const { key } = source;
  if (load.settings.has(key)) return;
  const module = layout.moduleOf(source.visit);
  const isLocal = module === layout.moduleOf(from);
  const need: Need | undefined = isLocal
    ? undefined
    : { file: from.file, module: module.file, key, places: [{ visit: from, module }] };
  if (need) layout.needs.push(need);
  if (isPrivate(key)) layout.published.add(key);
  load.settings.set(key, { source, need, isParameter });
}

/** Whether a variable that is read from above can be handed down as a setting: it must be the same all the while. */
export function canPass(layout: Layout, found: readonly { visit: Visit; member: Member }[]): boolean {
  return found.every(({ visit, member }) => {
    const way = wayTo(layout, member, visit);
    if (way.length === 0 || member.changedAt > way[0].start || layout.moduleOf(member.visit) !== member.visit)
      return false;
    const isOnlyOne = found.every((other) => other.visit.walk !== visit.walk || other.member === member);
    const hasRoom = ({ file, isRepeat }: Visit): boolean => {
      const present = layout.parameters.get(file);
      const hasPlace = !present || present.has(member.key) || present.size < MAX_PARAMETERS;
      return file.isOwn && !isRepeat && hasPlace;
    };
    return isOnlyOne && way.every(hasRoom);
  });
}

export function passAsParameter(layout: Layout, visit: Visit, member: Member): void {
  wayTo(layout, member, visit).forEach((hop, at) => {
    const load = loadOf(layout, hop);
    entryIn(layout.parameters, hop.file, () => new Set()).add(member.key);
    load.configures.add(hop.file);
    if (at === 0) addSetting(layout, load, hop.via?.parent as Visit, member, true);
    else load.settings.set(member.key, { source: undefined, need: undefined, isParameter: true });
  });
}

/** Whether all that the declaration's value reads is still the same, and is there, at the place of the load. */
function canMoveTo(layout: Layout, node: Assignment, load: Load, header: ReadonlySet<unknown>): boolean {
  const { references, declarations } = outlineOf(load.from);
  const end = load.step?.node.start ?? Infinity;
  return references.every((reference) => {
    if (reference.statement !== node) return true;
    const same = declarations.filter(({ key }) => key === reference.key);
    if (same.some((each) => each.node.start > node.start && each.node.start < end)) return false;
    return (
      load.kind === 'load-css' ||
      layout.qualified.has(reference) ||
      same.every((each) => each.node.start > end || header.has(each.node))
    );
  });
}

/** Puts an override's value into the `with`, if nothing else needs the variable. */
export function moveOverrides(layout: Layout): void {
  const loads = [...layout.parts.values()].flatMap((parts) => parts.flatMap(({ load }) => load ?? []));
  const uses = new Map<unknown, number>();
  for (const { settings } of new Set([...loads, ...layout.loads.values()]))
    for (const { source } of settings.values()) uses.set(source?.node, (uses.get(source?.node) ?? 0) + 1);

  for (const load of loads.filter(({ settings }) => settings.size > 0)) {
    const parts = layout.parts.get(load.from) as Part[];
    const header = new Set(
      parts
        .slice(
          0,
          parts.findIndex((part) => part.load === load),
        )
        .map(({ item }) => item?.statement),
    );
    for (const [key, setting] of load.settings) {
      const { source } = setting;
      const node = source?.node;
      const isFromImport =
        source &&
        !setting.need &&
        lineOf(source.visit)
          .slice(1)
          .some(({ file }) => file === load.from);
      if (isFromImport && load.kind !== 'load-css') runLate(layout, load, describe(key));
      if (!source || source.visit.file !== load.from || node?.kind !== StatementKind.Assignment) continue;
      const isNeeded = layout.referenced.has(node) || source.isExposed || source.isReassigned || uses.get(node) !== 1;
      const takesSettings = !node.isDefault || load.kind === 'forward';
      if (!isNeeded && takesSettings && canMoveTo(layout, node, load, header)) setting.moved = node;
      else if (load.kind !== 'load-css' && !header.has(node)) runLate(layout, load, describe(key));
    }
    const moved = new Set<unknown>([...load.settings.values()].map((setting) => setting.moved));
    layout.parts.set(
      load.from,
      parts.filter(({ item }) => !item || !moved.has(item.statement)),
    );
  }
}

function runLate(layout: Layout, { step, to, from }: Load, name: string): void {
  if (step && layout.analysis.imports.get(step)?.some(({ hasCss }) => hasCss)) {
    layout.lessons.late.add(step);
    layout.isFlawed = true;
    return;
  }
  const first = layout.parts.get(from)?.find((part) => !isHeader(part))?.item?.statement;
  const line = from.sheet.file.lineAt(first?.start ?? 0) + 1;
  layout.block(to, {
    cause: `"with" would have to set ${name} before line ${line} of ${layout.shown(from)}, where its value is not yet known`,
    advice: 'Move what the value needs to a file of its own, and run again.',
    inTheWay: first,
  });
}
