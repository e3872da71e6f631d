// --init: writes a first config. The mappings and options of the command go into it, so that a line from a
// package.json script can be turned into a config by adding the flag.
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { CONFIG_NAME } from '../../config/discover.js';
import { splitMapping } from '../../config/mapping.js';
import { NEWEST_SASS_1 } from '../../engine/diagnostics.js';
import { LANGUAGE_VARIABLE, reportedLanguage } from '../../options/language.js';
import { usageError, type CommandLine } from '../arguments.js';
import { ExitCode } from '../exit-codes.js';
import { COMMAND_FLAGS } from '../flags.js';
import { targetsOf } from '../paths.js';
import { isFolder } from '../../config/mapping.js';
import { Style } from '../report/style.js';
import type { Terminal } from '../terminal.js';

const SCHEMA = 'node_modules/sassbuild/schema.json';
/** Where projects keep their stylesheets, the likeliest first. */
const USUAL_FOLDERS = ['scss', 'sass', 'src/scss', 'src/sass', 'src/styles', 'assets/scss', 'styles', 'src'];

function targetsFor(line: CommandLine): readonly string[] {
  const { paths, workingFolder } = line;
  const targets = targetsOf(line);
  if (!targets) return [`${USUAL_FOLDERS.find((folder) => isFolder(join(workingFolder, folder))) ?? 'src'}:dist`];
  if (targets.some(({ input }) => input.kind === 'stdin')) throw usageError('A config cannot build standard input.');
  const inputAndOutput = targets.length === 1 && splitMapping(paths[0]).length === 1;
  return inputAndOutput ? [paths.join(':')] : paths;
}

/** In a workspace the package is installed further up. */
function schemaPath(folder: string): string {
  let above = folder;
  while (!existsSync(join(above, SCHEMA)) && dirname(above) !== above) above = dirname(above);
  const found = existsSync(join(above, SCHEMA)) && above !== folder;
  return found ? relative(folder, join(above, SCHEMA)).replaceAll(sep, '/') : `./${SCHEMA}`;
}

export function writeConfig(line: CommandLine, terminal: Terminal): ExitCode {
  const { workingFolder, flags, given } = line;
  const path = flags.config || resolve(workingFolder, CONFIG_NAME);
  const name = new Style(workingFolder, true).path(path);
  if (dirname(path) !== workingFolder) throw usageError(`Run --init in the folder of ${name}, where its paths start.`);
  // A new project has no older output to keep, so it starts at the newest level that libraries still compile under.
  const language = reportedLanguage(process.env[LANGUAGE_VARIABLE] || NEWEST_SASS_1);
  const options = Object.entries({ language, ...given }).filter(([key]) => !Object.hasOwn(COMMAND_FLAGS, key));
  const settings = [['$schema', schemaPath(workingFolder)], ['targets', targetsFor(line)], ...options];
  const format = (value: unknown): string =>
    Array.isArray(value) ? `[${value.map(format).join(', ')}]` : JSON.stringify(value);
  const text = `{\n${settings.map(([key, value]) => `  "${key}": ${format(value)}`).join(',\n')}\n}\n`;
  try {
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    throw usageError(`${name} exists already, and was left as it is.`);
  }
  terminal.stdout.write(`Wrote ${name}. Check its "targets", then run sassbuild.\n`);
  return ExitCode.Ok;
}
