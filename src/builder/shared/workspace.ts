// What one thread knows of the files, and its way into the cache.
import { hashContent } from '../../files/hash.js';
import { DiskStore } from '../../cache/disk-store.js';
import type { Store } from '../../cache/store.js';
import { Disk } from '../../files/disk.js';
import { realFileSystem, type FileSystem } from '../../files/file-system.js';
import { Observer } from '../../graph/observer.js';
import { toHostPath } from '../../files/paths.js';
import type { JobSettings } from './job.js';

export class Workspace {
  readonly disk: Disk;
  readonly observer: Observer;
  readonly store: Store | undefined;

  constructor(
    readonly settings: JobSettings,
    system: FileSystem,
  ) {
    this.disk = new Disk(system, settings.hashing ? hashContent : undefined);
    this.observer = new Observer(this.disk, settings.root, settings.workingFolder);
    this.store =
      settings.cacheFolder === undefined ? undefined : new DiskStore(settings.cacheFolder, () => system.now());
  }
}

/** For the jobs around a build, which keep nothing. */
export function plainWorkspace(folder: string): Workspace {
  const root = toHostPath(folder);
  const settings = { root, workingFolder: root, cacheFolder: undefined, hashing: false, timeoutSeconds: Infinity };
  return new Workspace(settings, realFileSystem);
}
