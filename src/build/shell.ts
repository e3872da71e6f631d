// A shell of the engine that finds files as a build with the same options would.
import { Compiler, type ShellResult } from '../engine/index.js';
import { Recorder } from '../graph/recorder.js';
import { compileOptionsOf } from './jobs/engine-options.js';
import { plainWorkspace } from './jobs/workspace.js';
import type { TargetOptions } from './request.js';

/** Gives a function that evaluates one line after another. */
export function openShell(options: TargetOptions, workingFolder: string): (line: string) => ShellResult {
  const { observer, disk, settings } = plainWorkspace(workingFolder);
  const target = { input: undefined, stdin: undefined, syntax: undefined, output: undefined, options };
  const shell = new Compiler().shell(compileOptionsOf([target], new Recorder(observer), settings.workingFolder));
  return (line) => {
    // A file may have been written since the last line.
    disk.forgetAll();
    return shell.evaluate(line);
  };
}
