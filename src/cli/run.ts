// Reads the command line, and hands it to the job that it asks for. All jobs but a plain build are loaded on demand.
import { runBuild } from '../builder/build.js';
import { resolveInvocation, type Resolution } from '../config/resolve.js';
import type { LayerTarget } from '../config/settings.js';
import { BuildError } from '../config/build-error.js';
import type { BuildRequest } from '../builder/shared/request.js';
import { idleDeprecationOptions, type Language, RELEASES } from '../engine/diagnostics.js';
import type { Compiler } from '../engine/index.js';
import { LANGUAGE_VARIABLE, languageRange, reportedLanguage } from '../options/language.js';
import { allowTuning } from '../runtime/index.js';
import { asUsageError, type CommandLine, parseCommandLine } from './arguments.js';
import { expandFlagFile } from './bazel/flag-file.js';
import type { Action } from './bazel/worker.js';
import { refuseFlagCombinations, refuseInWorker, refuseTargetCombinations } from './combinations.js';
import { ExitCode, exitCodeOf } from './exit-codes.js';
import { targetsOf } from './paths.js';
import { reporterFor, type Listener } from './report/reporter.js';
import { Style } from './report/style.js';
import { internalAdvice } from './report/text.js';
import { readStandardInput } from './standard-input.js';
import { ProcessTerminal, type Terminal } from './terminal.js';

async function resolveWith(line: CommandLine, targets: readonly LayerTarget[] | undefined): Promise<Resolution> {
  const { workingFolder, flags, overrides } = line;
  try {
    return await resolveInvocation({ workingFolder, config: flags.config, overrides: { ...overrides, targets } });
  } catch (error) {
    throw asUsageError(error);
  }
}

async function withStandardInput(target: LayerTarget): Promise<LayerTarget> {
  const { input } = target;
  return input.kind === 'stdin' ? { ...target, input: { ...input, bytes: await readStandardInput() } } : target;
}

function noteIdleOptions({ targets }: BuildRequest, onEvent: Listener): void {
  const messages = targets.flatMap(({ options }) =>
    options.quiet ? [] : idleDeprecationOptions(options, languageRange(options).oldest),
  );
  for (const message of new Set(messages)) onEvent({ type: 'notice', message });
}

async function build(line: CommandLine, terminal: Terminal, compiler?: Compiler): Promise<ExitCode> {
  const { flags } = line;
  const targets = targetsOf(line);
  refuseTargetCombinations(line, targets ?? []);
  if (flags.clean) {
    (await import('./commands/clean.js')).clean(await resolveWith(line, []), line, terminal);
    if (!targets && !flags.watch) return ExitCode.Ok;
  }
  const resolution = await resolveWith(line, targets && (await Promise.all(targets.map(withStandardInput))));
  if (flags.migrate)
    return (await import('./commands/migrate.js')).runMigration(flags.migrate, resolution, line, terminal);
  const onEvent = await reporterFor(line, resolution, terminal);
  const mode = flags.check ? 'check' : 'write';
  const { force, verify } = flags;
  const ownsThread = !flags.watch && compiler === undefined;
  const request: BuildRequest = { ...resolution.request, mode, force, verify, ownsThread, onEvent };
  if (flags.digest) return (await import('./commands/digest.js')).printDigest(request, terminal);
  noteIdleOptions(request, onEvent);

  if (flags.watch) return (await import('./commands/watch.js')).watch(request, line);
  if (flags.graph) return (await import('./commands/graph.js')).printGraph(request, flags.graph, terminal);
  if (flags.affected) {
    return (await import('./commands/affected.js')).printAffected(request, resolution, flags.affected, terminal);
  }
  const result = flags.profile
    ? await (
        await import('./commands/profile.js')
      ).buildWithProfile(request, flags.profile, resolution.configsOfTargets.flat(), terminal)
    : await runBuild({ ...request, compiler });
  if (flags.depfile) (await import('./commands/depfile.js')).writeDepfile(flags.depfile, result, resolution);
  return exitCodeOf(result);
}

/** The name by which the command was called. */
type CommandName = 'sassbuild' | 'sass';

/** Asking for the version never fails, so a config with a mistake is left out. */
async function languageInForce(line: CommandLine): Promise<Language> {
  const configured = await resolveWith(line, []).then(
    ({ options }) => options.language,
    () => line.overrides.options.language,
  );
  return configured ?? reportedLanguage(process.env[LANGUAGE_VARIABLE]);
}

/** Scripts take the first word of `sass --version` for the version of the language. */
async function versionText(line: CommandLine, name: CommandName): Promise<string> {
  const release = RELEASES[await languageInForce(line)];
  return name === 'sass'
    ? `${release} (sassbuild ${TOOL_VERSION})\n`
    : `${TOOL_VERSION} (compatible with Dart Sass ${release})\n`;
}

async function perform(line: CommandLine, terminal: Terminal, name: CommandName): Promise<ExitCode> {
  const { flags } = line;
  if (flags.embedded && !flags.help) return (await import('./commands/embedded.js')).runEmbedded(line, terminal);
  if (flags.version || flags.help) {
    terminal.stdout.write(
      flags.version ? await versionText(line, name) : (await import('./commands/help.js')).helpText(),
    );
    return ExitCode.Ok;
  }
  refuseFlagCombinations(line);
  if (flags.switch) return (await import('./commands/switch.js')).runSwitch(line, terminal);
  if (flags.init) return (await import('./commands/init.js')).writeConfig(line, terminal);
  if (flags.toScss) return (await import('./commands/to-scss.js')).convertToScss(line, terminal);
  if (flags.interactive) return (await import('./commands/shell.js')).runShell(await resolveWith(line, []), terminal);
  return build(line, terminal);
}

async function reportFault(error: unknown, words: readonly string[], terminal: Terminal): Promise<ExitCode> {
  const fault: NodeJS.ErrnoException = error instanceof Error ? error : new Error(String(error));
  const { message, stack, syscall } = fault;
  const expected = error instanceof BuildError || syscall !== undefined;
  // The flags may be what is wrong, so the few that matter here are looked for as plain words.
  const alertColor = words.includes('--no-color') ? false : words.includes('--color') || undefined;
  const style = await Style.of(terminal.stderr, { alertColor }, '');
  const text = expected ? message : `${message}\n${internalAdvice(stack, words.includes('--trace'))}`;
  terminal.stderr.write(`${style.error(text)}\n`);
  if (words.includes('--json')) {
    (await import('./report/json.js')).writeJsonLine(terminal.stdout, { type: 'problem', message });
  }
  if (error instanceof BuildError && error.kind === 'usage') return ExitCode.Usage;
  return expected ? ExitCode.File : ExitCode.Internal;
}

/** One request of Bazel's. */
async function runAction(words: readonly string[], { workingFolder, terminal, compiler }: Action): Promise<ExitCode> {
  try {
    const line = parseCommandLine(words, workingFolder);
    refuseFlagCombinations(line);
    refuseInWorker(line, targetsOf(line) ?? []);
    return await build(line, terminal, compiler);
  } catch (error) {
    return reportFault(error, words, terminal);
  }
}

export async function run(words: readonly string[], name: CommandName = 'sassbuild'): Promise<ExitCode> {
  const terminal = new ProcessTerminal();
  try {
    const line = parseCommandLine(expandFlagFile(words), process.cwd());
    if (!line.flags.persistentWorker && !line.flags.watch) allowTuning();
    if (!line.flags.persistentWorker || line.flags.help) return await perform(line, terminal, name);
    const common = words.filter((word) => word !== '--persistent_worker');
    return await (await import('./bazel/worker.js')).serveBazel(common, runAction);
  } catch (error) {
    return await reportFault(error, words, terminal);
  } finally {
    await terminal.flush();
  }
}
