// Chooses how a build is reported, from the flags and from where the text goes.
import type { Resolution } from '../../config/resolve.js';
import type { BuildEvent } from '../../builder/shared/events.js';
import type { CommandLine } from '../arguments.js';
import type { Terminal } from '../terminal.js';
import { Style } from './style.js';
import { TextReporter } from './text.js';

export type Listener = (event: BuildEvent) => void;

export async function reporterFor(line: CommandLine, resolution: Resolution, terminal: Terminal): Promise<Listener> {
  const { flags, workingFolder } = line;
  const { settings, options, request } = resolution;
  if (flags.json) {
    const { JsonReporter } = await import('./json.js');
    return new JsonReporter(terminal.stdout, new Style(workingFolder, !settings.alertAscii)).onEvent;
  }
  const errorsOnly = flags.affected !== undefined || flags.graph !== undefined || !!flags.digest;
  const toFiles = request.targets.every(
    ({ input, output }) => output || input.kind === 'folder' || input.kind === 'glob',
  );
  return new TextReporter(terminal, {
    styles: {
      stdout: await Style.of(terminal.stdout, settings, workingFolder),
      stderr: await Style.of(terminal.stderr, settings, workingFolder),
    },
    statusLines: (flags.update || flags.watch) && !options.quiet,
    explain: flags.explain,
    watching: flags.watch,
    live: toFiles && !errorsOnly && !options.quiet && process.env.TERM !== 'dumb' && terminal.stderr.isTerminal,
    verbose: options.verbose || request.targets.some((target) => target.options.verbose),
    errorsOnly,
    trace: flags.trace,
  }).onEvent;
}
