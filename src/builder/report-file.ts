// Writes a file about a build, such as a depfile, with the care that an output gets.
import { displayPath } from '../engine/host.js';
import { EMPTY_TRACE } from '../graph/facts.js';
import { isSamePath } from '../files/letter-case.js';
import { toHostPath } from '../files/paths.js';
import type { BuildResult } from './shared/events.js';
import { BuildError } from '../config/build-error.js';
import { plainWorkspace } from './shared/workspace.js';
import { OutputError, OutputWriter } from './write/writer.js';

/** It never replaces one of the build's own files, nor one of `configs`. Throws a `BuildError`. */
export function writeReport(
  path: string,
  text: string,
  { targets }: BuildResult,
  workingFolder: string,
  configs: readonly string[],
): void {
  const { observer, settings, disk } = plainWorkspace(workingFolder);
  const taken = new Set(configs);
  for (const { output, dependencies } of targets) {
    if (output !== undefined) taken.add(output);
    for (const file of dependencies().files) taken.add(file);
  }
  if ([...taken].some((file) => isSamePath(disk, toHostPath(file), toHostPath(path)))) {
    const name = displayPath(toHostPath(path), settings.workingFolder);
    throw new BuildError('usage', `${name} is one of the build's own files, so it was left alone. Name another.`);
  }
  try {
    new OutputWriter(observer, settings.workingFolder).write(toHostPath(path), Buffer.from(text), EMPTY_TRACE);
  } catch (error) {
    throw error instanceof OutputError ? new BuildError('input', error.message) : error;
  }
}
