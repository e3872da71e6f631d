// With `@import`, an `@extend` reaches every rule. In a module it reaches only the modules that it loads.
import { StatementKind } from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import { entryIn } from '../analysis/members.js';
import { isWithin, lineOf, type Visit, type Walk } from '../analysis/record.js';
import { isComputed, likeness } from '../analysis/selectors.js';
import type { Extend } from '../analysis/steps.js';
import type { Layout, Need } from './layout.js';

/** With fewer characters in common, as in `.#{$name}`, nearly every selector would count. */
const LEAST_LIKENESS = 3;

const PRIVATE = /^%[-_]/;

const reached = new WeakMap<Walk, Map<string, Visit[]>>();

/** The visits whose CSS has the selector, as far as reading can tell. */
function visitsWith(walk: Walk, target: string): Visit[] {
  if (!reached.has(walk)) reached.set(walk, new Map());
  return entryIn(reached.get(walk) as Map<string, Visit[]>, target, () => {
    const isAlike = (name: string): boolean =>
      isComputed(name) || isComputed(target) ? likeness(name, target) >= LEAST_LIKENESS : name === target;
    return [...new Set([...walk.selectors].flatMap(([name, visits]) => (isAlike(name) ? [...visits] : [])))];
  });
}

function upstreamOf(layout: Layout, file: ProjectFile, found = new Set<ProjectFile>()): Set<ProjectFile> {
  found.add(file);
  for (const { load } of layout.parts.get(file) ?? [])
    if (load && load.kind !== 'load-css' && !found.has(load.to)) upstreamOf(layout, load.to, found);
  return found;
}

/** The selector of the rule that holds an `@extend`, if the two would mean the same in any file. */
export function extenderOf({ file, node }: Extend): string | undefined {
  const rule = file.sheet.children.find(
    (each) => each.kind === StatementKind.StyleRule && each.children.includes(node),
  );
  return rule?.kind === StatementKind.StyleRule && node.selector.plain ? rule.selector.plain?.trim() : undefined;
}

function rootOf(visit: Visit): Visit {
  return visit.via ? rootOf(visit.via.parent) : visit;
}

/** For an `@extend` that reaches a file which its own module cannot load. */
function reachAnyway(layout: Layout, step: Extend, target: string, extender: Visit, holder: Visit): void {
  const { file, node } = step;
  if (!layout.heeds(`extend ${file.path}\0${holder.file.path}`)) return;
  const isPrivate = PRIVATE.test(target);
  const { file: entry } = rootOf(extender);
  const isTopLevel = lineOf(extender).every(({ via }) => !via?.step.locals);
  if (layout.constraints.repeatsExtends && !isPrivate && entry.isOwn && isTopLevel && extenderOf(step)) {
    entryIn(layout.repeatedExtends, entry, () => new Set()).add(step);
    return;
  }
  const rule = `the @extend in ${layout.shown(file)}:${node.file.lineAt(node.start) + 1}`;
  const [there, name] = [layout.shown(holder.file), target.replaceAll('*', '#{...}')];
  layout.join(extender, holder, {
    cause: isPrivate
      ? `${rule} reaches ${name} in ${there}, to which a module would keep it private`
      : `${rule} also reaches ${name} in ${there}, and in a module it would reach only what that loads`,
    advice: isPrivate
      ? 'Rename the placeholder, and run again.'
      : 'Write out the selectors that the @extend adds there. Then migrate these imports by hand, and compare the CSS.',
  });
}

/** The modules that must be loaded for the sake of an `@extend`. */
export function needsOfExtensions(layout: Layout): Need[] {
  const needs: Need[] = [];
  const upstream = new Map<ProjectFile, Set<ProjectFile>>();
  const consider = (step: Extend, target: string, extender: Visit, holder: Visit): void => {
    const [visit, module] = [layout.moduleOf(extender), layout.moduleOf(holder)];
    if (module.file === visit.file || rootOf(module) !== rootOf(visit)) return;
    if (PRIVATE.test(target)) return reachAnyway(layout, step, target, extender, holder);
    if (isWithin(module, visit) || entryIn(upstream, visit.file, () => upstreamOf(layout, visit.file)).has(module.file))
      return;
    if (module.end > visit.start || !visit.file.isOwn) return reachAnyway(layout, step, target, extender, holder);
    needs.push({ file: visit.file, module: module.file, key: undefined, places: [{ visit, module }] });
  };
  for (const walk of layout.analysis.walks) {
    for (const [step, extenders] of walk.extensions) {
      for (const target of step.targets) {
        for (const holder of visitsWith(walk, target))
          for (const each of extenders) consider(step, target, each, holder);
      }
    }
  }
  return needs;
}
