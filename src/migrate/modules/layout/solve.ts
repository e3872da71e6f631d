// Starts with every file as a module, and keeps files on `@import` until nothing stands in the way of the rest.
import type { Project } from '../../migration.js';
import type { Analysis } from '../analysis/record.js';
import { needsOfExtensions } from './extensions.js';
import { chooseForwards } from './forwards.js';
import { inherentObstacle, placeImports } from './imports.js';
import { type Constraints, Layout, type Lessons } from './layout.js';
import { deferLoads, serveNeeds } from './needs.js';
import { checkOrder } from './order.js';
import { resolveReferences } from './references.js';
import { moveOverrides } from './settings.js';

function fill(layout: Layout): void {
  const files = new Set(layout.analysis.walks.flatMap(({ visits }) => visits.map(({ file }) => file)));
  for (const file of files) if (file.isOwn) placeImports(layout, file);
  resolveReferences(layout);
  const exportsOf = chooseForwards(layout);
  if (layout.isFlawed) return;
  moveOverrides(layout);
  for (const file of layout.parts.keys()) exportsOf(file);
  serveNeeds(layout, layout.needs, exportsOf);
  serveNeeds(layout, needsOfExtensions(layout), exportsOf);
  deferLoads(layout);
  if (!layout.isFlawed) checkOrder(layout);
}

export function solve(project: Project, analysis: Analysis, constraints: Constraints): Layout {
  const lessons: Lessons = { stays: new Map(constraints.stays), direct: new Set(), late: new Set(), waits: new Map() };
  for (const [step, visits] of analysis.imports) {
    const obstacle = step.file.isOwn ? inherentObstacle(step, analysis) : undefined;
    if (obstacle) for (const { file } of visits) lessons.stays.set(file, obstacle);
  }
  for (;;) {
    const layout = new Layout(project, analysis, lessons, constraints);
    fill(layout);
    if (!layout.isFlawed) return layout;
    layout.conclude();
  }
}
