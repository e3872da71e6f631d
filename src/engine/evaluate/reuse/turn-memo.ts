// Memoizes each turn of a top-level `@each`. A loop over a palette reads all of it, so an edit of one colour would
// otherwise cost the rules of every colour.
import type { Frame, Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { InclusionKey, isOutsideRules } from './inclusion-memo.js';
import { StatementMemo } from './statement-memo.js';

/** The turns of a longer loop are mostly too small to be worth a recording each. */
const MAX_TURNS = 256;

export class TurnMemo {
  private readonly scope: Scope;
  private readonly body: Step;
  /** The slots of the loop's variables and of its body's, which last from turn to turn: each value, and then its origin. */
  private readonly slots: readonly number[];
  /** For each turn. The result is what the slots hold after it. */
  private readonly memos: StatementMemo<Frame>[] = [];

  private constructor(scope: Scope, body: Step) {
    this.scope = scope;
    this.body = body;
    this.slots = [...scope.locals!.values()].flatMap(({ slot }) => [slot, slot + 1]);
  }

  /** `scope` is the loop's own. A loop inside a block can read that block's variables, which the journal does not see. */
  static of(scope: Scope, body: Step): TurnMemo | undefined {
    return scope.vm.expectsEdits && scope.parent!.isRoot ? new TurnMemo(scope, body) : undefined;
  }

  /** Whether a loop of `count` turns should go through `run`. Only an entry that was compiled before is being edited. */
  suits(count: number): boolean {
    const { vm } = this.scope;
    return count <= MAX_TURNS && (vm.repeatsEntry || vm.reuse === 'eager') && isOutsideRules(vm.out);
  }

  run(turn: number, frame: Frame): undefined {
    const { scope, slots } = this;
    const read = (): Frame => slots.map((slot) => frame[slot]);
    const memo = (this.memos[turn] ??= scope.env.source.own(new StatementMemo<Frame>()));
    const after = memo.run(scope.vm, new InclusionKey(read(), scope.vm.out), () => (this.body(frame), read()));
    slots.forEach((slot, at) => (frame[slot] = after[at]));
    return undefined;
  }
}
