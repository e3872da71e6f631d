// A file system that shows some files as if they had been written, along with any folders that they would bring.
import { folderOf, type HostPath, nameOf } from '../engine/host.js';
import { Disk } from './disk.js';
import type { FileSystem, Stat } from './file-system.js';
import type { FolderEntry } from './folder-entries.js';
import { RealPaths } from './real-paths.js';

/** `files` has the content of each by its path, which may lead through symbolic links. */
export function overlay(below: FileSystem, files: ReadonlyMap<HostPath, Buffer>): FileSystem {
  const realPaths = new RealPaths(new Disk(below, undefined));
  const contents = new Map([...files].map(([path, bytes]) => [realPaths.of(path), bytes]));
  const folders = new Map<HostPath, Map<string, FolderEntry>>();
  for (const file of contents.keys()) {
    for (let path = file; folderOf(path) !== path; path = folderOf(path)) {
      const entries = folders.get(folderOf(path)) ?? new Map<string, FolderEntry>();
      folders.set(folderOf(path), entries.set(nameOf(path), entryOf(nameOf(path), path === file)));
    }
  }
  // Times that no file has had, so that no stamp from the cache is taken for one of these.
  const time = -Math.ceil(Math.random() * Number.MAX_SAFE_INTEGER);
  const madeUp = (kind: Stat['kind'], size: number): Stat => ({ kind, size, mtimeMs: time, ctimeMs: time, ino: 0 });
  const system: FileSystem = {
    ...below,
    stat(path) {
      const bytes = contents.get(realPaths.of(path));
      if (bytes) return madeUp('file', bytes.length);
      return folders.has(realPaths.of(path)) ? madeUp('folder', 0) : below.stat(path);
    },
    read: (path, size) => contents.get(realPaths.of(path)) ?? below.read(path, size),
    list(path) {
      const added = folders.get(realPaths.of(path));
      if (!added) return below.list(path);
      const present = below.stat(path) ? below.list(path) : [];
      return [...present.filter(({ name }) => !added.has(name)), ...added.values()];
    },
    realPath(path) {
      const real = realPaths.of(path);
      return contents.has(real) || folders.has(real) ? real : below.realPath(path);
    },
    statAsync: async (path) => system.stat(path),
    readAsync: async (path) => system.read(path, 0),
    listAsync: async (path) => system.list(path),
  };
  return system;
}

function entryOf(name: string, isFile: boolean): FolderEntry {
  return { name, isFile: () => isFile, isDirectory: () => !isFile, isSymbolicLink: () => false };
}
