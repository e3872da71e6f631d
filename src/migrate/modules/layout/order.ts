// Acts on what a rehearsal finds: with another order of loads where that helps, and else by keeping a file on `@import`.
import { StatementKind } from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import { describe, entryIn } from '../analysis/members.js';
import type { Walk } from '../analysis/record.js';
import type { Layout, Load, Need } from './layout.js';
import { Rehearsal, type Way } from './rehearsal.js';

/** A longer loop would not fit in a message. */
const SHOWN_LINKS = 3;

function addedOn(way: Way): (Load & { readonly need: Need })[] {
  return way.slice(1).flatMap(({ load }) => (load?.need ? [{ ...load, need: load.need }] : []));
}

function sentenceOf(layout: Layout, { file, key, places }: Need): string {
  const there = layout.shown(places[0].module.file);
  return key
    ? `${layout.shown(file)} needs ${describe(key)} from ${there}`
    : `${layout.shown(file)} extends a selector of ${there}`;
}

/** An index brings more than the file needs, so first try without it. */
function avoidIndexes(layout: Layout, way: Way): boolean {
  const { direct } = layout.lessons;
  const files = addedOn(way).flatMap(({ to, need }) =>
    to !== need.module && !direct.has(need.file) ? [need.file] : [],
  );
  layout.isFlawed ||= files.length > 0;
  for (const file of files) layout.indirect.add(file);
  return files.length > 0;
}

/** Where two ways part, lets the `wrong` one wait for the `right` one, if it has no CSS to keep in its place. */
function defer(layout: Layout, walk: Walk, wrong: Way, right: Way): boolean {
  const fork = wrong.findIndex((hop, at) => hop.file !== right[at]?.file);
  if (fork < 1 || !wrong[fork].load || !right[fork]) return false;
  const [file, waiting, awaited] = [wrong[fork - 1].file, wrong[fork].file, right[fork].file];
  if (walk.visits.some((visit) => visit.file === waiting && visit.hasCss)) return false;
  const load = layout.parts.get(file)?.find((part) => part.load?.to === awaited)?.load;
  if (!load || [...load.settings.values()].some(({ need }) => need?.load?.to === waiting)) return false;
  const waits = entryIn(layout.lessons.waits, file, () => new Map<ProjectFile, Set<ProjectFile>>());
  if (waits.get(waiting)?.has(awaited) || waits.get(awaited)?.has(waiting)) return false;
  entryIn(waits, waiting, () => new Set()).add(awaited);
  return (layout.isFlawed = true);
}

function breakLoop(layout: Layout, loop: Way): void {
  if (avoidIndexes(layout, loop)) return;
  const added = addedOn(loop);
  const links = added.slice(0, SHOWN_LINKS).map(({ need }) => sentenceOf(layout, need));
  if (added.length > SHOWN_LINKS) links.push('so on');
  const obstacle = {
    cause: `modules cannot load one another in a loop, and ${links.join(', and ')}`,
    advice: 'Move members between these files until they depend in one direction only, and run again.',
  };
  for (const { need } of added) for (const { visit, module } of need.places) layout.join(visit, module, obstacle);
}

function mendSetting(layout: Layout, walk: Walk, { first, configuring }: Rehearsal['lateSettings'][number]): void {
  if (avoidIndexes(layout, first) || defer(layout, walk, first, configuring)) return;
  const { file: module } = first[first.length - 1];
  const need = addedOn(first).at(-1)?.need;
  const early = need ? sentenceOf(layout, need) : `${layout.shown(first[first.length - 2].file)} loads it`;
  const { load } = configuring[configuring.length - 1];
  layout.block(module, {
    cause: `${early} before ${layout.shown(load?.from ?? module)} could configure it`,
    advice: 'Keep the overrides in a file that needs nothing from what they override, and run again.',
  });
}

function mendCss(layout: Layout, walk: Walk, present: Rehearsal, planned: Rehearsal): void {
  const seen = new Set<unknown>();
  const wanted = present.css.filter(
    ({ statement }) => !layout.constraints.importsOnce || (!seen.has(statement) && seen.add(statement)),
  );
  let at = planned.css.findIndex(({ statement }, index) => statement !== wanted[index]?.statement);
  if (at < 0 && planned.css.length === wanted.length) return;
  if (at < 0) at = planned.css.length;
  const [expected, actual] = [wanted[at], planned.css[at]];
  const added = actual && addedOn(actual.way);
  if (!added?.length) {
    const { way } = expected ?? actual;
    const culprit = way.findLast(({ file }, index) => index > 0 && !layout.stays(file) && way[index - 1].file.isOwn);
    const cause = `the CSS of ${layout.shown(way[way.length - 1].file)} would not come as often, or in the same place`;
    if (culprit) layout.block(culprit.file, { cause, advice: 'Import that file only once, and run again.' });
    return;
  }
  const right = wanted.find(({ statement }) => statement === actual.statement)?.way ?? [];
  const isRepeated = planned.css.slice(0, at).some(({ statement }) => statement === actual.statement);
  if (avoidIndexes(layout, actual.way) || (!isRepeated && defer(layout, walk, actual.way, right))) return;
  const { need } = added[added.length - 1];
  const staying = actual.way.slice(1).find(({ file, load }) => !load && layout.stays(file));
  if (staying && isRepeated) {
    const cause = `${sentenceOf(layout, need)}, and a @use would repeat that file's CSS while ${layout.shown(staying.file)} stays`;
    return layout.block(need.module, { cause });
  }
  const loads = [...actual.way.map(({ load }) => load), ...layout.loads.values()];
  const late = loads.find(
    (load, index) => load?.kind === 'load-css' && (index < actual.way.length || load.to === need.module),
  );
  const line = late?.after && late.after.file.lineAt(late.after.start) + 1;
  const effect = `${sentenceOf(layout, need)}, and a @use there would ${isRepeated ? 'repeat' : 'move'} the CSS of that file`;
  layout.block(need.module, {
    cause: line
      ? `${effect}, as ${layout.shown(late.to)} must load after line ${line} of ${layout.shown(late.from)}`
      : effect,
    advice: line
      ? 'Move what stands between the imports to a file of its own, import that in its place, and run again.'
      : 'Keep shared members in files that give no CSS, and run again.',
    inTheWay: late?.after,
  });
}

/** Before 1.104.1, Dart Sass prints a comment that stands above a `@use` wherever the module is used again. */
function mendComments(layout: Layout, { commented }: Rehearsal): void {
  for (const [module, { comment, file }] of commented) {
    if (comment.file.level.commentsOnce || !layout.heeds(`comment ${module.path}`)) continue;
    const place = `${layout.shown(file)}:${comment.file.lineAt(comment.start) + 1}`;
    layout.block(module, {
      cause: `the comment at ${place} would be printed again wherever ${layout.shown(module)} is used`,
      advice: 'Write it with //, or use --language 1.105 or later, and run again.',
      inTheWay: comment === file.sheet.children.find(({ kind }) => kind !== StatementKind.Use) ? comment : undefined,
    });
  }
}

export function checkOrder(layout: Layout): void {
  for (const walk of layout.analysis.walks) {
    const planned = new Rehearsal(layout, walk, false);
    for (const loop of planned.loops.toSorted((a, b) => a.length - b.length)) breakLoop(layout, loop);
    if (!layout.isFlawed && planned.lateSettings.length > 0) mendSetting(layout, walk, planned.lateSettings[0]);
    if (!layout.isFlawed) mendCss(layout, walk, new Rehearsal(layout, walk, true), planned);
    if (!layout.isFlawed) mendComments(layout, planned);
    if (layout.isFlawed) return;
  }
}
