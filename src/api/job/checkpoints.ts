// Checkpoints for the JavaScript API. It stores nothing unless `SASSBUILD_CACHE_DIR` names a place.
import { createRequire } from 'node:module';
import { StoredCheckpoints } from '../../cache/checkpoints.js';
import { DiskStore } from '../../cache/disk-store.js';
import type * as Checkpoints from '../../engine/checkpoints.js';
import { displayUrl, type Host, type HostPath, pathToUrl } from '../../engine/host.js';
import type { CheckpointOptions, Entry } from '../../engine/index.js';
import { hashContent } from '../../files/hash.js';
import { resolveHostPath } from '../../files/paths.js';

export interface ApiCheckpoints {
  /** Reads each file once, so that a file's hash is of the bytes that are compiled. */
  readonly host: Host;
  readonly checkpoints: CheckpointOptions;
  save(): void;
}

let store: { readonly folder: HostPath; readonly store: DiskStore } | undefined;

/** Most programs store nothing, so the code is loaded only now. */
export function newCheckpointer(): Checkpoints.Checkpointer {
  const { Checkpointer } = IS_BUNDLED
    ? IMPORT_NOW(import('../../engine/checkpoints.js'))
    : (createRequire(import.meta.url)('../../engine/checkpoints.js') as typeof Checkpoints);
  return new Checkpointer();
}

export function openCheckpoints(given: Host, entry: Entry, workingFolder?: HostPath): ApiCheckpoints | undefined {
  const { SASSBUILD_CACHE_DIR, SASSBUILD_REUSE } = process.env;
  if (!SASSBUILD_CACHE_DIR) return undefined;
  const folder = resolveHostPath(SASSBUILD_CACHE_DIR);
  if (store?.folder !== folder) store = { folder, store: new DiskStore(folder) };

  const contents = new Map<HostPath, Uint8Array | undefined>();
  const read = (path: HostPath): Uint8Array | undefined => {
    if (!contents.has(path)) contents.set(path, given.read(path));
    return contents.get(path);
  };
  const stored = new StoredCheckpoints(store.store, (path) => {
    try {
      const bytes = read(path);
      return bytes && hashContent(bytes);
    } catch {
      // The compile that follows reports it.
      return undefined;
    }
  });
  const url = entry.kind === 'file' ? pathToUrl(entry.path) : entry.url;
  return {
    host: Object.assign(Object.create(given) as Host, { read }),
    checkpoints: { store: stored, name: url && displayUrl(url, workingFolder), eager: SASSBUILD_REUSE === 'eager' },
    save: () => stored.save(),
  };
}
