// Calls of functions, mixins and content blocks that are written in Sass.
import type { Span } from '../../source/file.js';
import type { SassArgumentList } from '../../values/list.js';
import type { Value } from '../../values/value.js';
import type { Activation } from '../call-stack.js';
import type { Machine } from '../machine.js';
import { takesDeclarations } from '../reuse/declaration-memo.js';
import { isOutsideRules } from '../reuse/inclusion-memo.js';
import { CALLER_SLOT, type Code, CONTENT_SLOT, type Frame, PARENT_SLOT } from '../scope/frame.js';
import { type Arguments, type CompiledArguments, namesOf, restOf, unreadKeywords } from './arguments.js';
import type { Content, UserCallable } from './callable.js';
import type { Routine } from './routine.js';
import { checkArguments, fits, targetsOf, unusedKeywords } from './signature.js';

/** A call site, bound to the mixin that it includes. */
export type Inclusion = (frame: Frame, content: Content | undefined) => void;

function activationOf(routine: Routine, span: Span, args?: CompiledArguments): Activation {
  return { span, member: routine.member, declaration: routine.node, args };
}

/** The slot for each argument, if they can go straight into the callee's frame. */
function slotsFor(routine: Routine, args: CompiledArguments): number[] | undefined {
  const { signature } = routine;
  const { positionalCount, names } = args;
  if (args.spreads || signature.rest !== undefined || !fits(signature, positionalCount, names)) return undefined;
  const slots = targetsOf(signature, positionalCount, names);
  for (let at = 0; at < slots.length; at++) slots[at] = routine.slotOf(slots[at]);
  return slots;
}

export function linkFunction(vm: Machine, callee: UserCallable, args: CompiledArguments, span: Span): Code {
  const { routine, closure } = callee;
  const keepsOrigins = routine.unit.stride === 2;
  const slots = keepsOrigins ? undefined : slotsFor(routine, args);
  const activation = activationOf(routine, span, slots && args);
  if (slots === undefined)
    return (frame) => callFunction(vm, callee, args.evaluate(frame, keepsOrigins), span, activation);

  const { codes } = args;
  const { memo } = routine;
  const { size } = routine.unit;
  return (frame) => {
    const inner: Frame = new Array(size);
    inner[PARENT_SLOT] = closure;
    inner[CALLER_SLOT] = frame;
    for (let at = 0; at < codes.length; at++) inner[slots[at]] = codes[at](frame);
    vm.enter(activation);
    const result = memo === undefined || vm.depth > vm.memoDepth ? routine.result(inner) : memo.call(inner);
    vm.leave();
    return result;
  };
}

export function callFunction(
  vm: Machine,
  { routine, closure }: UserCallable,
  args: Arguments,
  span: Span,
  activation: Activation = activationOf(routine, span),
): Value {
  const frame: Frame = new Array(routine.unit.size);
  frame[PARENT_SLOT] = closure;
  vm.enter(activation);
  const rest = bind(routine, frame, args, span);
  const { memo } = routine;
  const remembers =
    memo !== undefined && vm.depth <= vm.memoDepth && (rest === undefined || rest.peekKeywords().size === 0);
  const result = remembers ? memo.call(frame) : routine.result(frame);
  if (rest !== undefined) checkKeywordsRead(routine, rest, span);
  vm.leave();
  return result;
}

export function linkMixin(vm: Machine, callee: UserCallable, args: CompiledArguments, span: Span): Inclusion {
  const { routine, closure } = callee;
  const activation = activationOf(routine, span);
  const slots = slotsFor(routine, args);
  if (slots === undefined) {
    return (frame, content) => includeMixin(vm, callee, args.evaluate(frame, true), content, span);
  }

  const { codes, origins } = args;
  const { size } = routine.unit;
  return (frame, content) => {
    const inner: Frame = new Array(size);
    inner[PARENT_SLOT] = closure;
    inner[CONTENT_SLOT] = content;
    for (let at = 0; at < codes.length; at++) {
      inner[slots[at]] = codes[at](frame);
      inner[slots[at] + 1] = origins[at](frame);
    }
    vm.enter(activation);
    const { inclusions } = routine;
    if (inclusions === undefined || content !== undefined || vm.depth > vm.memoDepth) routine.include(inner);
    else if (takesDeclarations(vm.out)) routine.declarations!.include(inner);
    else if (isOutsideRules(vm.out)) inclusions.include(vm.out, inner);
    else routine.include(inner);
    vm.leave();
  };
}

export function includeMixin(
  vm: Machine,
  { routine, closure }: UserCallable,
  args: Arguments,
  content: Content | undefined,
  span: Span,
): void {
  const frame: Frame = new Array(routine.unit.size);
  frame[PARENT_SLOT] = closure;
  frame[CONTENT_SLOT] = content;
  runBlock(vm, routine, frame, args, span);
}

/** Runs a mixin or a content block in `frame`. */
export function runBlock(vm: Machine, routine: Routine, frame: Frame, args: Arguments, span: Span): void {
  vm.enter(activationOf(routine, span));
  const rest = bind(routine, frame, args, span);
  routine.include(frame);
  if (rest !== undefined) checkKeywordsRead(routine, rest, span);
  vm.leave();
}

/** Sets or unsets every parameter, and gives the rest parameter's value. */
function bind(routine: Routine, frame: Frame, args: Arguments, span: Span): SassArgumentList | undefined {
  const { signature } = routine;
  const { positional, named } = args;
  const { names } = signature;
  const keepsOrigins = routine.unit.stride === 2;
  checkArguments(signature, positional.length, namesOf(args), span);
  for (let at = 0; at < names.length; at++) {
    const slot = routine.slotOf(at);
    const byPosition = at < positional.length;
    frame[slot] = byPosition ? positional[at] : named?.get(names[at]);
    if (keepsOrigins) frame[slot + 1] = (byPosition ? args.origins?.[at] : args.namedOrigins?.get(names[at])) ?? span;
    named?.delete(names[at]);
  }
  if (signature.rest === undefined) return undefined;
  const rest = restOf(args, names.length);
  const slot = routine.slotOf(names.length);
  frame[slot] = rest;
  if (keepsOrigins) frame[slot + 1] = span;
  return rest;
}

function checkKeywordsRead(routine: Routine, rest: SassArgumentList, span: Span): void {
  const unread = unreadKeywords(rest);
  if (unread !== undefined) throw unusedKeywords(routine.signature, unread, span);
}
