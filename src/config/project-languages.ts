// In a monorepo, a file has the language level of the project that holds it, whichever project loads it.
import { realpathSync } from 'node:fs';
import { DEFAULT_LANGUAGE, type Language, type ProjectLanguage } from '../engine/diagnostics.js';
import { toHostPath } from '../files/paths.js';
import type { Lineage } from './projects.js';

export class ProjectLanguages {
  private readonly projects: readonly { readonly folder: string; readonly language: Language }[];

  /** `languageOf` gives the level of a project's targets, where they set none themselves. */
  constructor(lineages: readonly Lineage[], languageOf: (lineage: Lineage) => Language | undefined) {
    this.projects = lineages.map((lineage) => ({
      folder: lineage[0].folder,
      language: languageOf(lineage) ?? DEFAULT_LANGUAGE,
    }));
  }

  /** For a target of the project in `ownFolder`, whose own files have its `language`. Undefined if all files do. */
  forTarget(ownFolder: string | undefined, language: Language = DEFAULT_LANGUAGE): ProjectLanguage[] | undefined {
    const projects = this.projects.map((project) =>
      project.folder === ownFolder ? { ...project, language } : project,
    );
    if (projects.every((project) => project.language === language)) return undefined;
    return projects.map((project) => ({ ...project, folder: toHostPath(realpathSync.native(project.folder)) }));
  }
}
