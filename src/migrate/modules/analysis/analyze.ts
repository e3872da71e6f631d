// Walks all targets. A file that assigns to a name which another declared may get a variable of its own, or must change
// the other's. The first is tried, and the targets are walked again for each assignment where it would not do.
import type { Statement } from '../../../engine/syntax.js';
import type { Project } from '../../migration.js';
import { outlineOf } from './outline.js';
import { type Analysis, isWithin, type Member } from './record.js';
import { urlsOfTargets } from './urls.js';
import { Walker } from './walker.js';

/** The variables that took the name of another file's, and cannot be told apart from it. */
function mustBeWrites({ bindings, walks }: Analysis): Member[] {
  const found: Member[] = [];
  const readers = new Map<Member | undefined, Set<unknown>>();
  for (const [{ file }, all] of bindings) {
    const isMixed = new Set(all.flatMap(({ member }) => member?.visit.file ?? [])).size > 1;
    for (const { member, visit } of all) {
      readers.set(member, (readers.get(member) ?? new Set()).add(file));
      if (!member?.replaced) continue;
      const isReadFromBelow = visit !== member.visit && isWithin(visit, member.visit);
      if (isMixed || (isReadFromBelow && !isWithin(member.visit, member.replaced.visit))) found.push(member);
    }
  }
  for (const member of walks.flatMap(({ members }) => members)) {
    if (member.replaced && readers.get(member.replaced)?.has(member.visit.file)) found.push(member);
  }
  return found.filter(({ visit, replaced }) => {
    return visit.file.isOwn && !visit.via?.step.locals && replaced?.visit.file !== visit.file;
  });
}

export async function analyze(project: Project): Promise<Analysis> {
  const allUrls = await urlsOfTargets(project);
  const writes = new Set<Statement>();
  const strings = new Set(project.files.flatMap((file) => [...outlineOf(file).strings]));
  for (;;) {
    const analysis: Analysis = { walks: [], bindings: new Map(), givesCss: new Set(), imports: new Map() };
    for (const urls of allUrls) analysis.walks.push(new Walker(analysis, { writes, strings }, urls).walk);
    const { size } = writes;
    for (const { node } of mustBeWrites(analysis)) writes.add(node as Statement);
    if (writes.size === size) return analysis;
  }
}
