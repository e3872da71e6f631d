// `--embedded`: the embedded Sass protocol on standard input and output.
import { languageOfEnvironment } from '../../config/resolve.js';
import { serve } from '../../embedded/serve.js';
import { DEFAULT_LANGUAGE } from '../../engine/diagnostics.js';
import { LANGUAGE_VARIABLE } from '../../options/language.js';
import { usageError, type CommandLine } from '../arguments.js';
import { ExitCode } from '../exit-codes.js';
import type { Terminal } from '../terminal.js';

const OWN_FLAGS = ['embedded', 'version', 'language'];

export async function runEmbedded({ given, paths, overrides }: CommandLine, terminal: Terminal): Promise<ExitCode> {
  if (paths.length > 0 || Object.keys(given).some((key) => !OWN_FLAGS.includes(key))) {
    throw usageError(
      '--embedded takes no paths, and no flag but --version and --language. Its host sends the options with each request.',
    );
  }
  // The protocol has no field for the level, so it holds for every request of this process.
  process.env[LANGUAGE_VARIABLE] = overrides.options.language ?? languageOfEnvironment() ?? DEFAULT_LANGUAGE;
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
