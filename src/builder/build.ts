// One build, from mappings to results.
import { realFileSystem, type FileSystem } from '../files/file-system.js';
import type { BuildResult } from './shared/events.js';
import { clock } from './shared/job.js';
import type { BuildRequest } from './shared/request.js';
import { Pipeline } from './pipeline.js';
import { Session } from './session.js';
import { Expansion } from './plan/expand.js';

/** A broken entry is a result. It rejects with a `BuildError` if the targets are refused, before anything is written. */
export async function runBuild(request: BuildRequest, system: FileSystem = realFileSystem): Promise<BuildResult> {
  const { signal } = request;
  signal?.throwIfAborted();
  const startedAt = clock();
  const session = new Session(request, system, false);
  const { observer, settings } = session.workspace;
  const expansion = new Expansion(observer, settings, false);
  const targets = await expansion.expand(request.targets);
  signal?.throwIfAborted();
  if (request.prune && session.mode === 'write') (await import('./prune.js')).prune(session, request.targets, targets);
  const options = {
    force: !!request.force || session.mode === 'measure',
    watching: false,
    mayUseRemote: true,
    startedAt,
    warnings: expansion.warnings,
  };
  const pipeline = new Pipeline(session, targets, options);
  const cancel = (): void => pipeline.cancel();
  signal?.addEventListener('abort', cancel);
  try {
    signal?.throwIfAborted();
    const result = await pipeline.run();
    if (!result) throw signal?.reason;
    return result;
  } finally {
    signal?.removeEventListener('abort', cancel);
    // The workers wind down while the ledger is saved.
    void session.pool?.close();
    session.save();
  }
}
