// Compiles a list of statements in its own scope.
import { type Block, type Statement, StatementKind } from '../../ast/statements.js';
import { Members } from '../scope/environment.js';
import type { Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';

export const NOTHING: Step = () => undefined;

export function compileBlock(scope: Scope, children: Block): Step {
  const inner = scope.child('block');
  return onEntry(inner, compileBody(inner, children));
}

/** Compiles the statements of `scope`. Whoever runs them does so through `onEntry`. */
export function compileBody(scope: Scope, children: Block): Step {
  if (scope.env.source.sheet.hasLocalMembers && declaresMembers(children)) {
    scope.members = { unit: scope.unit, slot: scope.unit.allocate() };
    if (children.some(importsSass)) {
      scope.forwards = { unit: scope.unit, slot: scope.unit.allocate(), outer: scope.forwards, isOfFile: false };
    }
  }
  return compileSequence(scope, children);
}

export function compileSequence(scope: Scope, children: Block): Step {
  const { dispatch } = scope.vm;
  if (children.length === 1) return dispatch.statement(scope, children[0]);
  const steps = new Array<Step>(children.length);
  for (let at = 0; at < children.length; at++) steps[at] = dispatch.statement(scope, children[at]);
  return sequence(steps);
}

export function sequence(steps: readonly Step[]): Step {
  if (steps.length === 0) return NOTHING;
  const first = steps[0];
  if (steps.length === 1) return first;
  const second = steps[1];
  if (steps.length === 2) return (frame) => first(frame) ?? second(frame);
  return (frame) => {
    for (let at = 0; at < steps.length; at++) {
      const result = steps[at](frame);
      if (result !== undefined) return result;
    }
    return undefined;
  };
}

/** Makes `run` start with the compiled `scope` empty. */
export function onEntry(scope: Scope, run: Step): Step {
  return scope.members === undefined && scope.locals === undefined ? run : emptyingFirst(scope, run);
}

function emptyingFirst(scope: Scope, run: Step): Step {
  const { members, locals } = scope;
  let step = run;
  if (members !== undefined) {
    const forwards = scope.forwards === scope.parent?.forwards ? undefined : scope.forwards;
    step = (frame) => {
      frame[members.slot] = new Members();
      if (forwards !== undefined) frame[forwards.slot] = undefined;
      return run(frame);
    };
  }
  if (locals === undefined || !scope.repeats) return step;
  const slots: number[] = [];
  for (const local of locals.values()) if (!local.isParameter) slots.push(local.slot);
  if (slots.length === 0) return step;
  return (frame) => {
    for (let at = 0; at < slots.length; at++) frame[slots[at]] = undefined;
    return step(frame);
  };
}

/** A loop keeps its scope from turn to turn, so an early statement may see what a later one assigned. */
export function declareAhead(scope: Scope, children: Block): void {
  for (const child of children) {
    if (child.kind !== StatementKind.Assignment || child.isGlobal || child.namespace !== undefined) continue;
    if (!scope.locals?.has(child.name) && !scope.placesOf(child.name, child.start).at(-1)?.certain)
      scope.declare(child.name, 0);
  }
}

function declaresMembers(children: Block): boolean {
  return children.some(
    (child) => child.kind === StatementKind.Function || child.kind === StatementKind.Mixin || importsSass(child),
  );
}

export function importsSass(node: Statement): boolean {
  return node.kind === StatementKind.Import && node.imports.some((item) => item.kind === 'sass');
}
