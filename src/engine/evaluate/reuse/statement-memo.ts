// The larger grains of reuse. A passage is a stretch of top-level code: a module, an imported file, an included
// mixin or one statement of an entry. It is replayed, CSS and all, when the cells and the files that it read are the same.
import type { CssNode } from '../../css/nodes.js';
import type { Site } from '../../selectors/sites.js';
import { noteExtendOrigin } from '../css/extend-origins.js';
import type { Machine } from '../machine.js';
import { noteLoad, stillLoads } from '../modules/sources.js';
import type { Recording } from './journal.js';

/** Runs kept for one passage, as when entries configure a library in a few ways. */
const MAX_VARIANTS = 4;
/**
 * Holding on to CSS that is never replayed doubled the collector's work on a set of themes. So a passage above this
 * weight is recorded at its first miss, and then at ever longer intervals.
 */
const LIGHT_WEIGHT = 100;
const RETRY_FACTOR = 6;

/** What a passage depends on besides cells and files. */
export interface PassageKey {
  matches(other: this): boolean;
}

interface Run<T> {
  readonly key: PassageKey | undefined;
  readonly recording: Recording;
  readonly depth: number;
  readonly nodes: readonly CssNode[];
  readonly sites: readonly Site[];
  readonly extendCount: number;
  readonly weight: number;
  readonly result: T;
}

export class Passage<T> {
  lastUsed = 0;
  /** It stands for one set of arguments, which an edit may have made obsolete. Others last as long as their file. */
  isTransient = false;
  /** Most recently used first. */
  private runs: Run<T>[] = [];
  private misses = 0;
  private nextRetry = 1;

  /** Runs `evaluate`, which must start and end outside any style rule, or replays an earlier run. */
  run(vm: Machine, key: PassageKey | undefined, evaluate: () => T): T {
    if (!vm.isLasting) return evaluate();
    this.lastUsed = vm.compileCount;
    const { runs } = this;
    let cellsHeld = false;
    for (let at = 0; at < runs.length; at++) {
      const run = runs[at];
      if (key !== undefined && !key.matches(run.key!)) continue;
      if (!vm.journal.holds(run.recording.reads, true) || isPlaced(run.sites, vm.compileCount)) continue;
      cellsHeld = true;
      // Loads are checked last, and in order, so that the host is asked nothing that evaluation would not ask.
      if (!run.recording.effects.every((effect) => effect.kind !== 'load' || stillLoads(vm, effect))) continue;
      if (at > 0) runs.unshift(...runs.splice(at, 1));
      return replay(vm, run);
    }
    const isLikelyAgain = cellsHeld || vm.repeatsEntry || vm.reuse === 'eager';
    if (!isLikelyAgain && runs.length > 0 && runs[0].weight > LIGHT_WEIGHT) {
      if (++this.misses < this.nextRetry) return evaluate();
      this.nextRetry *= RETRY_FACTOR;
    }
    return this.record(vm, key, evaluate);
  }

  /** Forgets every run, and returns their weight. */
  clear(): number {
    const weight = this.runs.reduce((sum, run) => sum + run.weight, 0);
    this.runs = [];
    return weight;
  }

  private record(vm: Machine, key: PassageKey | undefined, evaluate: () => T): T {
    const { journal, out } = vm;
    const { parent } = out;
    const nodeCount = parent.children.length;
    const rootCount = out.root.children.length;
    const siteCount = out.sites.length;
    const { extendCount } = out;
    const { outputSize } = vm;
    const mark = journal.open();
    const result = evaluate();
    const recording = journal.capture(mark, true);
    journal.close(mark);
    const hasBubbled = parent !== out.root && out.root.children.length > rootCount;
    if (recording === undefined || hasBubbled) return result;

    const { reads, writes, effects } = recording;
    const weight = 1 + reads.cells.length + writes.cells.length + effects.length + vm.outputSize - outputSize;
    const nodes = parent.children.slice(nodeCount);
    // The nodes are complete, and their parent would keep all the CSS of this compile alive.
    for (const node of nodes) if ('parent' in node) node.parent = undefined;
    this.runs.unshift({
      key,
      recording,
      depth: vm.depth,
      nodes,
      sites: out.sites.slice(siteCount),
      extendCount: out.extendCount - extendCount,
      weight,
      result,
    });
    vm.store.countPassage(this, weight - (this.runs.length > MAX_VARIANTS ? this.runs.pop()!.weight : 0));
    return result;
  }
}

function isPlaced(sites: readonly Site[], compile: number): boolean {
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
  return run.result;
}
