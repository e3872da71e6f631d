// The global names of one module during a walk, and what an existing `@use` or `@forward` gets of them.
import { ExpressionKind, type ForwardRule, StatementKind, type UseRule } from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import { isPrivate, type Key, keyOf, kindOf, nameOf } from './members.js';
import type { Member, Visit } from './record.js';

/** The global names of an entry or module, which the files that it imports share. */
export interface Scope {
  members: Map<Key, Member>;
  readonly forwarded: Map<Key, Member>;
  /** The first member that each file declared under a name. */
  readonly declared: Map<ProjectFile, Map<Key, Member>>;
}

/** A `!default` does not yield to such a variable. */
export function isNull({ node, isReassigned }: Member): boolean {
  return (
    !isReassigned &&
    node?.kind === StatementKind.Assignment &&
    node.value.kind === ExpressionKind.Null &&
    !node.isDefault
  );
}

export function expose(member: Member | undefined): void {
  for (; member; member = member.original) member.isExposed = true;
}

function forwardedKey({ prefix = '', filter }: ForwardRule, inner: Key): Key | undefined {
  const name = prefix + nameOf(inner);
  const listed = kindOf(inner) === 'variable' ? filter?.variables : filter?.callables;
  return listed === undefined || listed.has(name) === (filter?.mode === 'show')
    ? keyOf(kindOf(inner), name)
    : undefined;
}

export function exportOf({ members, forwarded }: Scope, key: Key): Member | undefined {
  const own = members.get(key);
  return isPrivate(key) ? undefined : own && !own.isBorrowed ? own : forwarded.get(key);
}

/** The members of a module, under the names that a `@forward` or a `@use ... as *` in `visit` gives them. */
export function aliasesOf(module: Scope, rule: UseRule | ForwardRule, visit: Visit): Omit<Member, 'changedAt'>[] {
  return [...new Set([...module.forwarded.keys(), ...module.members.keys()])].flatMap((inner) => {
    const original = exportOf(module, inner);
    const key = rule.kind === StatementKind.Use ? inner : forwardedKey(rule, inner);
    if (original === undefined || key === undefined) return [];
    const isFixed = rule.configuration.some(({ name, isDefault }) => !isDefault && keyOf('variable', name) === inner);
    return {
      key,
      visit,
      node: undefined,
      body: original.body,
      original,
      isConfigurable: original.isConfigurable && !isFixed,
    };
  });
}
