// The names inside a cache folder. That folder is the user's choice and may hold other things, so everything but its
// .gitignore lies in one folder of ours.

export const FORMAT_PREFIX = 'sassbuild-v';
/** The number changes with the format of anything inside, so that another version's data is simply not found. */
export const FORMAT_FOLDER = `${FORMAT_PREFIX}1`;
export const GITIGNORE = '# Made by sassbuild.\n*\n';
