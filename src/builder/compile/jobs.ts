// Gathers the targets that need a compile into jobs. One entry with several styles is evaluated once.
import type { HostPath } from '../../engine/host.js';
import type { Plan } from '../plan/planner.js';
import type { Claim, Job, OutputHashes } from '../shared/job.js';
import type { BuildRequest } from '../shared/request.js';

/** The plans of each job. */
export function groupByEvaluation(plans: readonly Plan[], { stopOnError }: BuildRequest): Plan[][] {
  // A later target must not be written along with an earlier one, as one between them may fail.
  if (stopOnError) return plans.map((plan) => [plan]);
  const groups: Plan[][] = [];
  const groupsByEntry = new Map<HostPath | undefined, Plan[][]>();
  for (const plan of plans) {
    const { target, signature } = plan;
    const ofEntry = groupsByEntry.get(target.input) ?? [];
    const group = ofEntry.find(
      ([first]) =>
        first.signature.evaluation === signature.evaluation &&
        first.target.syntax === target.syntax &&
        first.target.stdin === target.stdin,
    );
    if (group) group.push(plan);
    else groupsByEntry.set(target.input, [...ofEntry, groups[groups.push([plan]) - 1]]);
  }
  return groups;
}

export function jobsOf(
  groups: readonly Plan[][],
  request: BuildRequest,
  common: Pick<Job, 'reuse' | 'isOfFinalBatch' | 'unfinished' | 'checkpoints'>,
): Job[] {
  const { mode = 'write', profiler, verify } = request;
  const claimOf = ({ hit }: Plan): Claim | undefined =>
    hit && { hashes: hit.hashes as OutputHashes, diagnostics: hit.diagnostics };
  return groups.map((plans) => ({
    ...common,
    targets: plans.map(({ target }) => target),
    mode,
    reuse: profiler ? 'none' : common.reuse,
    claims: verify ? plans.map(claimOf) : undefined,
  }));
}
