// A folder that a PostCSS plugin scans. The files that fit its pattern are facts, and so are the names in each folder
// where another could appear.
import glob from 'fast-glob';
import { childPath, type HostPath } from '../../engine/host.js';
import type { Recorder } from '../../graph/recorder.js';

/** Gives the folders and files that it made facts. */
export function dependOnFolder(
  top: HostPath,
  pattern: string,
  isInput: (file: HostPath) => boolean,
  recorder: Recorder,
): HostPath[] {
  const depth = pattern.includes('**') ? Infinity : pattern.split('/').length;
  const folders = new Set<HostPath>();
  const list = (folder: HostPath, level: number): void => {
    const real = recorder.realPath(folder);
    if (level > depth || folders.has(real)) return;
    folders.add(real);
    for (const name of recorder.list(folder)) {
      const isSearched = name.endsWith('/') && !name.startsWith('.') && name !== 'node_modules/';
      if (isSearched) list(childPath(folder, name.slice(0, -1)), level + 1);
    }
  };
  list(top, 1);
  const files = glob
    .sync(pattern, { cwd: top, ignore: ['**/node_modules'], suppressErrors: true })
    .map((file) => childPath(top, file))
    .filter(isInput);
  for (const file of files.sort()) recorder.dependOnFile(file);
  return [...folders, ...files];
}
