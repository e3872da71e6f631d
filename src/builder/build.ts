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
  const targets = await new Expansion(observer, settings, false).expand(request.targets);
  signal?.throwIfAborted();
  const round = new Pipeline(session, targets, { force: !!request.force, lasting: false, startedAt });
  const cancel = (): void => round.cancel();
  signal?.addEventListener('abort', cancel);
  try {
    signal?.throwIfAborted();
    const result = await round.run();
    if (!result) throw signal?.reason;
    return result;
  } finally {
    signal?.removeEventListener('abort', cancel);
    // The workers wind down while the ledger is saved.
    void session.pool?.close();
    session.save();
  }
}
