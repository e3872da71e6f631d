// Finds the targets that are not being migrated, but load a file that may change: those of the other packages of a
// monorepo, say. Their CSS must stay the same too.
import { Expansion } from '../builder/plan/expand.js';
import { BuildError } from '../config/build-error.js';
import type { TargetSpec } from '../config/request.js';
import type { Target } from '../config/target.js';
import type { MemoryCompiler } from './memory-compiler.js';
import type { Run } from './migration.js';
import type { Sources } from './sources.js';

/** An entry that is missing has no CSS to keep. */
function ignoreMissing(error: unknown): undefined {
  if (error instanceof BuildError) return undefined;
  throw error;
}

/** Each compiles, and is none of `migrated`. */
export async function bystandersAmong(
  specs: readonly TargetSpec[],
  migrated: readonly Target[],
  compiler: MemoryCompiler,
  sources: Sources,
): Promise<Run[]> {
  const { observer, settings } = compiler.workspace;
  const keyOf = ({ input, options }: Target): string => JSON.stringify([input, options]);
  const known = new Set(migrated.map(keyOf));
  const runs: Run[] = [];
  for (const spec of specs) {
    const targets = await new Expansion(observer, settings, false).expand([spec]).catch(ignoreMissing);
    for (const target of targets ?? []) {
      if (known.has(keyOf(target))) continue;
      const run = await compiler.compile(target, sources.contents).catch(ignoreMissing);
      if (run?.result.ok && run.result.loadedUrls.some((url) => sources.isOwn(url))) runs.push(run);
    }
  }
  return runs;
}
