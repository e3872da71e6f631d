// The browserslist, which PostCSS plugins read without reporting it.
import { resolve } from 'node:path';
import { childPath, folderOf, type HostPath } from '../../engine/host.js';
import { toHostPath } from '../../files/paths.js';
import { foldersFrom } from '../user-code.js';
import { readText, type Context } from './config.js';

const PATH_VARIABLES = ['BROWSERSLIST_CONFIG', 'BROWSERSLIST_STATS'];
const VARIABLES = [
  ...PATH_VARIABLES,
  'BROWSERSLIST',
  'BROWSERSLIST_ENV',
  'BROWSERSLIST_ROOT_PATH',
  'BROWSERSLIST_DANGEROUS_EXTEND',
  'AUTOPREFIXER_GRID',
  'NODE_ENV',
];

/** Autoprefixer has the library look from the stylesheet's folder, and postcss-preset-env from the process's. */
export function dependOnBrowserslist(entry: HostPath, context: Context): void {
  const { code, recorder } = context;
  for (const name of VARIABLES) recorder.dependOnSetting(`env:${name}`);
  for (const name of PATH_VARIABLES) {
    const file = process.env[name];
    if (file) code.dependOnData(toHostPath(resolve(file)), recorder);
  }
  recorder.dependOnSetting('processFolder');
  for (const start of [folderOf(entry), toHostPath(process.cwd())]) dependOnSearch(start, context);
}

/** The library looks in each folder upwards, and remembers what it finds. */
function dependOnSearch(start: HostPath, context: Context): void {
  const { code, recorder } = context;
  for (const folder of foldersFrom(start)) {
    const textOf = (name: string): string | undefined => {
      code.dependOnData(childPath(folder, name), recorder);
      return readText(childPath(folder, name), context);
    };
    const [plain, hidden, manifest] = ['browserslist', '.browserslistrc', 'package.json'].map(textOf);
    textOf('browserslist-stats.json');
    if (plain !== undefined || hidden !== undefined || namesBrowsers(manifest)) return;
  }
}

function namesBrowsers(manifest: string | undefined): boolean {
  try {
    return manifest !== undefined && Boolean(JSON.parse(manifest).browserslist);
  } catch {
    return false;
  }
}
