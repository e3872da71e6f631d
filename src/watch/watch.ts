// Builds, and builds again whenever something that a result depends on changes.
import { realFileSystem, type FileSystem } from '../files/file-system.js';
import type { Watcher, WatchRequest } from '../config/request.js';
import { WatchLoop } from './loop.js';
import { watchWithChokidar, type WatchFolder } from './native.js';

/** For tests. With another `system`, entries compile on the calling thread. */
export interface WatchSeams {
  readonly system?: FileSystem;
  readonly watchFolder?: WatchFolder;
}

export function runWatch(request: WatchRequest, seams: WatchSeams = {}): Watcher {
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
