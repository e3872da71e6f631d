// Starts a worker thread. It inherits Node's flags from the host, as it must: `--permission` confines it too, and a
// module that `-r` preloads may be what makes the files readable, as under Yarn PnP.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Transferable, Worker } from 'node:worker_threads';
import { endTuning } from './tuning.js';

/** As in scripts/bundle/entries.js. */
type WorkerName = 'sassbuild-build-worker' | 'sassbuild-async-worker';

/** Room for the engine's limits on call depth and nesting. Pages that are never reached cost nothing. */
const STACK_MB = 64;

/** The message is the cause, and how to remove it. It reads on from a colon. */
export class WorkerUnavailableError extends Error {}

function fileOf(name: WorkerName): string {
  try {
    const file = join(import.meta.dirname, JSON.parse(WORKER_FILES)[name]);
    if (existsSync(file)) return file;
  } catch {
    // Bundled into an ES module, this code has no folder at all.
  }
  throw new WorkerUnavailableError(
    "sassbuild is bundled into this program without its workers' files. Mark sassbuild as external in the bundler.",
  );
}

/** A worker that fails once it is running does so by its `error` event. */
export function startWorker(name: WorkerName, workerData: unknown, transferList?: Transferable[]): Worker {
  const file = fileOf(name);
  endTuning();
  // This is called inside a compile, where nothing can be awaited, and most runs never need the module.
  const threads = process.getBuiltinModule('node:worker_threads');
  const options = { workerData, transferList, resourceLimits: { stackSizeMb: STACK_MB } };
  // Under an inherited `--input-type`, Node refuses to start from a file.
  const needsText = [...process.execArgv, process.env.NODE_OPTIONS].some((flag) => flag?.includes('--input-type'));
  try {
    if (!needsText) return new threads.Worker(file, options);
    return new threads.Worker(`import(${JSON.stringify(pathToFileURL(file).href)})`, { ...options, eval: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'ERR_ACCESS_DENIED' ? "Node's permission model forbids it. Add --allow-worker." : message;
    throw new WorkerUnavailableError(cause, { cause: error });
  }
}
