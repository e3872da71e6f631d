// What PostCSS plugins read besides their code: the browserslist, and the files that they report.
import { resolve } from 'node:path';
import { childPath, folderOf, type HostPath } from '../../engine/host.js';
import { toHostPath } from '../../files/paths.js';
import { foldersFrom } from '../user-code.js';
import { readText, type Context } from './config.js';

/** As PostCSS plugins report them. */
export interface Message {
  readonly type: string;
  readonly file?: string;
  readonly dir?: string;
  readonly glob?: string;
}

const PATH_VARIABLES = ['BROWSERSLIST_CONFIG', 'BROWSERSLIST_STATS'];
const VARIABLES = [
  ...PATH_VARIABLES,
  'BROWSERSLIST',
  'BROWSERSLIST_ENV',
  'BROWSERSLIST_ROOT_PATH',
  'AUTOPREFIXER_GRID',
  'NODE_ENV',
];

/** The library looks in each folder from the stylesheet's upwards, and remembers what it finds. */
export function dependOnBrowserslist(entry: HostPath, context: Context): void {
  const { code, recorder } = context;
  for (const name of VARIABLES) recorder.dependOnSetting(`env:${name}`);
  for (const name of PATH_VARIABLES) {
    const file = process.env[name];
    if (file) code.dependOnData(toHostPath(resolve(file)), recorder);
  }
  for (const folder of foldersFrom(folderOf(entry))) {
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

export async function dependOnMessages(messages: readonly Message[], context: Context): Promise<void> {
  for (const { type, file, dir, glob } of messages) {
    if (type === 'dependency' && file) context.recorder.dependOnFile(toHostPath(resolve(file)));
    if (type !== 'dir-dependency' || !dir) continue;
    const { dependOnFolder } = await import('./folder-input.js');
    dependOnFolder(toHostPath(resolve(dir)), glob ?? '**/*', context.recorder);
  }
}
