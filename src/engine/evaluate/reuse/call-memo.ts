// Memoizes a function: its results, by its arguments and the cells that it read.
import { fingerprint, identical } from '../../values/identical.js';
import type { Value } from '../../values/value.js';
import type { Routine } from '../calls/routine.js';
import type { Machine } from '../machine.js';
import type { Report } from '../reporter.js';
import { FIRST_SLOT, type Frame } from '../scope/frame.js';
import type { Recording } from './journal.js';
import { Payoff } from './payoff.js';

/** What looking a call up takes, in the machine's steps. A cheaper call is not worth remembering. */
const LOOKUP_COST = 2;
/** Results kept for one set of arguments, as when themes differ in a variable that the function reads. */
const MAX_VARIANTS = 3;

interface RecordedCall {
  readonly args: readonly (Value | undefined)[];
  readonly result: Value;
  readonly recording: Recording;
  /** The depth of the call stack while it was recorded. */
  readonly depth: number;
  readonly cost: number;
  next: RecordedCall | undefined;
}

export class CallMemo {
  weight = 0;
  private readonly vm: Machine;
  private readonly routine: Routine;
  private readonly results = new Map<number, RecordedCall>();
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

  /** Runs the function, whose arguments are in `frame`, or replays an earlier run. */
  call(frame: Frame): Value {
    const { vm, routine } = this;
    if (this.payoff.skips()) return routine.result(frame);
    if (vm.inSupportsDeclaration) return routine.result(frame);

    const end = FIRST_SLOT + routine.arity;
    let hash = 0;
    for (let slot = FIRST_SLOT; slot < end; slot++) {
      const value = frame[slot] as Value | undefined;
      hash = (Math.imul(hash, 31) + (value === undefined ? 1 : fingerprint(value))) & 0x3fffffff;
    }
    for (let known = this.results.get(hash); known !== undefined; known = known.next) {
      if (!sameArguments(known.args, frame) || !vm.journal.isUnchanged(known.recording, false)) continue;
      const { recording } = known;
      vm.journal.replay(recording);
      // A function cannot load or extend, so its effects are all reports.
      for (let at = 0; at < recording.effects.length; at++) {
        vm.reporter.replay(recording.effects[at] as Report, known.depth);
      }
      this.payoff.countHit(known.cost - LOOKUP_COST);
      vm.steps += LOOKUP_COST;
      return known.result;
    }
    return this.record(frame, hash, end);
  }

  private record(frame: Frame, hash: number, end: number): Value {
    const { vm } = this;
    const { journal } = vm;
    const args = frame.slice(FIRST_SLOT, end) as (Value | undefined)[];
    const before = vm.steps;
    const mark = journal.open();
    const result = this.routine.result(frame);
    const cost = vm.steps - before;
    const eager = vm.reuse === 'eager';
    const recording = (cost > LOOKUP_COST || eager) && journal.isPure(mark) ? journal.capture(mark, false) : undefined;
    journal.close(mark);

    if (recording !== undefined) {
      vm.store.countCall(this, args.length + recording.reads.cells.length);
      const next = this.results.get(hash);
      let last = next;
      for (let kept = 2; kept < MAX_VARIANTS; kept++) last = last?.next;
      if (last !== undefined) last.next = undefined;
      this.results.set(hash, { args, result, recording, depth: vm.depth, cost, next });
    }
    if (!eager) this.payoff.countMiss(recording && cost);
    return result;
  }
}

function sameArguments(args: readonly (Value | undefined)[], frame: Frame): boolean {
  for (let at = 0; at < args.length; at++) {
    const a = args[at];
    const b = frame[FIRST_SLOT + at] as Value | undefined;
    if (a !== b && (a === undefined || b === undefined || !identical(a, b))) return false;
  }
  return true;
}
