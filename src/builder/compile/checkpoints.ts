// Says in the engine's terms where a job stores and finds checkpoints.
import { StoredCheckpoints } from '../../cache/checkpoints.js';
import { runsUserCode } from '../../config/request.js';
import type { CheckpointOptions } from '../../engine/index.js';
import { Anchor } from '../../files/paths.js';
import type { Recorder } from '../../graph/recorder.js';
import type { Job } from '../shared/job.js';
import type { Workspace } from '../shared/workspace.js';

export interface JobCheckpoints extends CheckpointOptions {
  readonly store: StoredCheckpoints;
}

export function checkpointsOf(
  job: Job,
  { store, settings }: Workspace,
  recorder: Recorder,
): JobCheckpoints | undefined {
  const { input } = job.targets[0];
  if (job.checkpoints === 'off' || store === undefined || input === undefined) return undefined;
  return {
    store: new StoredCheckpoints(store, (path) => recorder.hashOf(path)),
    name: new Anchor(settings.root).shorten(input),
    eager: job.checkpoints === 'eager',
    needsSourceTexts: job.targets.some(({ options }) => options.sourceMapIncludeSources || runsUserCode(options)),
  };
}
