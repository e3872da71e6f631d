// A shell of the engine that finds files as a build with the same options would.
import { Compiler, type ShellResult } from '../engine/index.js';
import { Recorder } from '../graph/recorder.js';
import { compileOptionsOf } from './compile/engine-options.js';
import { plainWorkspace } from './shared/workspace.js';
import type { TargetOptions } from '../config/request.js';

/** Gives a function that evaluates one line after another. */
export async function openShell(options: TargetOptions, workingFolder: string): Promise<(line: string) => ShellResult> {
  const workspace = plainWorkspace(workingFolder);
  const { observer, disk, settings } = workspace;
  const target = { input: undefined, stdin: undefined, syntax: undefined, output: undefined, options };
  const recorder = new Recorder(observer);
  let compileOptions = await compileOptionsOf([target], recorder, settings);
  if (options.plugins?.length) {
    const extensions = new (await import('./compile/extensions.js')).Extensions(workspace);
    const extended = await extensions.forShell(options.plugins, compileOptions, recorder);
    if ('error' in extended) return () => ({ ok: false, error: extended.error, diagnostics: [] });
    compileOptions = extended;
  }
  const shell = new Compiler().shell(compileOptions);
  return (line) => {
    // A file may have been written since the last line.
    disk.forgetAll();
    return shell.evaluate(line);
  };
}
