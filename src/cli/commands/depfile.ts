// --depfile: what each output was made from, in the syntax that make and ninja both read.
import type { Resolution } from '../../config/resolve.js';
import type { BuildResult } from '../../builder/shared/events.js';
import { BuildError } from '../../config/build-error.js';
import { writeReport } from '../../builder/report-file.js';
import { portablePath } from '../report/style.js';

export interface Rule {
  readonly output: string;
  readonly inputs: readonly string[];
}

function escapePath(path: string): string {
  // No spelling of these is a file name to both tools, and unescaped they would start a recipe or an assignment.
  if (/[\p{Cc};=|]|\\$/u.test(path)) {
    throw new BuildError(
      'input',
      `A depfile cannot name ${JSON.stringify(path)}. Rename it without ; = | or control characters.`,
    );
  }
  return path
    .replace(/(\\*)([ #])/g, '$1$1\\$2')
    .replace(/:(?!\/)/g, '\\:')
    .replaceAll('$', '$$$$');
}

/** Each input also gets an empty rule, so that make builds again, and does not stop, when one has been removed. */
export function formatDepfile(rules: readonly Rule[]): string {
  const lines = rules.map(({ output, inputs }) => [`${escapePath(output)}:`, ...inputs.map(escapePath)].join(' '));
  const loaded = new Set(rules.flatMap(({ inputs }) => inputs.slice(1)));
  return [...lines, ...[...loaded].map((input) => `${escapePath(input)}:`)].map((line) => `${line}\n`).join('');
}

export function writeDepfile(path: string, result: BuildResult, { request, configsOfTargets }: Resolution): void {
  const name = (path: string): string => portablePath(path, request.workingFolder);
  const configs = [...new Set(configsOfTargets.flat())];
  const rules = result.targets.flatMap(({ output, dependencies }) =>
    output === undefined ? [] : { output: name(output), inputs: [...dependencies().files, ...configs].map(name) },
  );
  writeReport(path, formatDepfile(rules), result, request.workingFolder, configs);
}
