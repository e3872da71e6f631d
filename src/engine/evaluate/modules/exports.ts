// The members that a module shows to others. An `Exports` never changes, so its identity stands for its content.
import type { ForwardRule } from '../../ast/statements.js';
import type { Value } from '../../values/value.js';
import type { Callable } from '../calls/callable.js';
import type { Cell } from '../reuse/cell.js';
import type { MemberKind } from '../scope/environment.js';

export const MEMBER_KINDS: readonly MemberKind[] = ['variables', 'functions', 'mixins'];

export interface Exports {
  readonly variables: ReadonlyMap<string, Cell<Value>>;
  readonly functions: ReadonlyMap<string, Callable>;
  readonly mixins: ReadonlyMap<string, Callable>;
  /** Forwarded variables that the module's own hide. They are still the ones that an assignment from outside sets. */
  readonly shadowed: ReadonlyMap<string, Cell<Value>> | undefined;
}

export interface Draft extends Exports {
  readonly variables: Map<string, Cell<Value>>;
  readonly functions: Map<string, Callable>;
  readonly mixins: Map<string, Callable>;
  shadowed: Map<string, Cell<Value>> | undefined;
}

/** The cell that an assignment from outside the module sets. */
export function assignedCell(exports: Exports, name: string): Cell<Value> | undefined {
  return exports.shadowed?.get(name) ?? exports.variables.get(name);
}

/**
 * Whether two modules may both have a member of this name. As in Dart Sass, two variables count as one when
 * assigning to them changes the same module, even if it knows them by different names.
 */
export function isSameMember(a: Exports, b: Exports, kind: MemberKind, name: string): boolean {
  if (kind !== 'variables') return a[kind].get(name) === b[kind].get(name);
  return assignedCell(a, name)!.table === assignedCell(b, name)!.table;
}

export function emptyDraft(): Draft {
  return { variables: new Map(), functions: new Map(), mixins: new Map(), shadowed: undefined };
}

export function addAll(draft: Draft, added: Exports): Draft {
  added.variables.forEach((cell, name) => draft.variables.set(name, cell));
  if (draft.shadowed !== undefined) for (const name of added.variables.keys()) draft.shadowed.delete(name);
  added.functions.forEach((callable, name) => draft.functions.set(name, callable));
  added.mixins.forEach((callable, name) => draft.mixins.set(name, callable));
  added.shadowed?.forEach((cell, name) => (draft.shadowed ??= new Map()).set(name, cell));
  return draft;
}

/** What a `@forward` with a prefix, `show` or `hide` lets through. */
export function forwarded(exports: Exports, { prefix = '', filter }: ForwardRule): Exports {
  const pass = <T>(members: ReadonlyMap<string, T>, listed: ReadonlySet<string> | undefined): Map<string, T> => {
    const passed = new Map<string, T>();
    members.forEach((member, name) => {
      if (listed === undefined || listed.has(prefix + name) === (filter!.mode === 'show'))
        passed.set(prefix + name, member);
    });
    return passed;
  };
  return {
    variables: pass(exports.variables, filter?.variables),
    functions: pass(exports.functions, filter?.callables),
    mixins: pass(exports.mixins, filter?.callables),
    shadowed: exports.shadowed && pass(exports.shadowed, filter?.variables),
  };
}
