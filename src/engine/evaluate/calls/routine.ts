// The compiled parameters and body of a function, a mixin or a content block.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import {
  type Block,
  type ContentBlock,
  type FunctionRule,
  type MixinRule,
  StatementKind,
} from '../../ast/statements.js';
import type { Value } from '../../values/value.js';
import { compileStored } from '../expressions/slash.js';
import { CallMemo } from '../reuse/call-memo.js';
import { DeclarationMemo } from '../reuse/declaration-memo.js';
import { InclusionMemo } from '../reuse/inclusion-memo.js';
import type { Code, Frame, OriginCode, Step } from '../scope/frame.js';
import { Scope, Unit } from '../scope/scope.js';
import { compileOrigin } from '../scope/variables.js';
import { compileBlock } from '../statements/block.js';
import { type Signature, signatureOf } from './signature.js';

/** In characters. A mixin this long mostly holds the styles of a whole component, and is included once. */
const LONG_MIXIN = 1000;

interface Default {
  readonly slot: number;
  readonly value: Code;
  readonly origin: OriginCode | undefined;
}

export class Routine {
  readonly node: Span;
  /** As a trace names it. */
  readonly member: string;
  readonly signature: Signature;
  readonly hasContent: boolean;
  /** The number of parameters, with the rest parameter. They lie `unit.stride` apart, from `firstSlot`. */
  readonly arity: number;
  readonly firstSlot: number;
  readonly unit: Unit;
  body: Step;
  memo: CallMemo | undefined = undefined;
  inclusions: InclusionMemo | undefined = undefined;
  declarations: DeclarationMemo | undefined = undefined;
  private readonly defaults: Default[] = [];

  constructor(scope: Scope, node: FunctionRule | MixinRule | ContentBlock, member: string, hasContent: boolean) {
    const { unit } = scope;
    const { list, rest } = node.parameters;
    this.node = node;
    this.member = member;
    this.signature = signatureOf(node.parameters, node.parameters);
    this.hasContent = hasContent;
    this.arity = list.length + (rest === undefined ? 0 : 1);
    this.firstSlot = unit.size;
    this.unit = unit;
    for (let at = 0; at < this.arity; at++) unit.allocate();
    // A default sees the parameters before it, and not those after.
    for (let at = 0; at < list.length; at++) {
      const { name, defaultValue, end } = list[at];
      const slot = this.slotOf(at);
      if (defaultValue !== undefined) {
        const origin = unit.stride === 2 ? compileOrigin(scope, defaultValue) : undefined;
        this.defaults.push({ slot, value: compileStored(scope, defaultValue), origin });
      }
      scope.declareParameter(name, end, slot);
    }
    if (rest !== undefined) scope.declareParameter(rest, 0, this.slotOf(list.length));
    this.body = compileBlock(scope, node.children);
  }

  /** Lets the body go after its first run, and compiles it again, to the same slots, if there is a second. */
  expectOneRun(scope: Scope, children: Block): void {
    const { body } = this;
    const again: Step = (frame) => {
      this.unit.size = this.slotOf(this.arity);
      return (this.body = compileBlock(scope, children))(frame);
    };
    this.body = droppingItself(this, body, again);
  }

  slotOf(parameter: number): number {
    return this.firstSlot + parameter * this.unit.stride;
  }

  /** Gives each parameter that the call left unset its default. */
  private fillDefaults(frame: Frame): void {
    const { defaults } = this;
    for (let at = 0; at < defaults.length; at++) {
      const { slot, value, origin } = defaults[at];
      if (frame[slot] !== undefined) continue;
      frame[slot] = value(frame);
      if (origin !== undefined) frame[slot + 1] = origin(frame);
    }
  }

  /** Runs a mixin or a content block. */
  include(frame: Frame): undefined {
    if (this.defaults.length > 0) this.fillDefaults(frame);
    this.body(frame);
    return undefined;
  }

  /** Runs a function. */
  result(frame: Frame): Value {
    if (this.defaults.length > 0) this.fillDefaults(frame);
    const value = this.body(frame);
    if (value === undefined) throw new SassError(`${this.member} reached its end without a @return.`, this.node);
    return value;
  }
}

/** A function of its own, because V8's closures share their variables, and a long-lived one would keep `body` alive. */
function droppingItself(routine: Routine, body: Step, next: Step): Step {
  return (frame) => {
    routine.body = next;
    return body(frame);
  };
}

export function compileRoutine(outer: Scope, node: FunctionRule | MixinRule): Routine {
  const isMixin = node.kind === StatementKind.Mixin;
  const stride = isMixin || writesGlobals(node.children) ? 2 : 1;
  const scope = new Scope(outer.env, new Unit(isMixin ? 'mixin' : 'function', stride), outer, false, false);
  if (!isMixin && stride === 1) scope.unit.rule = node;
  const routine = new Routine(scope, node, `${node.name}()`, isMixin && node.hasContent);
  if (isMixin && !outer.vm.expectsMoreCompiles && node.end - node.start > LONG_MIXIN)
    routine.expectOneRun(scope, node.children);
  // A local function or mixin reads frames, which the journal does not see.
  if (isMixin && outer.isRoot && outer.vm.expectsMoreCompiles) {
    routine.inclusions = new InclusionMemo(outer.env.source, routine);
    routine.declarations = outer.env.source.own(new DeclarationMemo(outer.vm, routine));
  }
  if (stride === 1 && outer.isRoot) routine.memo = outer.env.source.own(new CallMemo(outer.vm, routine));
  return routine;
}

/** Such a function hands the origins of its locals straight to the source map, so it keeps them. */
function writesGlobals(children: Block): boolean {
  return children.some((child) => {
    switch (child.kind) {
      case StatementKind.Assignment:
        return child.isGlobal || child.namespace !== undefined;
      case StatementKind.If:
        return child.clauses.some((clause) => writesGlobals(clause.children)) || writesGlobals(child.otherwise ?? []);
      case StatementKind.Each:
      case StatementKind.For:
      case StatementKind.While:
        return writesGlobals(child.children);
      default:
        return false;
    }
  });
}
