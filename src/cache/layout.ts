// The names inside a cache folder. That folder is the user's choice and may hold other things, so everything but its
// .gitignore lies in one folder of ours.

const FORMAT_PREFIX = 'sassbuild-v';
/** The number changes with the format of anything inside, so that another version's data is simply not found. */
export const FORMAT_FOLDER = `${FORMAT_PREFIX}2`;
export const GITIGNORE = '# Made by sassbuild.\n*\n';
/** A record's file is its key and this. A blob's file is its hash alone. */
export const RECORD_SUFFIX = '.record';

/** Whether this or another version of sassbuild keeps its data under this name. */
export function isFormatFolder(name: string): boolean {
  return name.startsWith(FORMAT_PREFIX) && /^\d+$/.test(name.slice(FORMAT_PREFIX.length));
}
