// Puts an entry that loads another target's output after that target. What an entry loads is known only from its trace,
// so a build goes in passes: a target whose trace shows an output that is still to change waits for a later pass.
// Nearly every build has one pass.
import type { Target } from '../../config/target.js';
import { displayPath, type HostPath } from '../../engine/host.js';
import { CssLoads } from '../../graph/css-loads.js';
import type { Trace } from '../../graph/facts.js';
import type { Workspace } from '../shared/workspace.js';
import type { Plan } from './planner.js';

interface Wait {
  readonly outputs: readonly HostPath[];
  readonly trace: Trace;
}

/** A target that cannot be built, as it waits for itself by way of others. */
export interface LoopMember {
  readonly target: Target;
  readonly trace: Trace;
  readonly message: string;
}

export class Order {
  /** The outputs that may change in this pass or a later one. */
  unfinished: readonly HostPath[] = [];
  private unfinishedLoads: CssLoads | undefined;
  private readonly waiting = new Map<Target, Wait>();

  constructor(private readonly workspace: Workspace) {}

  get isAnyWaiting(): boolean {
    return this.waiting.size > 0;
  }

  /** Gives the plans that can go ahead. A cached result is held back if it was made from an output that may change. */
  startPass(plans: readonly Plan[]): readonly Plan[] {
    const changing = plans.filter(({ hit, mismatches }) => !hit || mismatches.length > 0).map(({ target }) => target);
    const unfinished = outputsOf([...this.waiting.keys(), ...changing]);
    let ready = plans;
    for (let added = unfinished.slice(); added.length > 0 && ready.some(({ hit }) => hit);) {
      const loads = new CssLoads(this.workspace.observer, added);
      added = [];
      ready = ready.filter(({ target, hit }) => {
        if (!hit || !this.waitsIfLoading(target, hit.trace, loads)) return true;
        added.push(...outputsOf([target]));
        return false;
      });
      unfinished.push(...added);
    }
    this.unfinished = unfinished;
    this.unfinishedLoads = undefined;
    return ready;
  }

  /** For a cached result that turned up during the pass. Gives whether its target now waits. */
  holdsBack(target: Target, trace: Trace): boolean {
    this.unfinishedLoads ??= new CssLoads(this.workspace.observer, this.unfinished);
    return this.waitsIfLoading(target, trace, this.unfinishedLoads);
  }

  wait(target: Target, outputs: readonly HostPath[], trace: Trace): void {
    this.waiting.set(target, { outputs, trace });
  }

  /** The targets that need wait no longer. */
  takeReady(): Set<Target> {
    const awaited = new Set(outputsOf(this.waiting.keys()));
    const ready = [...this.waiting].filter(([, { outputs }]) => !outputs.some((output) => awaited.has(output)));
    for (const [target] of ready) this.waiting.delete(target);
    return new Set(ready.map(([target]) => target));
  }

  /** For when targets wait and none is ready. Gives the members of one loop, which then wait no more. */
  takeLoop(): LoopMember[] {
    const byOutput = new Map([...this.waiting.keys()].map((target) => [target.output, target]));
    const waitOf = (target: Target): Wait => this.waiting.get(target) as Wait;
    const path: Target[] = [];
    let [target] = this.waiting.keys();
    while (!path.includes(target)) {
      path.push(target);
      target = byOutput.get(waitOf(target).outputs.find((output) => byOutput.has(output))) as Target;
    }
    const loop = path.slice(path.indexOf(target));
    const members = loop.map((target, at) => ({
      target,
      trace: waitOf(target).trace,
      message: this.describeLoop([...loop.slice(at), ...loop.slice(0, at + 1)]),
    }));
    for (const target of loop) this.waiting.delete(target);
    return members;
  }

  private waitsIfLoading(target: Target, trace: Trace, loads: CssLoads): boolean {
    const outputs = loads.in(trace).filter((output) => output !== target.output);
    if (outputs.length > 0) this.wait(target, outputs, trace);
    return outputs.length > 0;
  }

  /** `loop` ends with the target that it starts with. */
  private describeLoop([first, ...others]: readonly Target[]): string {
    const shown = (path: HostPath | undefined): string =>
      path === undefined ? 'standard input' : displayPath(path, this.workspace.settings.workingFolder);
    const steps = others.map(({ input, output }) => `loads ${shown(output)}, the output of ${shown(input)}`);
    return `${shown(first.input)} ${steps.join(', which ')}. Nothing in this loop can be built first, so remove a load.`;
  }
}

function outputsOf(targets: Iterable<Target>): HostPath[] {
  return [...targets].flatMap(({ output }) => output ?? []);
}
