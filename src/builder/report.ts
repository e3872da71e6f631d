// Gathers the results of one build as they come, and tells of them in the order of its targets.
import type { BuildEvent, BuildResult, TargetResult } from './shared/events.js';
import { clock } from './shared/job.js';

export interface ReportOptions {
  readonly onEvent?: (event: BuildEvent) => void;
  readonly stopOnError?: boolean;
  readonly failOnWarning?: boolean;
}

export class Report {
  /** In order, a target has failed under `stopOnError`. */
  stopped = false;
  /** `null` is a target that was superseded, of which there is nothing to tell. */
  private readonly pending: (TargetResult | null | undefined)[];
  private readonly told: TargetResult[] = [];
  private next = 0;
  private done = 0;

  constructor(
    private readonly total: number,
    private readonly options: ReportOptions,
    private readonly startedAt: number,
  ) {
    this.pending = new Array<undefined>(total).fill(undefined);
    options.onEvent?.({ type: 'start', total });
  }

  /** The number of the first target that has not ended. */
  get firstOpen(): number {
    return this.next;
  }

  add(index: number, result: TargetResult | null): void {
    const { onEvent, stopOnError } = this.options;
    this.pending[index] = result;
    this.done++;
    onEvent?.({ type: 'progress', done: this.done, total: this.total });
    while (this.pending[this.next] !== undefined) {
      let next = this.pending[this.next++];
      if (!next) continue;
      // Whether another thread got to it before the failure must not show.
      if (this.stopped) next = { ...next, status: 'skipped', reason: undefined, diagnostics: [], failure: undefined };
      if (stopOnError && next.status === 'failed') this.stopped = true;
      this.told.push(next);
      onEvent?.({ type: 'target', result: next });
    }
  }

  end(): BuildResult {
    const fails = ({ status, diagnostics }: TargetResult): boolean =>
      status === 'failed' ||
      status === 'stale' ||
      (!!this.options.failOnWarning && diagnostics.some(({ kind }) => kind === 'warning'));
    const result = { ok: !this.told.some(fails), targets: this.told, milliseconds: clock() - this.startedAt };
    this.options.onEvent?.({ type: 'end', result });
    return result;
  }
}
