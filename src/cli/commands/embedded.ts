// `--embedded`: the embedded Sass protocol on standard input and output.
import { serve } from '../../embedded/serve.js';
import { usageError, type CommandLine } from '../arguments.js';
import { ExitCode } from '../exit-codes.js';
import type { Terminal } from '../terminal.js';

export async function runEmbedded({ given, paths }: CommandLine, terminal: Terminal): Promise<ExitCode> {
  if (paths.length > 0 || Object.keys(given).some((key) => key !== 'embedded' && key !== 'version')) {
    throw usageError(
      '--embedded takes no paths, and no flag but --version. Its host sends the options with each request.',
    );
  }
  if (given.version) {
    const { versionResponse } = await import('../../embedded/version.js');
    terminal.stdout.write(`${JSON.stringify(versionResponse(0), undefined, 2)}\n`);
    return ExitCode.Ok;
  }
  const error = await serve(process.stdin, process.stdout);
  if (error === undefined) return ExitCode.Ok;
  const isOurs = error.type === 'internal';
  terminal.stderr.write(
    `Error: ${isOurs ? 'sassbuild failed' : 'The host broke the embedded protocol'}. ${error.message}\n`,
  );
  return isOurs ? ExitCode.Internal : ExitCode.Protocol;
}
