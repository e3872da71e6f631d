// The part of a compile that runs a user's code: plugins before the engine, and PostCSS after it. Only a target that
// asks for one of them loads this file.
import type { CompileOptions, CompileResult } from '../../engine/index.js';
import type { Diagnostic } from '../../engine/diagnostics.js';
import { toHostPath } from '../../files/paths.js';
import type { Recorder } from '../../graph/recorder.js';
import { withPlugins } from '../../plugins/plugins.js';
import { UserCodeError } from '../../plugins/user-code-error.js';
import { UserCode } from '../../plugins/user-code.js';
import type { Target } from '../../config/target.js';
import { timeoutMessage } from '../shared/job.js';
import type { Workspace } from '../shared/workspace.js';

/** Node's timers take no longer delay. */
const MAX_DELAY_MS = 2 ** 31 - 1;

const NOTHING: Omit<CompileResult, 'ok'> = { diagnostics: [], loadedUrls: [], edges: [], random: false };

/** Any other fault is our own, and is thrown on. */
function diagnosticOf(thrown: unknown): Diagnostic {
  if (!(thrown instanceof UserCodeError)) throw thrown;
  return { kind: 'error', message: thrown.message, trace: thrown.trace };
}

export class Extensions {
  readonly code: UserCode;

  constructor(private readonly workspace: Workspace) {
    this.code = new UserCode(workspace.observer, workspace.settings);
  }

  async compile(
    targets: readonly Target[],
    options: CompileOptions,
    recorder: Recorder,
    runEngine: (options: CompileOptions) => CompileResult,
  ): Promise<CompileResult> {
    const { code, workspace } = this;
    const plugins = targets[0].options.plugins?.map(toHostPath) ?? [];
    // PostCSS tells of places in the CSS, and only a map leads from there to the Sass.
    const outputs = options.outputs.map((print, at) =>
      targets[at].options.postcss ? { ...print, sourceMap: true } : print,
    );
    let result: CompileResult | undefined;
    try {
      result = runEngine(await this.inTime(withPlugins({ ...options, outputs }, plugins, code, recorder)));
      if (!result.ok || !targets.some((target) => target.options.postcss)) return result;
      const { withPostcss } = await import('../../plugins/postcss/run.js');
      return await this.inTime(withPostcss(result, targets, { code, recorder, settings: workspace.settings }));
    } catch (thrown) {
      return { ...(result ?? NOTHING), ok: false, error: diagnosticOf(thrown), cause: thrown };
    } finally {
      for (const plugin of plugins) code.dependOnModule(plugin, recorder);
    }
  }

  forShell(
    plugins: readonly string[],
    options: CompileOptions,
    recorder: Recorder,
  ): Promise<CompileOptions | { readonly error: Diagnostic }> {
    const started = withPlugins(options, plugins.map(toHostPath), this.code, recorder);
    return started.catch((thrown) => ({ error: diagnosticOf(thrown) }));
  }

  private inTime<T>(work: Promise<T>): Promise<T> {
    const { timeoutSeconds } = this.workspace.settings;
    return new Promise((resolve, reject) => {
      const expire = (): void => reject(new UserCodeError(timeoutMessage(timeoutSeconds)));
      const timer = setTimeout(expire, Math.min(timeoutSeconds * 1000, MAX_DELAY_MS));
      void work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
