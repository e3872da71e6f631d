// A module may forward a member and declare its own of the same name. Those who use it get its own. But when it is
// forwarded in turn, Dart Sass lists its members again, file by file in the order of their names, and the hidden member
// comes back if its file is the last to be listed. The same CSS needs the same rule.
import type { ForwardRule } from '../../ast/statements.js';
import type { MemberKind } from '../scope/environment.js';
import { type Exports, MEMBER_KINDS } from './exports.js';
import type { Forward, Module } from './module.js';

const known = new WeakMap<Exports, Map<MemberKind, ReadonlyMap<string, unknown>>>();

/** The members of `module` that `rule` starts from. Nearly always they are its exports. */
export function exportsToForward(module: Module, rule: ForwardRule): Exports {
  const { exports } = module;
  if (module.forwards.length === 0) return exports;
  let result = exports;
  for (const kind of MEMBER_KINDS) {
    const members = isSelective(rule, kind) ? exports[kind] : relisted(module, kind);
    if (members !== exports[kind]) result = { ...result, [kind]: members };
  }
  return result;
}

/** Such a rule passes on the members of this kind as they are, and counts as one file. */
function isSelective({ prefix, filter }: Forward['rule'], kind: MemberKind): boolean {
  if (prefix !== undefined || filter?.mode === 'show') return true;
  return filter !== undefined && (kind === 'variables' ? filter.variables : filter.callables).size > 0;
}

function relisted(module: Module, kind: MemberKind): ReadonlyMap<string, unknown> {
  let byKind = known.get(module.exports);
  if (byKind === undefined) known.set(module.exports, (byKind = new Map()));
  let members = byKind.get(kind);
  if (members === undefined) byKind.set(kind, (members = withHiddenBack(module, kind)));
  return members;
}

function withHiddenBack(module: Module, kind: MemberKind): ReadonlyMap<string, unknown> {
  const members: ReadonlyMap<string, unknown> = module.exports[kind];
  if (!module.forwards.some((forward) => hasOverridden(forward, kind, members))) return members;
  const names = [...members.keys()];
  const own = names.filter((name) => sourceOf(module, kind, name)?.member !== members.get(name));
  if (own.length === 0) return members;
  const later = names.slice(names.indexOf(own[own.length - 1]) + 1);
  const listedLater = new Set(later.map((name) => sourceOf(module, kind, name)?.file));
  const result = new Map(members);
  for (const name of own) {
    const hidden = sourceOf(module, kind, name);
    if (hidden !== undefined && listedLater.has(hidden.file)) result.set(name, hidden.member);
  }
  return result;
}

/** A quick test that lets most modules skip the search. It may say yes in vain. */
function hasOverridden({ module, rule }: Forward, kind: MemberKind, members: ReadonlyMap<string, unknown>): boolean {
  let found = false;
  module.exports[kind].forEach((member, name) => {
    found ||= (members.get(rule.prefix === undefined ? name : rule.prefix + name) ?? member) !== member;
  });
  return found;
}

interface Source {
  readonly member: unknown;
  readonly file: Module | Forward;
}

/** What the rules of `module` forward under this name, and from where. */
function sourceOf({ forwards }: Module, kind: MemberKind, name: string): Source | undefined {
  for (let at = forwards.length - 1; at >= 0; at--) {
    const { module, rule } = forwards[at];
    const { prefix = '', filter } = rule;
    const listed = kind === 'variables' ? filter?.variables : filter?.callables;
    const inner = name.slice(prefix.length);
    if (!name.startsWith(prefix) || !module.exports[kind].has(inner)) continue;
    if (listed !== undefined && listed.has(name) !== (filter!.mode === 'show')) continue;
    if (isSelective(rule, kind)) return { member: module.exports[kind].get(inner), file: forwards[at] };
    const member = (module.forwards.length === 0 ? module.exports[kind] : relisted(module, kind)).get(name);
    const deeper = sourceOf(module, kind, name);
    return deeper?.member === member ? deeper : { member, file: module };
  }
  return undefined;
}
