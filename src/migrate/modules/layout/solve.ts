// Starts with every file as a module, and keeps files on `@import` until nothing stands in the way of the rest.
import type { Project, ProjectFile } from '../../migration.js';
import type { Analysis } from '../analysis/record.js';
import { needsOfExtensions } from './extensions.js';
import { chooseForwards } from './forwards.js';
import { inherentObstacle, placeImports } from './imports.js';
import { Layout, type Lessons, type Obstacle } from './layout.js';
import { deferLoads, serveNeeds } from './needs.js';
import { checkOrder } from './order.js';
import { resolveReferences } from './references.js';
import { moveOverrides } from './settings.js';

export interface Constraints {
  readonly stays: ReadonlyMap<ProjectFile, Obstacle>;
  /** The doubts to treat as facts. */
  readonly heeded: ReadonlySet<string>;
}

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

export function solve(project: Project, analysis: Analysis, { stays, heeded }: Constraints): Layout {
  const lessons: Lessons = { stays: new Map(stays), direct: new Set(), late: new Set(), waits: new Map() };
  for (const [step, visits] of analysis.imports) {
    const obstacle = step.file.isOwn ? inherentObstacle(step, analysis) : undefined;
    if (obstacle) for (const { file } of visits) lessons.stays.set(file, obstacle);
  }
  for (;;) {
    const layout = new Layout(project, analysis, lessons, heeded);
    fill(layout);
    if (!layout.isFlawed) return layout;
    layout.conclude();
  }
}
