// --migrate: runs a migration, and tells what it did and what is left. Standard output holds only the diff of --check.
import { clock } from '../../builder/shared/job.js';
import type { Resolution } from '../../config/resolve.js';
import { harmless, NEWEST_SASS_1 } from '../../engine/diagnostics.js';
import { folderOf, type HostPath } from '../../engine/host.js';
import { isBelow, toHostPath } from '../../files/paths.js';
import { migrate, type Migrated, type MigrationEvent, MIGRATIONS } from '../../migrate/migrate.js';
import type { MigrationName, Rewrite } from '../../migrate/migration.js';
import { patchOf } from '../../migrate/patch.js';
import type { CommandLine } from '../arguments.js';
import { ExitCode } from '../exit-codes.js';
import { Progress } from '../report/progress.js';
import { duration, plural, portablePath, Style } from '../report/style.js';
import type { Terminal } from '../terminal.js';

/** Advice is given once, below the last of the leftovers in a row that share it. */
function leftoverLines({ leftovers }: Migrated, style: Style): string[] {
  return leftovers.flatMap(({ place, line, column, reason, advice }, at) => [
    `${style.paint('yellow', `${style.path(place.path)}:${line}:${column}`)}: ${harmless(reason)}`,
    ...(advice && advice !== leftovers[at + 1]?.advice ? [`    ${harmless(advice)}`] : []),
  ]);
}

function countOf(rewrites: readonly Rewrite[]): number {
  return rewrites.reduce((sum, { count = 1 }) => sum + count, 0);
}

function proofLines({ rewrites, targets, bystanders }: Migrated): string[] {
  const subject = targets === 1 ? 'the target' : targets === 2 ? 'both targets' : `all ${targets} targets`;
  const others = bystanders > 0 ? `, as does that of ${plural(bystanders, 'other target')} of the config` : '';
  const unproved = countOf(rewrites.filter(({ ran }) => !ran));
  return [
    `The CSS of ${subject} stays the same${others}.`,
    unproved === 0
      ? 'Every rewrite lies in code that a target ran.'
      : `${plural(unproved, 'rewrite lies', 'rewrites lie')} in code that no target ran, and so only exact forms were used there.`,
  ];
}

function untouchedLines({ unloaded, outside, spared }: Migrated, name: MigrationName, style: Style): string[] {
  const line = (paths: readonly HostPath[], which: string): string[] =>
    paths.length > 0 ? [`Not touched: ${plural(paths.length, 'file')} ${which}, such as ${style.path(paths[0])}.`] : [];
  const loaded = [...line(outside, 'outside the project'), ...line(spared, 'on a quiet path or in a linked package')];
  const caution =
    '    Language 2 applies there too. Migrate those files, or make them a project with a level of its own.';
  return [
    ...line(unloaded, 'that no target loads'),
    ...loaded,
    ...(name === 'sass-2' && loaded.length > 0 ? [caution] : []),
  ];
}

function summaryLines(result: Migrated, name: MigrationName, check: boolean | undefined, style: Style): string[] {
  const { rewrites, changes, leftovers } = result;
  const lines: string[] = [];
  if (changes.length > 0) {
    const counts = new Map<string, number>();
    for (const { kind, count = 1 } of rewrites) counts.set(kind, (counts.get(kind) ?? 0) + count);
    const kinds = [...counts].sort((a, b) => b[1] - a[1]).map(([kind, count]) => `${kind} ${count}`);
    const amount = `${plural(countOf(rewrites), 'rewrite')} in ${plural(changes.length, 'file')}`;
    lines.push(`${check ? 'Would make' : 'Made'} ${amount}: ${kinds.join(', ')}.`, ...proofLines(result));
  }
  lines.push(...untouchedLines(result, name, style));
  if (leftovers.length > 0)
    lines.push(style.paint('yellow', `${plural(leftovers.length, 'place is', 'places are')} left to mend by hand.`));
  else if (!check || changes.length === 0) lines.push(style.paint('green', 'Nothing is left to do.'));
  return lines;
}

/** The working folder, or the nearest above it that holds every change. Git and `patch` refuse a path with `..`. */
function folderOfDiff({ changes }: Migrated, workingFolder: string): HostPath {
  let folder = toHostPath(workingFolder);
  while (folderOf(folder) !== folder && !changes.every(({ path }) => isBelow(path, folder))) folder = folderOf(folder);
  return folder;
}

export async function runMigration(
  name: MigrationName,
  { request, settings, options, configuredTargets }: Resolution,
  { flags: { check }, workingFolder }: CommandLine,
  { stdout, stderr }: Terminal,
): Promise<ExitCode> {
  const start = clock();
  const style = await Style.of(stderr, settings, workingFolder);
  const progress = new Progress(stderr, style);
  const say = (...lines: string[]): void => {
    progress.wipe();
    stderr.write(lines.map((line) => `${line}\n`).join(''));
  };
  const onEvent = (event: MigrationEvent): void => {
    if (event.type === 'recovered') {
      return say(
        event.how === 'finished'
          ? 'Finished an interrupted migration.'
          : 'Took back an interrupted migration, as its files were edited since.',
      );
    }
    if (options.quiet) return;
    const { done, total } = event;
    const activity =
      event.type === 'compiling'
        ? `Compiling ${plural(total, 'target')}`
        : `Pass ${event.pass}: proving ${plural(total, 'rewrite')}`;
    if (stderr.isTerminal && process.env.TERM !== 'dumb') progress.draw(done, total, activity);
    else if (done === 0) say(`${activity}.`);
  };

  const configured = await configuredTargets();
  const result = await migrate(request, (await MIGRATIONS[name]()).migration, { check, configured, onEvent }).finally(
    () => progress.wipe(),
  );
  if (result.kind === 'interrupted') {
    say(
      style.error(
        `A migration was interrupted, as ${style.path(result.journal)} shows. Run without --check to finish it.`,
      ),
    );
    return ExitCode.Differs;
  }
  if (result.kind === 'does-not-compile') {
    const { input, options } = result.target;
    const advice = options.language === '2' ? ` If it is still Sass 1, add --language ${NEWEST_SASS_1}.` : '';
    say(style.diagnostic(result.error), '', `Nothing was migrated: ${style.path(input)} must compile first.${advice}`);
    return ExitCode.Sass;
  }
  const folder = folderOfDiff(result, workingFolder);
  for (const change of check ? result.changes : []) {
    const patch = patchOf(change, portablePath(change.path, folder));
    if (stdout.isTerminal || !stdout.writeBytes) stdout.write(harmless(patch.toString().replaceAll('\r\n', '\n')));
    else stdout.writeBytes(patch);
  }
  if (check && folder !== toHostPath(workingFolder)) say(`Apply this diff in ${folder}.`);
  const left = leftoverLines(result, style);
  const summary = `${summaryLines(result, name, check, style).join('\n')} ${style.paint('dim', `(${duration(clock() - start)})`)}`;
  say(...left, ...(left.length > 0 ? [''] : []), summary);
  return left.length > 0 || (check && result.changes.length > 0) ? ExitCode.Differs : ExitCode.Ok;
}
