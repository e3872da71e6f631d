// Memoizes a mixin that is included in a style rule, where it adds nothing but declarations and comments. Those are the
// same in any rule, so the result depends only on the arguments and on cells, as that of a function does.
import { CssKind, type CssNode } from '../../css/nodes.js';
import type { Span } from '../../source/file.js';
import { MAX_OUTPUT_NODES } from '../../source/limits.js';
import type { Routine } from '../calls/routine.js';
import type { Output } from '../css/output.js';
import type { Machine } from '../machine.js';
import type { Report } from '../reporter.js';
import { FIRST_SLOT, type Frame } from '../scope/frame.js';
import type { Recording } from './journal.js';
import { hashArguments, sameArguments } from './mixin-arguments.js';
import { Payoff } from './payoff.js';

/** In the machine's steps. Looking an inclusion up and adding its nodes takes about as long as this. */
const LOOKUP_COST = 3;
/** Results kept for one set of arguments, as when themes differ in a variable that the mixin reads. */
const MAX_VARIANTS = 3;

interface RecordedInclusion {
  /** Each argument, and then its origin. */
  readonly slots: Frame;
  readonly nodes: readonly CssNode[];
  readonly recording: Recording;
  /** The depth of the call stack while it was recorded. */
  readonly depth: number;
  readonly cost: number;
}

/** Whether a declaration here goes, under its own name, into a style rule. */
export function takesDeclarations({ parent, property }: Output): boolean {
  return parent.kind === CssKind.StyleRule && property === undefined;
}

export class DeclarationMemo {
  weight = 0;
  private readonly vm: Machine;
  private readonly routine: Routine;
  /** By the hash of the arguments, the newest first. */
  private readonly results = new Map<number, RecordedInclusion[]>();
  private readonly payoff = new Payoff();

  constructor(vm: Machine, routine: Routine) {
    this.vm = vm;
    this.routine = routine;
  }

  /** Forgets every result, and returns their weight. */
  clear(): number {
    const { weight } = this;
    this.results.clear();
    this.weight = 0;
    return weight;
  }

  /** Runs the mixin, whose arguments are in `frame` and which has no content block, or replays an earlier run. */
  include(frame: Frame): void {
    const { vm, routine } = this;
    // An entry that is being edited comes again, so even an inclusion that is new in this compile is likely to repeat.
    if (!vm.repeatsEntry && this.payoff.skips()) return routine.include(frame);
    const slots = frame.slice(FIRST_SLOT, routine.slotOf(routine.arity));
    let hash = hashArguments(slots, 0);
    for (let at = 1; at < slots.length; at += 2) hash ^= (slots[at] as Span | undefined)?.start ?? 0;
    const variants = this.results.get(hash);
    for (let at = 0; variants !== undefined && at < variants.length; at++) {
      const known = variants[at];
      if (!sameArguments(known.slots, slots) || !vm.journal.isUnchanged(known.recording, true)) continue;
      // Evaluation reports the place at which the output passes its limit. The rule may need a copy, which counts too.
      if (vm.outputSize + known.nodes.length < MAX_OUTPUT_NODES) return this.replay(known);
    }
    const recorded = this.record(frame, slots);
    if (vm.reuse !== 'eager') this.payoff.countMiss(recorded?.cost);
    if (recorded === undefined) return;
    vm.store.countCall(this, slots.length + recorded.recording.reads.cells.length + recorded.nodes.length);
    this.results.set(hash, variants === undefined ? [recorded] : [recorded, ...variants.slice(0, MAX_VARIANTS - 1)]);
  }

  private replay({ recording, nodes, depth, cost }: RecordedInclusion): void {
    const { vm } = this;
    vm.journal.replay(recording);
    // It neither loaded nor extended, so its effects are all reports.
    for (let at = 0; at < recording.effects.length; at++) vm.reporter.replay(recording.effects[at] as Report, depth);
    for (let at = 0; at < nodes.length; at++) vm.out.addLeaf(nodes[at]);
    this.payoff.countHit(cost - LOOKUP_COST);
    vm.steps += LOOKUP_COST;
  }

  private record(frame: Frame, slots: Frame): RecordedInclusion | undefined {
    const { vm } = this;
    const { journal, out, steps } = vm;
    const { parent } = out;
    const childCount = parent.children.length;
    const nodeCount = vm.outputSize - vm.reporter.size;
    const mark = journal.open();
    this.routine.include(frame);

    // After a nested rule, the first declaration starts a copy of its parent.
    const isInCopy = out.parent !== parent;
    const first = isInCopy ? 0 : childCount;
    const count = out.parent.children.length - first;
    const addedNothingElse = vm.outputSize - vm.reporter.size - nodeCount === count + (isInCopy ? 1 : 0);
    const cost = vm.steps - steps + count;
    const isWorthIt = cost > LOOKUP_COST || vm.reuse === 'eager';
    const recording = isWorthIt && addedNothingElse && journal.isPure(mark) ? journal.capture(mark, true) : undefined;
    journal.close(mark);
    if (recording === undefined) return undefined;
    const nodes = out.parent.children.slice(first);
    return nodes.every(isDeclarationOrComment) ? { slots, nodes, recording, depth: vm.depth, cost } : undefined;
  }
}

function isDeclarationOrComment({ kind }: CssNode): boolean {
  return kind === CssKind.Declaration || kind === CssKind.Comment;
}
