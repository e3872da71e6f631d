// Memoizes statements that run outside any style rule: a module, an imported file, an included mixin or one statement
// of an entry. An earlier run is replayed, with its CSS, when the cells and the files that it read are unchanged.
// docs/reuse.md lists the conditions that make a replay equal to a fresh run.
import type { CssNode } from '../../css/nodes.js';
import type { Site } from '../../selectors/sites.js';
import { MAX_OUTPUT_NODES } from '../../source/limits.js';
import { noteExtendOrigin } from '../css/extend-origins.js';
import type { Machine } from '../machine.js';
import { noteLoad, stillLoads } from '../modules/sources.js';
import type { Recording } from './journal.js';

/** Runs kept in one memo, as when entries configure a library in a few ways. */
const MAX_VARIANTS = 4;
/**
 * Holding on to CSS that is never replayed doubled the collector's work on a set of themes. So statements above
 * this weight are recorded at their first miss, and then with exponential back-off.
 */
const LIGHT_WEIGHT = 100;
const BACK_OFF_FACTOR = 6;

/** What the statements depend on besides cells and files. */
export interface MemoKey {
  matches(other: this): boolean;
}

interface Run<T> {
  readonly key: MemoKey | undefined;
  readonly recording: Recording;
  /** The depth of the call stack while it was recorded. */
  readonly depth: number;
  readonly nodes: readonly CssNode[];
  readonly sites: readonly Site[];
  readonly extendCount: number;
  /** What it added to the machine's `outputSize`, apart from diagnostics, which count themselves when replayed. */
  readonly size: number;
  /** Its share of the memory that store.ts bounds. */
  readonly weight: number;
  readonly result: T;
  /** The entry and the compile that last recorded or replayed it. */
  usedBy: string | undefined;
  usedIn: number;
}

export class StatementMemo<T> {
  lastUsed = 0;
  /** Dropped when long unused. An edit of another file can leave a memo for one set of arguments without any caller. */
  isTransient = false;
  /** Most recently used first. */
  private runs: Run<T>[] = [];
  private misses = 0;
  private nextRetry = 1;

  /** Runs `evaluate`, which must start and end outside any style rule, or replays an earlier run. */
  run(vm: Machine, key: MemoKey | undefined, evaluate: () => T): T {
    if (!vm.expectsMoreCompiles && vm.reuse !== 'last') return evaluate();
    this.lastUsed = vm.compileCount;
    const { runs } = this;
    if (vm.repeatsEntry && runs.length > 0) vm.store.noteRevisited(this);
    let cellsMatched = false;
    for (let at = 0; at < runs.length; at++) {
      const run = runs[at];
      if (key !== undefined && !key.matches(run.key!)) continue;
      if (!vm.journal.isUnchanged(run.recording, true) || isInOutputAlready(run.sites, vm.compileCount)) continue;
      // Evaluation reports the place at which the output passes its limit.
      if (vm.outputSize + run.size > MAX_OUTPUT_NODES) continue;
      cellsMatched = true;
      // Loads are checked last, and in order, so that the host is asked nothing that evaluation would not ask.
      if (!run.recording.effects.every((effect) => effect.kind !== 'load' || stillLoads(vm, effect))) continue;
      if (at > 0) runs.unshift(...runs.splice(at, 1));
      run.usedBy = vm.store.entry;
      run.usedIn = vm.compileCount;
      return replay(vm, run);
    }
    if (!vm.expectsMoreCompiles) return evaluate();
    const isLikelyAgain = cellsMatched || vm.repeatsEntry || vm.reuse === 'eager';
    if (!isLikelyAgain && runs.length > 0 && runs[0].weight > LIGHT_WEIGHT) {
      if (++this.misses < this.nextRetry) return evaluate();
      this.nextRetry *= BACK_OFF_FACTOR;
    }
    return this.record(vm, key, evaluate);
  }

  get isEmpty(): boolean {
    return this.runs.length === 0;
  }

  /** Forgets every run, and returns their weight. */
  clear(): number {
    const weight = this.runs.reduce((sum, run) => sum + run.weight, 0);
    this.runs = [];
    return weight;
  }

  /**
   * Forgets the runs that `entry` needed before an edit, and in whose place it used another in `compile`. They would keep
   * old versions of files and values alive. Returns their weight.
   */
  dropSuperseded(entry: string | undefined, compile: number): number {
    if (this.runs.length < 2) return 0;
    const used = this.runs.filter((run) => run.usedIn === compile);
    const isSuperseded = ({ usedBy, usedIn, key }: Run<T>): boolean =>
      usedBy === entry && usedIn < compile && used.some((run) => key === undefined || key.matches(run.key!));
    const weight = this.runs.reduce((sum, run) => sum + (isSuperseded(run) ? run.weight : 0), 0);
    if (weight > 0) this.runs = this.runs.filter((run) => !isSuperseded(run));
    return weight;
  }

  private record(vm: Machine, key: MemoKey | undefined, evaluate: () => T): T {
    const { journal, out } = vm;
    const { parent } = out;
    const nodeCount = parent.children.length;
    const rootCount = out.root.children.length;
    const siteCount = out.sites.length;
    const { extendCount } = out;
    const { outputSize, replayedSize } = vm;
    const diagnosticsSize = vm.reporter.size;
    const mark = journal.open();
    const result = evaluate();
    const recording = journal.capture(mark, true);
    journal.close(mark);
    const hasBubbled = parent !== out.root && out.root.children.length > rootCount;
    if (recording === undefined || hasBubbled) return result;

    const { reads, writes, effects } = recording;
    const added = vm.outputSize - outputSize;
    // Replayed nodes are weighed in the memo that recorded them.
    const weight =
      1 + reads.cells.length + writes.cells.length + effects.length + added - (vm.replayedSize - replayedSize);
    const nodes = parent.children.slice(nodeCount);
    // The nodes are complete, and their parent would keep all the CSS of this compile alive.
    for (const node of nodes) if ('parent' in node) node.parent = undefined;
    this.runs.unshift({
      key,
      recording,
      depth: vm.depth,
      nodes,
      // A machine that resumes from a checkpoint records no statements.
      sites: out.sites.slice(siteCount) as Site[],
      extendCount: out.extendCount - extendCount,
      size: added - (vm.reporter.size - diagnosticsSize),
      weight,
      result,
      usedBy: vm.store.entry,
      usedIn: vm.compileCount,
    });
    vm.store.countStatements(this, weight - (this.runs.length > MAX_VARIANTS ? this.runs.pop()!.weight : 0));
    return result;
  }
}

/** Extension tells rules apart by identity, so one compile cannot hold the same recorded rule twice. */
function isInOutputAlready(sites: readonly Site[], compile: number): boolean {
  for (let at = 0; at < sites.length; at++) {
    const site = sites[at];
    if (site.kind === 'selector' && site.placedIn === compile) return true;
  }
  return false;
}

function replay<T>(vm: Machine, run: Run<T>): T {
  const { out } = vm;
  vm.journal.replay(run.recording);
  for (const effect of run.recording.effects) {
    if (effect.kind === 'load') noteLoad(vm, effect);
    else if (effect.kind === 'extend') noteExtendOrigin(vm, effect.site, effect.stack.slice(run.depth));
    else vm.reporter.replay(effect, run.depth);
  }
  for (let at = 0; at < run.nodes.length; at++) out.parent.children.push(run.nodes[at]);
  for (let at = 0; at < run.sites.length; at++) {
    const site = run.sites[at];
    if (site.kind === 'selector') site.placedIn = vm.compileCount;
    out.sites.push(site);
  }
  out.extendCount += run.extendCount;
  vm.outputSize += run.size;
  vm.replayedSize += run.size;
  return run.result;
}
