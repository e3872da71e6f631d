// `--migrate modules`: turns `@import` into `@use` and `@forward`, and global functions into those of `sass:` modules.
import type { Leftover, Migration, Project } from '../migration.js';
import { colorStep } from '../sass-2/index.js';
import { builtInStep, globalWarnings } from './built-ins.js';
import { importStep } from './imports.js';

/** Global functions that still warn, where no step has said why. */
async function review(project: Project, known: readonly Leftover[]): Promise<Leftover[]> {
  return [...(await globalWarnings(project))].flatMap(([{ path }, offsets]) =>
    [...offsets]
      .filter((offset) => !known.some(({ place }) => place.path === path && place.offset === offset))
      .map((offset) => ({
        place: { path, offset },
        reason: 'This calls a global function, but not always the same one, or not by its name.',
        advice: 'Call the function of the sass: module, or get it with the $module of meta.get-function().',
      })),
  );
}

// Imports come last, as every change makes the driver plan the other steps once more, and theirs is the dearest plan.
export const migration: Migration = { steps: [colorStep, builtInStep, importStep], review };
