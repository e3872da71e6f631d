// Memoizes a mixin that is included outside any style rule, with one statement memo for each set of arguments. Themes
// that differ in their colours then share the generated grid and utility classes, which are half of a framework's CSS.
import { CssKind } from '../../css/nodes.js';
import type { Routine } from '../calls/routine.js';
import type { Output } from '../css/output.js';
import type { Source } from '../modules/sources.js';
import { FIRST_SLOT, type Frame } from '../scope/frame.js';
import { hashArguments, sameArguments } from './mixin-arguments.js';
import { StatementMemo, type MemoKey } from './statement-memo.js';

/** Sets of arguments for one mixin. A utility generator sees some hundreds. */
const MAX_INCLUSIONS = 4096;

/** Whether what is added here depends on nothing around it but the media queries. */
export function isOutsideRules(out: Output): boolean {
  const { parent } = out;
  if (out.enclosingRule !== undefined || out.property !== undefined || out.inKeyframes || out.inUnknownRule)
    return false;
  if (out.hasLeftBlocks) return false;
  return parent.kind === CssKind.Root || (parent.kind === CssKind.Media && out.root.children.at(-1) === parent);
}

export class InclusionMemo {
  private readonly source: Source;
  private readonly routine: Routine;
  private readonly memos = new Map<number, StatementMemo<undefined>>();

  constructor(source: Source, routine: Routine) {
    this.source = source;
    this.routine = routine;
  }

  /** Runs the mixin, whose arguments are in `frame` and which has no content block, or replays an earlier run. */
  include(out: Output, frame: Frame): void {
    const { routine, memos } = this;
    const slots = frame.slice(FIRST_SLOT, routine.slotOf(routine.arity));
    const hash = hashArguments(slots, out.media?.text.length ?? 0);
    let memo = memos.get(hash);
    if (memo === undefined) {
      if (memos.size >= MAX_INCLUSIONS) return routine.include(frame);
      memos.set(hash, (memo = this.source.own(new StatementMemo())));
      memo.isTransient = true;
    }
    memo.run(out.vm, new InclusionKey(slots, out), () => routine.include(frame));
  }
}

/** The fields of `Output` that `isOutsideRules()` requires to be unset. Without `enclosingRule` there is no `rule`. */
type Unset = 'enclosingRule' | 'rule' | 'property' | 'inKeyframes' | 'inUnknownRule' | 'hasLeftBlocks';
/** What a mixin only adds to or calls. */
type Unread = 'vm' | 'root' | 'sites' | 'extendCount' | 'addLeaf' | 'addAbove' | 'append' | 'finish';
/** The rest, each as something to compare with `===`. A new field of `Output` is a type error until it is placed. */
type Surroundings = Record<Exclude<keyof Output, Unset | Unread>, unknown>;

export class InclusionKey implements MemoKey {
  /** Each argument, and then its origin. */
  private readonly slots: Frame;
  private readonly surroundings: Surroundings;

  constructor(slots: Frame, out: Output) {
    this.slots = slots;
    this.surroundings = {
      media: out.media?.text,
      parent: out.parent.kind,
      // Replaying a module does not check whether its rules are in the output already, so two modules must share no rule.
      owner: out.owner,
    };
  }

  matches({ slots, surroundings }: this): boolean {
    let field: keyof Surroundings;
    for (field in surroundings) if (surroundings[field] !== this.surroundings[field]) return false;
    return sameArguments(slots, this.slots);
  }
}
