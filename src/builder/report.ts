// Gathers the results of one build as they come, and tells of them in the order of its targets.
import type { Target } from '../config/target.js';
import type { HostPath } from '../engine/host.js';
import { toNativePath } from '../files/paths.js';
import type { DependencyReader } from '../graph/dependencies.js';
import type { Trace } from '../graph/facts.js';
import type { BuildResult, TargetResult } from './shared/events.js';
import { clock } from './shared/job.js';
import type { BuildRequest } from './shared/request.js';

/** How a target ended. What is left out is empty. */
export interface Ending extends Partial<Omit<TargetResult, 'input' | 'output' | 'written' | 'dependencies'>> {
  readonly status: TargetResult['status'];
  readonly trace: Trace;
  readonly written?: readonly HostPath[];
}

interface Start {
  readonly startedAt: number;
  readonly warnings?: readonly string[];
}

const NONE: readonly never[] = [];

export class Report {
  /** Under `stopOnError`: a target has failed, and all before it have been told. */
  stopped = false;
  /** Targets that ended before their turn. `null` is one of which there is nothing to tell. */
  private readonly early = new Map<Target | undefined, TargetResult | null>();
  private readonly told: TargetResult[] = [];
  private next = 0;
  private done = 0;

  constructor(
    private readonly targets: readonly Target[],
    private readonly request: BuildRequest,
    private readonly dependencies: DependencyReader,
    private readonly start: Start,
  ) {
    request.onEvent?.({ type: 'start', total: targets.length });
    for (const message of start.warnings ?? NONE) request.onEvent?.({ type: 'notice', message });
  }

  /** The first target that has not ended. */
  get firstOpen(): Target | undefined {
    return this.targets[this.next];
  }

  add(target: Target, { trace, written, ...ending }: Ending): void {
    const { input, output } = target;
    const { dependencies } = this;
    this.settle(target, {
      input: input && toNativePath(input),
      output: output && toNativePath(output),
      written: written?.map(toNativePath) ?? NONE,
      stdout: undefined,
      reason: undefined,
      diagnostics: NONE,
      failure: undefined,
      milliseconds: 0,
      dependencies: () => dependencies.read(trace, input),
      ...ending,
    });
  }

  /** For a target whose compile was abandoned, as a later build will do it again. */
  omit(target: Target): void {
    this.settle(target, null);
  }

  end(): BuildResult {
    const { failOnWarning, onEvent } = this.request;
    const { startedAt, warnings = NONE } = this.start;
    const hasFailed = this.told.some(({ status }) => status === 'failed' || status === 'stale');
    const warns = ({ diagnostics }: TargetResult): boolean => diagnostics.some(({ kind }) => kind === 'warning');
    const failsByWarning = !!failOnWarning && (warnings.length > 0 || this.told.some(warns));
    const ok = !hasFailed && !failsByWarning;
    const result = { ok, failsByWarning, targets: this.told, milliseconds: clock() - startedAt };
    onEvent?.({ type: 'end', result });
    return result;
  }

  private settle(target: Target, result: TargetResult | null): void {
    const { onEvent, stopOnError } = this.request;
    this.early.set(target, result);
    onEvent?.({ type: 'progress', done: ++this.done, total: this.targets.length });
    for (let next: TargetResult | null | undefined; (next = this.early.get(this.firstOpen)) !== undefined;) {
      this.early.delete(this.targets[this.next++]);
      if (!next) continue;
      // Whether another thread got to it before the failure must not show.
      if (this.stopped) next = { ...next, status: 'skipped', reason: undefined, diagnostics: NONE, failure: undefined };
      if (stopOnError && next.status === 'failed') this.stopped = true;
      this.told.push(next);
      onEvent?.({ type: 'target', result: next });
    }
  }
}
