// Where compiled code is kept. It is executable, so it lives in a folder that only the user can write, never in the
// build cache. The folder above may hold other programs' files too.
import { lstatSync, mkdirSync, readdirSync, rmdirSync, statSync, unlinkSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';

const WRITABLE_BY_OTHERS = 0o022;
const ROOT_USER = 0;
/** Each release and each version of Node has a folder. A few projects may pin different ones. */
const FOLDERS_KEPT = 16;
const OWN_FOLDER = /^code-[0-9a-f]{20}-(?:api|command)-\d/;
const OWN_FILE = /^bundle-.*\.v8$|^\d+-\w+\.tmp$/;
const NO_THROW = { throwIfNoEntry: false } as const;

function userCacheFolder(): string | undefined {
  const { SASSBUILD_CODE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (SASSBUILD_CODE_CACHE) return SASSBUILD_CODE_CACHE === 'off' ? undefined : SASSBUILD_CODE_CACHE;
  if (process.platform === 'win32') return LOCALAPPDATA && `${LOCALAPPDATA}/sassbuild`;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return `${XDG_CACHE_HOME}/sassbuild`;
  return HOME && `${HOME}/${process.platform === 'darwin' ? 'Library/Caches' : '.cache'}/sassbuild`;
}

/** `release` is the tool's hash and the kind of entry. Undefined if there is to be no code cache. */
export function codeCacheFolder(release: string): string | undefined {
  const parent = userCacheFolder();
  return parent ? `${parent}/code-${release}-${process.versions.v8}-${process.arch}` : undefined;
}

function isPrivate(folder: string): boolean {
  const stats = statSync(folder, NO_THROW);
  if (!stats) return false;
  return !process.getuid || (stats.uid === process.getuid() && (stats.mode & WRITABLE_BY_OTHERS) === 0);
}

export function isTrusted(folder: string): boolean {
  return isPrivate(dirname(folder)) && isPrivate(folder);
}

/** Under `sudo`, HOME may be another user's, who would be locked out of a `~/.cache` that root had made. */
function mayCreate(folder: string): boolean {
  const stats = statSync(folder, NO_THROW);
  if (stats) return !process.getuid || stats.uid === process.getuid() || stats.uid === ROOT_USER;
  return folder !== process.env.HOME && dirname(folder) !== folder && mayCreate(dirname(folder));
}

function removeOldFolders(parent: string): void {
  const folders = readdirSync(parent, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && OWN_FOLDER.test(entry.name))
    .map(({ name }) => ({ path: `${parent}/${name}`, time: lstatSync(`${parent}/${name}`).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { path } of folders.slice(FOLDERS_KEPT)) {
    const names = readdirSync(path);
    if (!names.every((name) => OWN_FILE.test(name))) continue;
    for (const name of names) unlinkSync(`${path}/${name}`);
    rmdirSync(path);
  }
}

/** Tells whether the folder is now there, and can be trusted. */
export function createFolder(folder: string): boolean {
  if (!mayCreate(folder)) return false;
  if (mkdirSync(folder, { recursive: true, mode: 0o700 })) removeOldFolders(dirname(folder));
  return isTrusted(folder);
}
