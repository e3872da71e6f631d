// The step that replaces `@import`. It is one rewrite, as a file cannot become a module without those that load it.
import type { Leftover, Plan, Project, Rewrite } from '../migration.js';
import { analyze } from './analysis/analyze.js';
import { outlineOf } from './analysis/outline.js';
import { statementsThatRan } from './coverage.js';
import { inherentObstacle } from './layout/imports.js';
import type { Layout } from './layout/layout.js';
import { findLayout } from './search.js';
import { findSplit } from './split.js';

function leftoversOf({ project, analysis, loads, lessons }: Layout): Leftover[] {
  const steps = project.files.filter(({ isOwn }) => isOwn).flatMap((file) => outlineOf(file).imports);
  return steps
    .filter((step) => !loads.has(step))
    .map((step) => {
      const { cause, advice } = inherentObstacle(step, analysis) ??
        lessons.stays.get(analysis.imports.get(step)?.[0].file ?? step.file) ?? { cause: 'no target reaches it' };
      const place = { path: step.file.path, offset: step.node.start };
      return { place, reason: `"${step.node.url}" stays on @import: ${cause}.`, advice };
    });
}

export async function importStep(project: Project): Promise<Plan> {
  if (project.files.every((file) => !file.isOwn || outlineOf(file).imports.length === 0))
    return { rewrites: [], leftovers: [] };
  const { layout, edits } = await findLayout(project, await analyze(project));
  const split = await findSplit(layout);
  if (split) return { rewrites: [split], leftovers: [] };
  const leftovers = leftoversOf(layout);
  const [first] = layout.loads.keys();
  if (first === undefined) return { rewrites: [], leftovers };

  const references = [...layout.qualified.keys()];
  const ran = await statementsThatRan(project, references);
  const proved = references.filter(({ statement }) => ran.has(statement)).length;
  const common = { place: { path: first.file.path, offset: first.node.start }, description: 'replace @import' };
  // The namespaces are among the edits of the first. The others only count them.
  const rewrites: Rewrite[] = [
    { ...common, kind: '@import', count: layout.loads.size, edits, ran: true },
    { ...common, kind: 'namespace', count: proved, edits: [], ran: true },
    { ...common, kind: 'namespace', count: references.length - proved, edits: [], ran: false },
  ];
  return { rewrites: rewrites.filter(({ count }) => count !== 0), leftovers };
}
