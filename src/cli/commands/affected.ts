// --affected: the outputs that a change to some files could alter. The files need not exist, so the list that
// `git diff --name-only` gives can be passed as it is.
import { runBuild } from '../../builder/build.js';
import type { Resolution } from '../../config/resolve.js';
import type { BuildRequest } from '../../builder/shared/request.js';
import { ExitCode } from '../exit-codes.js';
import { Style } from '../report/style.js';
import type { Terminal } from '../terminal.js';

async function outputsSetBy(
  files: readonly string[],
  request: BuildRequest,
  resolution: Resolution,
): Promise<Set<unknown>> {
  const targets = request.targets.filter((_, index) =>
    resolution.configsOfTargets[index].some((path) => files.includes(path)),
  );
  if (targets.length === 0) return new Set();
  const result = await runBuild({ ...request, targets, onEvent: undefined });
  return new Set(result.targets.map(({ output }) => output));
}

/** A broken entry is reported and fails nothing, since only the files that it reached can alter it. */
export async function printAffected(
  request: BuildRequest,
  resolution: Resolution,
  files: readonly string[],
  terminal: Terminal,
): Promise<ExitCode> {
  const inspection: BuildRequest = { ...request, mode: 'inspect', stopOnError: false };
  const { targets } = await runBuild(inspection);
  const configured = await outputsSetBy(files, inspection, resolution);
  const affected = targets.filter(({ output, dependencies }) => {
    const known = dependencies();
    return configured.has(output) || files.some((file) => known.dependsOn(file));
  });
  const { path } = new Style(request.workingFolder, true);
  terminal.stdout.write(affected.map(({ output }) => `${path(output)}\n`).join(''));
  const unknown = targets.some(({ failure }) => failure?.kind === 'internal');
  return unknown ? ExitCode.Internal : ExitCode.Ok;
}
