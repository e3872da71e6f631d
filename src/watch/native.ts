// Native events, for a set of single folders. They are taken raw from chokidar: its own events cost a scan of the
// folder and are throttled to one in 50 ms, while here an event is only a hint to look at the facts again.
import type { HostPath } from '../engine/host.js';
import { codeOf } from '../files/errors.js';
import { isBelow, toHostPath, toNativePath } from '../files/paths.js';

export interface FolderListener {
  /** `moved` is false if only the content changed. The system may not know the name. */
  hint(folder: HostPath, name: string | undefined, moved: boolean): void;
  failed(error: unknown): void;
}

/** Resolves once events are being heard, with the way to end that. */
export type WatchFolder = (folder: HostPath, listener: FolderListener) => Promise<() => Promise<void>>;

/** These concern one folder, which polling still covers. Any other means that the system is out of watches. */
const LOCAL_CODES = ['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP'];

export const watchWithChokidar: WatchFolder = async (folder, listener) => {
  const { watch } = await import('chokidar');
  const watcher = watch(toNativePath(folder), {
    backend: 'native',
    depth: 0,
    atomic: false,
    ignoreInitial: true,
    ignored: (path) => toHostPath(path) !== folder,
  });
  watcher.on('raw', (event, name) => listener.hint(folder, name || undefined, event !== 'change'));
  await new Promise<void>((resolve) => {
    watcher.on('ready', resolve).on('error', (error) => {
      listener.failed(error);
      resolve();
    });
  });
  return () => watcher.close();
};

interface FolderWatch {
  /** Undefined once the folder may have been replaced: a new one often gets the inode of the one just removed. */
  ino: number | undefined;
  readonly stop: () => Promise<void>;
}

export class NativeWatcher {
  /** The code of the error that ended native watching. */
  fault: string | undefined = undefined;
  private readonly watches = new Map<HostPath, FolderWatch>();
  private readonly listener: FolderListener;

  constructor(
    private readonly watchFolder: WatchFolder,
    hint: FolderListener['hint'],
    onFault: () => void,
  ) {
    const failed = (error: unknown): void => {
      if (LOCAL_CODES.includes(codeOf(error)) || this.fault) return;
      this.fault = codeOf(error);
      onFault();
    };
    this.listener = { hint, failed };
  }

  /** A watch follows its folder wherever that is moved, so those at and below `path` must be set again. */
  distrust(path: HostPath): void {
    for (const [folder, watches] of this.watches) if (folder === path || isBelow(folder, path)) watches.ino = undefined;
  }

  /** Watches exactly these folders, given with their inodes. Gives whether any watch is new. One call at a time. */
  async syncWatches(folders: ReadonlyMap<HostPath, number>): Promise<boolean> {
    const outdated = [...this.watches].filter(([folder, { ino }]) => ino === undefined || folders.get(folder) !== ino);
    for (const [folder] of outdated) this.watches.delete(folder);
    await Promise.all(outdated.map(([, { stop }]) => stop()));
    const added = [...folders].filter(([folder]) => !this.watches.has(folder));
    await Promise.all(added.map(([folder, ino]) => this.startWatch(folder, ino)));
    return added.length > 0;
  }

  private async startWatch(folder: HostPath, ino: number): Promise<void> {
    const started = this.watchFolder(folder, this.listener).catch(this.listener.failed);
    this.watches.set(folder, { ino, stop: async () => (await started)?.() });
    await started;
  }
}
