// --watch: keeps a watcher until the process is asked to end.
import type { BuildRequest } from '../../builder/shared/request.js';
import { runWatch } from '../../watch/watch.js';
import type { CommandLine } from '../arguments.js';
import { ExitCode, exitCodeOf } from '../exit-codes.js';

export async function watch(request: BuildRequest, { flags }: CommandLine): Promise<ExitCode> {
  let code = ExitCode.Ok;
  const watcher = runWatch({
    ...request,
    onEvent(event) {
      // A failure counts only where it ends the watcher.
      const failed = event.type === 'end' && event.result.targets.some(({ failure }) => failure);
      if (failed && request.stopOnError) code = exitCodeOf(event.result);
      request.onEvent?.(event);
    },
  });
  const stop = (): void => void watcher.close();
  // Each is handled once, so that a second one ends the process at once.
  process.once('SIGINT', stop).once('SIGTERM', stop);
  if (flags.exitOnStdinClose) process.stdin.on('end', stop).on('error', stop).resume();
  await watcher.closed;
  return code;
}
