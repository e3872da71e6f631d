// Builds, and builds again whenever something that a result depends on changes.
import { realFileSystem, type FileSystem } from '../files/file-system.js';
import type { BuildRequest } from '../builder/shared/request.js';
import { WatchLoop } from './loop.js';
import { watchWithChokidar, type WatchFolder } from './native.js';

export interface Watcher {
  /** Resolves once the first build has ended and changes are being watched, or the watcher was closed. */
  readonly ready: Promise<void>;
  /** Resolves once everything is released. It rejects only if the first targets are refused, with a `BuildError`. */
  readonly closed: Promise<void>;
  close(): Promise<void>;
}

/** For tests. With another `system`, entries compile on the calling thread. */
export interface WatchSeams {
  readonly system?: FileSystem;
  readonly watchFolder?: WatchFolder;
}

export function runWatch(request: BuildRequest, seams: WatchSeams = {}): Watcher {
  const { signal } = request;
  const loop = new WatchLoop(request, seams.system ?? realFileSystem, seams.watchFolder ?? watchWithChokidar);
  const stop = (): void => loop.stop();
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);

  let onReady!: () => void;
  const ready = new Promise<void>((resolve) => (onReady = resolve));
  // No event is sent before the caller has the watcher.
  const closed = Promise.resolve()
    .then(() => loop.run(onReady))
    .finally(() => signal?.removeEventListener('abort', stop));
  const ended = closed.then(onReady, onReady);
  return {
    ready,
    closed,
    close() {
      stop();
      return ended;
    },
  };
}
