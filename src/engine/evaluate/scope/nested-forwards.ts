// What a file forwards when it is imported inside a block. Those members last until the block ends. They rank below
// every local and global member, and above the modules that the top level imported or uses `as *`.
import type { Span } from '../../source/file.js';
import type { Value } from '../../values/value.js';
import { type ModuleChain, NO_MODULES } from '../modules/chain.js';
import { assignedCell, type Exports } from '../modules/exports.js';
import type { Cell } from '../reuse/cell.js';
import type { MemberKind } from './environment.js';
import { type Frame, frameAbove } from './frame.js';
import { assignable, type GlobalVariable, globalVariable } from './globals.js';
import type { ForwardsSlot, Scope } from './scope.js';

export function forwardsIn(scope: Scope, { unit, slot }: ForwardsSlot, frame: Frame): ModuleChain | undefined {
  return frameAbove(frame, scope.hopsTo(unit))[slot] as ModuleChain | undefined;
}

/** As in Dart Sass, a file with `@use` keeps them from its importer, unless that has had such an import itself. */
export function addNestedForwards(scope: Scope, exports: Exports, frame: Frame): void {
  const hasAny = (place: ForwardsSlot | undefined): boolean =>
    place !== undefined && (forwardsIn(scope, place, frame) !== undefined || hasAny(place.outer));
  let place = scope.forwards!;
  while (place.isOfFile && hasAny(place.outer)) place = place.outer!;
  const chain = (forwardsIn(scope, place, frame) ?? NO_MODULES).plus(exports);
  frameAbove(frame, scope.hopsTo(place.unit))[place.slot] = chain;
}

/** The innermost and latest import that forwarded a member of this name. */
export function nestedForwardWith(scope: Scope, kind: MemberKind, name: string, frame: Frame): Exports | undefined {
  for (let place = scope.forwards; place !== undefined; place = place.outer) {
    const exports = forwardsIn(scope, place, frame)?.lastWith(kind, name);
    if (exports !== undefined) return exports;
  }
  return undefined;
}

/** What a variable's name means where no local has it. */
export interface OuterVariable {
  read(span: Span, frame: Frame): Value | undefined;
  isDefined(span: Span, frame: Frame): boolean;
  assign(value: Value, origin: Span, span: Span, frame: Frame): void;
}

export function outerVariable(scope: Scope, name: string): OuterVariable {
  return scope.forwards === undefined ? globalVariable(scope.env, name) : new MaybeForwarded(scope, name);
}

/** A variable that is read or set within reach of a nested `@import`. */
export class MaybeForwarded implements OuterVariable {
  private readonly scope: Scope;
  private readonly name: string;
  private readonly global: GlobalVariable;

  constructor(scope: Scope, name: string) {
    this.scope = scope;
    this.name = name;
    this.global = globalVariable(scope.env, name);
  }

  read(span: Span, frame: Frame): Value | undefined {
    const cell = this.holder(frame)?.variables.get(this.name);
    return cell === undefined ? this.global.read(span) : this.scope.vm.journal.read(cell);
  }

  isDefined(span: Span, frame: Frame): boolean {
    return this.read(span, frame) !== undefined;
  }

  assign(value: Value, origin: Span, span: Span, frame: Frame): void {
    const cell = this.forwardedCell(span, frame);
    if (cell === undefined) this.global.assign(value, origin, span);
    else this.scope.vm.journal.write(cell, value, origin);
  }

  /** The forwarded variable that an assignment would set, if any. */
  forwardedCell(span: Span, frame: Frame): Cell<Value> | undefined {
    const holder = this.holder(frame);
    return holder && assignable(assignedCell(holder, this.name)!, span);
  }

  private holder(frame: Frame): Exports | undefined {
    const holder = nestedForwardWith(this.scope, 'variables', this.name, frame);
    return holder && this.scope.vm.journal.read(this.global.own) === undefined ? holder : undefined;
  }
}
