// --digest: prints the hash that a task runner takes for the inputs of a build.
import { digestBuild } from '../../builder/digest.js';
import type { BuildRequest } from '../../builder/shared/request.js';
import { ExitCode, exitCodeOf } from '../exit-codes.js';
import type { Terminal } from '../terminal.js';

/** It prints a hash after a failure too, since a runner that ignores the exit code must still find nothing cached. */
export async function printDigest(request: BuildRequest, terminal: Terminal): Promise<ExitCode> {
  const { digest, result } = await digestBuild(request);
  const failed = result.targets.filter(({ failure }) => failure);
  // A runner may hash standard error as well, so nothing else is said there.
  for (const target of failed) request.onEvent?.({ type: 'target', result: target });
  terminal.stdout.write(`${digest}\n`);
  return failed.length > 0 ? exitCodeOf(result) : ExitCode.Ok;
}
