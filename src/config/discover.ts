// Finds the configs at and above a folder. A config can name plugins, which are code, so one that another user left in
// a shared folder such as /tmp must never be picked up.
import { existsSync, lstatSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { exists } from './look-up.js';

export const CONFIG_NAME = 'sass.config.json';

export interface Discovery {
  /** Nearest first. */
  readonly found: readonly string[];
  /** Passed over, as they are another user's. */
  readonly foreign: readonly string[];
  /** The places nearer than the first that was found, where a new config would take over. */
  readonly absent: readonly string[];
}

/** In a container the checkout often has another owner than the process, so the owner of `start` counts as the user. */
export function isOwn(file: string, start: string): boolean {
  if (!process.getuid) return true;
  const { uid } = lstatSync(file);
  return uid === process.getuid() || uid === statSync(start).uid;
}

/** Looks no higher than the top of the repository. */
export function discoverConfigs(start: string): Discovery {
  const found: string[] = [];
  const foreign: string[] = [];
  const absent: string[] = [];
  for (let folder = start; ; folder = dirname(folder)) {
    const file = join(folder, CONFIG_NAME);
    if (exists(file)) (isOwn(file, start) ? found : foreign).push(file);
    else if (found.length === 0) absent.push(file);
    if (dirname(folder) === folder || existsSync(join(folder, '.git'))) return { found, foreign, absent };
  }
}
