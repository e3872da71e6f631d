// --switch, and --switch --check: what they do is in src/switch, and what they say is here.
import fs from 'node:fs';
import path from 'node:path';
import { harmless } from '../../engine/diagnostics.js';
import type { Edit } from '../../switch/edits.js';
import { inspectInstallation, type DartSass, type Package } from '../../switch/installed.js';
import { findProject, SASS_NAMES, DEPENDENCY_SECTIONS, type Project } from '../../switch/project.js';
import { switchProject } from '../../switch/switch.js';
import { shown } from '../../switch/text-file.js';
import { usageError, type CommandLine } from '../arguments.js';
import { ExitCode } from '../exit-codes.js';
import type { Channel, Terminal } from '../terminal.js';

export function runSwitch({ workingFolder, flags, paths }: CommandLine, terminal: Terminal): ExitCode {
  if (paths.length > 0) throw usageError('--switch takes no paths. Run it in the folder of the project.');
  const project = findProject(workingFolder);
  return flags.check ? check(project, terminal) : change(project, terminal);
}

function print(channel: Channel, lines: readonly string[]): void {
  channel.write(`${harmless(lines.join('\n'))}\n`);
}

function installCommand({ manager, root }: Project): string {
  return `"${manager} install"${shown(root) === '.' ? '' : ` in ${shown(root)}`}`;
}

function change(project: Project, terminal: Terminal): ExitCode {
  // This code runs from the package's dist folder.
  const ownFolder = fs.realpathSync(path.dirname(import.meta.dirname));
  const { origin, edits, lockfiles, removedFolders } = switchProject(project, ownFolder);
  const next = `${installCommand(project)}. Then "sassbuild --switch --check" confirms that no Dart Sass is left.`;
  if (edits.length + lockfiles.length + removedFolders.length === 0) {
    print(terminal.stdout, [
      'This project is already switched, so nothing was changed.',
      `If you have not yet, run ${next}`,
    ]);
    return ExitCode.Ok;
  }
  const lines = [`sass and sass-embedded will now install from ${origin.specifier}`];
  lines.push(...edits.map((edit) => `  ${describeEdit(edit)}`));
  lines.push(...lockfiles.map((file) => `  ${shown(file)}: dropped Dart Sass`));
  lines.push(...removedFolders.map((folder) => `  ${shown(folder)}: removed`));
  if (origin.isOfThisMachine) {
    lines.push(
      '',
      'That path is absolute, as an override of npm needs, so it holds on this machine alone.',
      'To share the project, install sassbuild from a git or https URL, and run --switch again.',
    );
  }
  lines.push('', `Next, run ${next}`);
  lines.push('To go back, undo the edits above, restore the lockfile from version control, and install again.');
  print(terminal.stdout, lines);
  return ExitCode.Ok;
}

function describeEdit({ file, keys, before }: Edit): string {
  const name = keys.join('.');
  return `${shown(file)}: ${before === undefined ? `added ${name}` : `changed ${name}, which was ${JSON.stringify(before)}`}`;
}

function check(project: Project, terminal: Terminal): ExitCode {
  const installation = inspectInstallation(project);
  if (installation.dartSass.length > 0) {
    print(terminal.stdout, [
      'Dart Sass is still installed:',
      ...installation.dartSass.map((copy) => `  ${describeCopy(copy, project)}`),
      `Run "sassbuild --switch", and then ${installCommand(project)}.`,
    ]);
    return ExitCode.Differs;
  }
  const isDeclared = (name: string): boolean => DEPENDENCY_SECTIONS.some((each) => project.manifest.get(each, name));
  const missing = SASS_NAMES.filter(isDeclared).find((name) => !installation.has(name));
  if (missing !== undefined) {
    print(terminal.stdout, [`Nothing is installed as ${missing} yet. Run ${installCommand(project)}.`]);
    return ExitCode.Differs;
  }
  print(terminal.stdout, ['No Dart Sass is installed.']);
  return ExitCode.Ok;
}

function describeCopy({ name, version, folder, dependents }: DartSass, { members }: Project): string {
  const label = (dependent: Package): string =>
    members.includes(dependent.folder)
      ? shown(path.join(dependent.folder, 'package.json'))
      : `${dependent.name} ${dependent.version}`.trimEnd();
  const labels = [...new Set(dependents.map(label))];
  const reason = labels.length === 0 ? 'which nothing depends on' : `brought by ${labels.join(', ')}`;
  return `${name} ${version} in ${shown(folder)}, ${reason}`;
}
