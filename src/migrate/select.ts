// Finds those of a plan's rewrites that hold together. It tries all at once, and halves a group that fails.
import { EditSet } from './edits.js';
import type { Edit, Leftover, Project, Rewrite } from './migration.js';

export interface Selection {
  readonly kept: readonly Rewrite[];
  readonly edits: readonly Edit[];
  readonly refused: readonly Leftover[];
}

/** `onProgress` is told how many rewrites have been decided. */
export async function selectRewrites(
  project: Project,
  rewrites: readonly Rewrite[],
  onProgress: (done: number) => void,
): Promise<Selection> {
  // By their place in the plan, which decides the order of insertions at one offset.
  let kept: (Rewrite | undefined)[] = [];
  const refused: Leftover[] = [];
  let decided = 0;
  const editsOf = (list: typeof kept): Edit[] => list.flatMap((rewrite) => rewrite?.edits ?? []);

  async function prove(group: readonly (readonly [number, Rewrite])[]): Promise<void> {
    const trial = [...kept];
    for (const [at, rewrite] of group) trial[at] = rewrite;
    const fault = await project.disprove(editsOf(trial));
    if (fault === undefined) {
      kept = trial;
    } else if (group.length > 1) {
      await prove(group.slice(0, group.length >> 1));
      return prove(group.slice(group.length >> 1));
    } else {
      const [[at, { otherwise, place, description, advice }]] = group;
      if (otherwise) return void waiting.push([at, otherwise]);
      refused.push({ place, reason: `Cannot ${description}: ${fault}.`, advice });
    }
    onProgress((decided += group.length));
  }

  let waiting = [...rewrites.entries()];
  while (waiting.length > 0) {
    const made = new EditSet(editsOf(kept));
    const candidates = waiting.filter(([, { edits }]) => !made.overlaps(edits));
    const group: typeof waiting = [];
    waiting = [];
    for (const candidate of candidates) {
      const { edits } = candidate[1];
      if (made.overlaps(edits)) {
        waiting.push(candidate);
      } else {
        made.add(edits);
        group.push(candidate);
      }
    }
    if (group.length > 0) await prove(group);
  }
  return { kept: kept.filter((rewrite) => rewrite !== undefined), edits: editsOf(kept), refused };
}
