// Lists a real folder, where Node's `readdir` alone would mislead.
//
// A file system that does not give the types of entries (some network shares, FUSE, old XFS) makes Node `lstat` each
// one, and the whole call fails if a single name has vanished or is not UTF-8. And since Node decodes names as UTF-8,
// any other name comes back with U+FFFD in it, and as a string names nothing.
import fs from 'node:fs';
import { codeOf, meansAbsent } from './errors.js';

export interface FolderEntry {
  readonly name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  /** Also true if the type is unknown. Either way, only a `stat` can tell what is there. */
  isSymbolicLink(): boolean;
}

const REPLACEMENT_CHARACTER = '\uFFFD';
const WITH_TYPES = { withFileTypes: true } as const;
const SLASH = Buffer.from('/');

/** `path` itself, unless a name in it stands for one that is not UTF-8. Then it is the bytes that the system knows. */
export function systemPathOf(path: string): string | Buffer {
  if (!path.includes(REPLACEMENT_CHARACTER) || fs.existsSync(path)) return path;
  const slash = path.lastIndexOf('/');
  const name = path.slice(slash + 1);
  const folder = Buffer.concat([Buffer.from(systemPathOf(path.slice(0, slash))), SLASH]);
  const names = name.includes(REPLACEMENT_CHARACTER) ? fs.readdirSync(folder, 'buffer') : [];
  return Buffer.concat([folder, names.find((bytes) => bytes.toString() === name) ?? Buffer.from(name)]);
}

/** Throws only for a fault of the folder itself. */
export function listFolder(path: string): readonly FolderEntry[] {
  const folder = systemPathOf(path);
  try {
    return fs.readdirSync(folder, WITH_TYPES);
  } catch {
    return listNameByName(Buffer.from(folder));
  }
}

export function listFolderAsync(path: string): Promise<readonly FolderEntry[]> {
  return fs.promises.readdir(path, WITH_TYPES).catch(() => listFolder(path));
}

function listNameByName(folder: Buffer): FolderEntry[] {
  return fs.readdirSync(folder, 'buffer').flatMap((bytes) => {
    let stats: fs.Stats | undefined;
    try {
      stats = fs.lstatSync(Buffer.concat([folder, SLASH, bytes]));
    } catch (error) {
      if (meansAbsent(codeOf(error))) return [];
    }
    return {
      name: bytes.toString(),
      isFile: () => stats?.isFile() ?? false,
      isDirectory: () => stats?.isDirectory() ?? false,
      isSymbolicLink: () => stats?.isSymbolicLink() ?? true,
    };
  });
}
