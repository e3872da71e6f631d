// `--persistent_worker`: runs the command once for each of Bazel's requests, all on one compiler, so that a library is
// evaluated once and not for each action. Nothing else lasts from one request to the next: every file is read again.
import { resolve } from 'node:path';
import { BuildError } from '../../config/build-error.js';
import { Compiler } from '../../engine/index.js';
import { ExitCode } from '../exit-codes.js';
import type { Channel, Terminal } from '../terminal.js';
import { WorkerProtocol, type WorkRequest } from './protocol.js';

/** What a request runs with, in place of the process's own. */
export interface Action {
  readonly workingFolder: string;
  readonly terminal: Terminal;
  readonly compiler: Compiler;
}

/** An action must depend on its inputs alone, and write only its outputs. Its own arguments can ask otherwise. */
const HERMETIC = ['--no-config', '--no-cache', '--jobs=1'];

function* requestsIn(protocol: WorkerProtocol, chunk: Buffer): Generator<WorkRequest> {
  try {
    yield* protocol.read(chunk);
  } catch (error) {
    throw new BuildError('usage', `Standard input holds no request of Bazel's: ${(error as Error).message}.`);
  }
}

/** `common` are the arguments that the worker was started with. Ends with its input. */
export async function serveBazel(
  common: readonly string[],
  run: (words: readonly string[], action: Action) => Promise<ExitCode>,
): Promise<ExitCode> {
  const protocol = new WorkerProtocol();
  const compiler = new Compiler();
  // Only responses may go to standard output, whatever a plugin prints.
  const send = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  process.stdout.on('error', () => process.exit(ExitCode.Ok));

  for await (const chunk of process.stdin) {
    for (const request of requestsIn(protocol, chunk)) {
      // Requests are answered in turn, so the one that is to be cancelled has its response already.
      if (request.cancel) continue;
      let output = '';
      const channel: Channel = { isTerminal: false, columns: Infinity, write: (text) => void (output += text) };
      const action = {
        workingFolder: resolve(request.sandboxDir),
        terminal: { stdout: channel, stderr: channel },
        compiler,
      };
      const exitCode = await run([...HERMETIC, ...common, ...request.arguments], action);
      await new Promise((sent) => send(protocol.encode({ exitCode, output, requestId: request.requestId }), sent));
    }
  }
  if (protocol.isInRequest)
    throw new BuildError('usage', "Standard input ended in the middle of a request of Bazel's.");
  return ExitCode.Ok;
}
