// `@if`, `@each`, `@for` and `@while`.
import type { Span } from '../../source/file.js';
import {
  type Block,
  type EachRule,
  type ForRule,
  type IfRule,
  type Statement,
  StatementKind,
  type WhileRule,
} from '../../ast/statements.js';
import { assertInt, assertNumber, coerceTo } from '../../values/assert.js';
import { asList, itemAt, lengthOf } from '../../values/list.js';
import { SassNumber } from '../../values/number.js';
import { FALSE, NULL, type Value, ValueKind } from '../../values/value.js';
import { withoutSlash } from '../expressions/slash.js';
import { TurnMemo } from '../reuse/turn-memo.js';
import type { Frame, Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileOrigin } from '../scope/variables.js';
import { compileBody, declareAhead, NOTHING, onEntry } from './block.js';

const NO_STATEMENTS: Block = [];

function compileBranch(scope: Scope, children: Block): Step {
  const inner = scope.child('branch');
  return onEntry(inner, compileBody(inner, children));
}

/** Whether compiling it may add to its frame, whose size must be known before the frame is made. */
function needsSlots(node: Statement): boolean {
  switch (node.kind) {
    case StatementKind.Return:
    case StatementKind.Error:
    case StatementKind.Warn:
      return false;
    case StatementKind.Declaration:
      return node.children !== undefined;
    case StatementKind.Include:
      return node.content !== undefined;
    case StatementKind.StyleRule:
      return node.children.some(needsSlots);
    default:
      return true;
  }
}

/** Undefined for a branch that can wait until it is taken, which many never are. */
function compileIfDue(scope: Scope, children: Block): Step | undefined {
  return children.some(needsSlots) ? compileBranch(scope, children) : undefined;
}

export function compileIf(scope: Scope, { clauses, otherwise = NO_STATEMENTS }: IfRule): Step {
  const conditions = clauses.map((clause) => scope.compile(clause.condition));
  const branches = clauses.map((clause) => compileIfDue(scope, clause.children));
  let last = otherwise.length === 0 ? NOTHING : compileIfDue(scope, otherwise);
  if (conditions.length === 1) {
    const condition = conditions[0];
    let branch = branches[0];
    return (frame) => {
      const value = condition(frame);
      if (value !== FALSE && value !== NULL) return (branch ??= compileBranch(scope, clauses[0].children))(frame);
      return last === NOTHING ? undefined : (last ??= compileBranch(scope, otherwise))(frame);
    };
  }
  return (frame) => {
    for (let at = 0; at < conditions.length; at++) {
      const value = conditions[at](frame);
      if (value === FALSE || value === NULL) continue;
      return (branches[at] ??= compileBranch(scope, clauses[at].children))(frame);
    }
    return (last ??= compileBranch(scope, otherwise))(frame);
  };
}

export function compileEach(scope: Scope, node: EachRule): Step {
  const { vm } = scope;
  const list = scope.compile(node.list);
  const originOf = compileOrigin(scope, node.list);
  const inner = scope.child('loop');
  const slots = node.variables.map((name) => inner.declareParameter(name));
  declareAhead(inner, node.children);
  const body = compileBody(inner, node.children);
  const keepsOrigin = scope.unit.stride === 2;
  const turnMemo = TurnMemo.of(inner, body);

  const bind = (frame: Frame, slot: number, value: Value, origin: Span): void => {
    frame[slot] = value.kind === ValueKind.Number ? withoutSlash(scope, value, origin) : value;
    if (keepsOrigin) frame[slot + 1] = origin;
  };

  return onEntry(inner, (frame) => {
    const source = list(frame);
    const origin = originOf(frame);
    const count = lengthOf(source);
    const memo = turnMemo?.suits(count) ? turnMemo : undefined;
    for (let at = 0; at < count; at++) {
      vm.turn(node);
      if (source.kind === ValueKind.Map && slots.length === 2) {
        bind(frame, slots[0], source.keyAt(at), origin);
        bind(frame, slots[1], source.valueAt(at), origin);
      } else if (slots.length === 1) {
        bind(frame, slots[0], itemAt(source, at), origin);
      } else {
        const parts = asList(itemAt(source, at));
        for (let part = 0; part < slots.length; part++) {
          bind(frame, slots[part], part < parts.length ? parts[part] : NULL, origin);
        }
      }
      const result = memo === undefined ? body(frame) : memo.run(at, frame);
      if (result !== undefined) return result;
    }
    return undefined;
  });
}

export function compileFor(scope: Scope, node: ForRule): Step {
  const { vm } = scope;
  const fromCode = scope.compile(node.from);
  const toCode = scope.compile(node.to);
  const originOf = scope.unit.stride === 2 ? compileOrigin(scope, node.from) : undefined;
  const inner = scope.child('loop');
  const slot = inner.declareParameter(node.variable);
  declareAhead(inner, node.children);
  const body = compileBody(inner, node.children);

  return onEntry(inner, (frame) => {
    const fromValue = fromCode(frame);
    vm.at = node.from;
    const first = assertNumber(fromValue);
    const toValue = toCode(frame);
    vm.at = node.to;
    const last = assertNumber(toValue);
    vm.at = node.from;
    const from = assertInt(first);
    vm.at = node.to;
    const to = assertInt(new SassNumber(coerceTo(last, first.units), first.units));
    const direction = from > to ? -1 : 1;
    const end = node.exclusive ? to : to + direction;
    const origin = originOf?.(frame);
    for (let index = from; index !== end; index += direction) {
      vm.turn(node);
      frame[slot] = new SassNumber(index, first.units);
      if (origin !== undefined) frame[slot + 1] = origin;
      const result = body(frame);
      if (result !== undefined) return result;
    }
    return undefined;
  });
}

export function compileWhile(scope: Scope, node: WhileRule): Step {
  const { vm } = scope;
  const inner = scope.child('loop');
  declareAhead(inner, node.children);
  const condition = inner.compile(node.condition);
  const body = compileBody(inner, node.children);
  return onEntry(inner, (frame) => {
    for (let value = condition(frame); value !== FALSE && value !== NULL; value = condition(frame)) {
      vm.turn(node);
      const result = body(frame);
      if (result !== undefined) return result;
    }
    return undefined;
  });
}
