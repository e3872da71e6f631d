// --depfile: what each output was made from, for make and ninja.
import type { Resolution } from '../../config/resolve.js';
import type { BuildResult } from '../../builder/shared/events.js';
import { writeReport } from '../../builder/report-file.js';
import { portablePath } from '../report/style.js';
import { formatDepfile } from './depfile-syntax.js';

export function writeDepfile(path: string, result: BuildResult, { request, configsOfTargets }: Resolution): void {
  const name = (path: string): string => portablePath(path, request.workingFolder);
  const configs = [...new Set(configsOfTargets.flat())];
  const rules = result.targets.flatMap(({ output, dependencies }) =>
    output === undefined ? [] : { output: name(output), inputs: [...dependencies().files, ...configs].map(name) },
  );
  // make sets MAKELEVEL for each command that it runs.
  writeReport(
    path,
    formatDepfile(rules, { isForMake: process.env.MAKELEVEL !== undefined, folder: request.workingFolder }),
    result,
    request.workingFolder,
    configs,
  );
}
