// --watch: keeps a watcher until the process is asked to end.
import type { WatchRequest } from '../../build/request.js';
import { runWatch } from '../../build/watch/watch.js';
import type { CommandLine } from '../arguments.js';
import { ExitCode } from '../exit-codes.js';

export async function watch(request: WatchRequest, { flags }: CommandLine): Promise<ExitCode> {
  const watcher = runWatch(request);
  const stop = (): void => void watcher.close();
  // Each is handled once, so that a second one ends the process at once.
  process.once('SIGINT', stop).once('SIGTERM', stop);
  if (flags.exitOnStdinClose) process.stdin.on('end', stop).on('error', stop).resume();
  await watcher.closed;
  return ExitCode.Ok;
}
