// What PostCSS plugins read besides their code: the browserslist, and the files that they report.
import { resolve } from 'node:path';
import type { HostPath } from '../../engine/load/host.js';
import { childPath, folderOf } from '../../engine/load/urls.js';
import { toHostPath } from '../../graph/paths.js';
import { foldersFrom } from '../plugins/user-code.js';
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
    if (type === 'dir-dependency' && dir) await dependOnFolder(toHostPath(resolve(dir)), glob ?? '**/*', context);
  }
}

async function dependOnFolder(top: HostPath, pattern: string, { recorder }: Context): Promise<void> {
  const depth = pattern.includes('**') ? Infinity : pattern.split('/').length;
  const seen = new Set<HostPath>();
  const list = (folder: HostPath, level: number): void => {
    const real = recorder.realPath(folder);
    if (level > depth || seen.has(real)) return;
    seen.add(real);
    for (const name of recorder.list(folder)) {
      const isSearched = name.endsWith('/') && !name.startsWith('.') && name !== 'node_modules/';
      if (isSearched) list(childPath(folder, name.slice(0, -1)), level + 1);
    }
  };
  list(top, 1);
  const { default: glob } = await import('fast-glob');
  const files = glob.sync(pattern, { cwd: top, ignore: ['**/node_modules'], suppressErrors: true });
  for (const file of files.sort()) recorder.dependOnFile(childPath(top, file));
}
