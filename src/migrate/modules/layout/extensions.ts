// With `@import`, an `@extend` reaches every rule. In a module it reaches only the modules that it loads.
import type { ProjectFile } from '../../migration.js';
import { entryIn } from '../analysis/members.js';
import { isWithin, type Visit, type Walk } from '../analysis/record.js';
import { isComputed, likeness } from '../analysis/selectors.js';
import type { Layout, Need } from './layout.js';

/** With fewer characters in common, as in `.#{$name}`, nearly every selector would count. */
const LEAST_LIKENESS = 3;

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

/** The modules that must be loaded for the sake of an `@extend`. */
export function needsOfExtensions(layout: Layout): Need[] {
  const needs: Need[] = [];
  const upstream = new Map<ProjectFile, Set<ProjectFile>>();
  const rootOf = (visit: Visit): Visit => (visit.via ? rootOf(visit.via.parent) : visit);
  for (const walk of layout.analysis.walks) {
    for (const [{ targets, file, node }, extenders] of walk.extensions) {
      for (const [extender, target] of [...extenders].flatMap((each) => targets.map((name) => [each, name] as const))) {
        const visit = layout.moduleOf(extender);
        for (const holder of visitsWith(walk, target)) {
          const module = layout.moduleOf(holder);
          if (module.file === visit.file || rootOf(module) !== rootOf(visit)) continue;
          const isPrivate = /^%[-_]/.test(target);
          const isBelow = isWithin(module, visit);
          const isLoaded = entryIn(upstream, visit.file, () => upstreamOf(layout, visit.file)).has(module.file);
          if ((isBelow || isLoaded) && !isPrivate) continue;
          if (module.end < visit.start && visit.file.isOwn && !isPrivate) {
            needs.push({ file: visit.file, module: module.file, key: undefined, places: [{ visit, module }] });
          } else if (layout.heeds(`extend ${file.path}\0${holder.file.path}`)) {
            const [rule, there] = [
              `the @extend in ${layout.shown(file)}:${node.file.lineAt(node.start) + 1}`,
              layout.shown(holder.file),
            ];
            const name = target.replaceAll('*', '#{...}');
            layout.join(extender, holder, {
              cause: isPrivate
                ? `${rule} reaches ${name} in ${there}, to which a module would keep it private`
                : `${rule} also reaches ${name} in ${there}, and in a module it would reach only what that loads`,
              advice: isPrivate
                ? 'Rename the placeholder, and run again.'
                : `In ${there}, write out the selectors that the @extend adds. Then migrate these imports by hand.`,
            });
          }
        }
      }
    }
  }
  return needs;
}
