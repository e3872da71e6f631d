// Makes a project install this package wherever it or a dependency asks for Dart Sass.
import { editSettings, type Edit } from './edits.js';
import { findLeftovers, removeInstalled } from './npm-leftovers.js';
import { findOrigin, type Origin } from './origin.js';
import type { Project } from './project.js';

export interface SwitchResult {
  readonly origin: Origin;
  readonly edits: readonly Edit[];
  /** Those that Dart Sass was dropped from. */
  readonly lockfiles: readonly string[];
  readonly removedFolders: readonly string[];
}

/** Everything is read and checked before the first write. A second run finds nothing to change. */
export function switchProject(project: Project, ownFolder: string): SwitchResult {
  const origin = findOrigin(project, ownFolder);
  const edits = editSettings(project, origin.specifier);
  const { lockfiles, folders } = project.manager === 'npm' ? findLeftovers(project) : { lockfiles: [], folders: [] };
  const changed = [project.manifest, project.pnpmSettings, ...lockfiles].filter((file) => file.isChanged);
  for (const file of changed) file.checkWritable();
  for (const file of changed) file.save();
  removeInstalled(project, folders);
  return { origin, edits, lockfiles: lockfiles.map((file) => file.path), removedFolders: folders };
}
