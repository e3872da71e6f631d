// Runs a migration: plan, prove, and again until nothing more holds. Only then is anything written.
import { Expansion } from '../builder/plan/expand.js';
import type { BuildRequest } from '../builder/shared/request.js';
import { Workspace } from '../builder/shared/workspace.js';
import { BuildError } from '../config/build-error.js';
import type { TargetSpec } from '../config/request.js';
import type { Target } from '../config/target.js';
import { DEFAULT_LANGUAGE, type Diagnostic, reaches } from '../engine/diagnostics.js';
import type { HostPath } from '../engine/host.js';
import { realFileSystem } from '../files/file-system.js';
import { toHostPath } from '../files/paths.js';
import { BUILD_OPTIONS } from '../options/table.js';
import { bystandersAmong } from './bystanders.js';
import { type FileChange, Journal } from './journal.js';
import { MemoryCompiler } from './memory-compiler.js';
import type { Leftover, Migration, MigrationName, Rewrite, Run, Step } from './migration.js';
import { type Expectation, ProjectInMemory } from './project.js';
import { selectRewrites } from './select.js';
import { Sources } from './sources.js';

export const MIGRATIONS: Record<MigrationName, () => Promise<{ readonly migration: Migration }>> = {
  'sass-2': () => import('./sass-2/index.js'),
  modules: () => import('./modules/index.js'),
};

/** Far more than a migration needs. It stops one whose rewrites undo one another. */
const MAX_PASSES = 200;

export type MigrationEvent =
  | { readonly type: 'compiling'; readonly done: number; readonly total: number }
  | { readonly type: 'proving'; readonly pass: number; readonly done: number; readonly total: number }
  | { readonly type: 'recovered'; readonly how: 'finished' | 'undone' };

export interface MigrationOptions {
  /** Write nothing. */
  readonly check?: boolean;
  /** Those of these that load a file which may change take part in the proof, without being migrated. */
  readonly configured?: readonly TargetSpec[];
  readonly onEvent?: (event: MigrationEvent) => void;
}

export interface Migrated {
  readonly kind: 'migrated';
  readonly targets: number;
  /** How many further targets took part in the proof. */
  readonly bystanders: number;
  readonly changes: readonly FileChange[];
  readonly rewrites: readonly Rewrite[];
  /** Lines and columns are one-based, and are those of the files as they now are on the disk. */
  readonly leftovers: readonly (Leftover & { readonly line: number; readonly column: number })[];
  /** Loaded files that were left alone only because they lie outside the project. */
  readonly outside: readonly HostPath[];
  /** Loaded files that were left alone only for a quiet path, or for a link in `node_modules`. */
  readonly spared: readonly HostPath[];
  /** Stylesheets beside the own files that no target loads. */
  readonly unloaded: readonly HostPath[];
}

export type MigrationResult =
  | Migrated
  /** Before any edit. */
  | { readonly kind: 'does-not-compile'; readonly target: Target; readonly error: Diagnostic }
  /** Under `check`, which may not finish the migration whose journal this is. */
  | { readonly kind: 'interrupted'; readonly journal: HostPath };

function workspaceOf({ root, workingFolder, timeout = BUILD_OPTIONS.timeout.default }: BuildRequest): Workspace {
  const places = { root: toHostPath(root), workingFolder: toHostPath(workingFolder), cacheFolder: undefined };
  return new Workspace({ ...places, hashing: false, timeoutSeconds: timeout }, realFileSystem);
}

/** A target that fails at one of the further levels even now is held to its own alone. */
async function expectationsOf(
  runs: readonly Run[],
  migration: Migration,
  compiler: MemoryCompiler,
): Promise<Expectation[]> {
  const expectations: Expectation[] = [];
  for (const language of [undefined, ...(migration.alsoProvedAt ?? [])]) {
    for (const run of runs) {
      const { target } = run;
      if (language && reaches(target.options.language ?? DEFAULT_LANGUAGE, language)) continue;
      const { result } = language ? await compiler.compile(target, new Map(), { language }) : run;
      if (result.ok) expectations.push({ target, language, outputs: result.outputs });
    }
  }
  return expectations;
}

function inOrder(leftovers: readonly Leftover[]): Leftover[] {
  const distinct = new Map(leftovers.map((each) => [JSON.stringify([each.place, each.reason]), each]));
  return [...distinct.values()].sort(({ place: a }, { place: b }) =>
    a.path === b.path ? a.offset - b.offset : a.path < b.path ? -1 : 1,
  );
}

async function runSteps(
  steps: readonly Step[],
  project: ProjectInMemory,
  onEvent: MigrationOptions['onEvent'],
): Promise<{ project: ProjectInMemory; rewrites: Rewrite[]; left: Leftover[] }> {
  const rewrites: Rewrite[] = [];
  // What each step has left, of those in a row that changed nothing.
  let idle: Leftover[][] = [];
  for (let step = 0, pass = 1; idle.length < steps.length;) {
    const plan = await steps[step](project);
    const total = plan.rewrites.length;
    const onProgress = (done: number): void => onEvent?.({ type: 'proving', pass, done, total });
    if (total > 0) onProgress(0);
    const { kept, edits, refused } = await selectRewrites(project, plan.rewrites, onProgress);
    if (kept.length === 0) {
      idle.push([...plan.leftovers, ...refused]);
      step = (step + 1) % steps.length;
      continue;
    }
    if (++pass > MAX_PASSES) throw new Error(`The rewrites of ${project.shown(kept[0].place.path)} do not end.`);
    idle = [];
    rewrites.push(...kept);
    project = await project.after(edits);
  }
  return { project, rewrites, left: idle.flat() };
}

/** Rejects with a `BuildError` if the targets are refused, or a file cannot be written. */
export async function migrate(
  request: BuildRequest,
  migration: Migration,
  { check, configured = [], onEvent }: MigrationOptions = {},
): Promise<MigrationResult> {
  const workspace = workspaceOf(request);
  const { settings } = workspace;
  const journal = new Journal(settings.root, settings.workingFolder);
  if (journal.exists) {
    if (check) return { kind: 'interrupted', journal: journal.path };
    const how = journal.recover();
    onEvent?.({ type: 'recovered', how });
  }
  const expansion = new Expansion(workspace.observer, settings, false);
  const targets = await expansion.expand(request.targets);
  if (targets.length === 0)
    throw new BuildError('input', ['There is no entry to migrate.', ...expansion.warnings].join(' '));

  const compiler = new MemoryCompiler(workspace);
  const sources = new Sources(compiler);
  const runs: Run[] = [];
  for (const target of targets) {
    onEvent?.({ type: 'compiling', done: runs.length, total: targets.length });
    const run = await compiler.compile(target, sources.contents);
    if (!run.result.ok) return { kind: 'does-not-compile', target, error: run.result.error };
    runs.push(run);
  }
  await sources.add(runs);
  const bystanders = await bystandersAmong(configured, targets, compiler, sources);
  const expectations = await expectationsOf([...runs, ...bystanders], migration, compiler);
  const original = new ProjectInMemory(compiler, sources, runs, expectations);
  if (!original.files.some(({ isOwn }) => isOwn)) {
    const rule = 'Only .scss and .sass files are migrated, and none in node_modules or on a quiet path.';
    const entry = original.shown(targets[0].input as HostPath);
    throw new BuildError('input', `Neither ${entry} nor any other file of these targets may be changed. ${rule}`);
  }
  await original.refuseChance();

  const { project, rewrites, left } = await runSteps(migration.steps, original, onEvent);
  const leftovers = inOrder([...left, ...((await migration.review?.(project, left)) ?? [])]).map((each) => ({
    ...each,
    ...sources.positionOf(each.place, check ? 'original' : 'present'),
  }));
  const changes = [...sources.contents]
    .map(([path, after]) => ({ path, before: compiler.originals.get(path), after }))
    .filter(({ before, after }) => !before?.equals(after))
    // A new file is written before the text that it takes over is gone from the old one.
    .sort((a, b) => Number(!b.before) - Number(!a.before) || (a.path < b.path ? -1 : 1));
  if (!check) journal.write(changes, compiler.originals);
  const untouched = { outside: [...sources.outside], spared: [...sources.spared], unloaded: sources.unloaded() };
  return {
    kind: 'migrated',
    targets: targets.length,
    bystanders: bystanders.length,
    changes,
    rewrites,
    leftovers,
    ...untouched,
  };
}
