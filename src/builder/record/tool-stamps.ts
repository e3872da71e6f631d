// Keeps stamps for sassbuild's own files among those of the sources, so that a build with nothing to do hashes nothing.
import { basename } from 'node:path';
import type { HostPath } from '../../engine/host.js';
import { realFileSystem } from '../../files/file-system.js';
import { type ContentHash, HASH_LENGTH } from '../../files/hash.js';
import type { HashMemory } from '../../runtime/index.js';
import type { Workspace } from '../shared/workspace.js';

export function toolStamps({ disk: { stamps }, settings }: Workspace): HashMemory {
  return (path, hash) => {
    const stat = realFileSystem.stat(path as HostPath);
    if (!stat) return hash();
    // The cache holds no path of the machine. Another copy of the file has another stat, so its name is enough.
    const key = `${settings.root}/<sassbuild>/${basename(path)}` as HostPath;
    const trusted = stamps.trustedHash(key, stat);
    if (trusted) return trusted;
    const readAt = realFileSystem.now();
    const fresh = hash().slice(0, HASH_LENGTH) as ContentHash;
    stamps.record(key, stat, fresh, readAt);
    return fresh;
  };
}
