// Extension across modules. An `@extend` reaches its own module and all that it loads, directly or not, and no others.
import { active } from '../../source/active-level.js';
import { SassError } from '../../source/errors.js';
import type { SelectorList } from '../selector.js';
import { simpleKey, simpleToString } from '../serialize.js';
import type { Extended, ExtendSite, SelectorSite, Site } from '../sites.js';
import { Effort } from './effort.js';
import { type ExtensionTable, MediaScopeError } from './extension.js';
import { PrivateCopies } from './private-copies.js';
import { isPrivate, Scope, type Shared } from './scope.js';
import type { Targets } from './targets.js';
import { wasExtendedWithIs, withoutLoneIs } from './within-is.js';

/** A module, with only those of its rules and `@extend`s that can take part in extension. */
export interface Part {
  readonly sites: readonly Site[];
  /** Indices of earlier parts. */
  readonly upstream: readonly number[];
}

/** `parts` are in the order in which their evaluation ended. */
export function extendModules(parts: readonly Part[], targets: Targets, tick: () => void): Extended {
  const shared: Shared = { targets, copies: new PrivateCopies(), sources: new Map(), effort: new Effort(tick) };
  const scopes = parts.map((part) => {
    const scope = new Scope(shared);
    scope.replay(part.sites);
    return scope;
  });
  const unsatisfied = findUnsatisfied(parts, scopes);

  const extended = new Map<SelectorSite, SelectorList>();
  const inherited = parts.map(() => new Set<ExtensionTable>());
  for (let i = parts.length - 1; i >= 0; i--) {
    const scope = scopes[i];
    let { table } = scope;
    // A module that only leads to others hands a table on without copying it.
    if (parts[i].sites.length === 0 && inherited[i].size === 1) [table] = inherited[i];
    else inherit(scope, inherited[i]);
    if (table.size > 0) for (const upstream of parts[i].upstream) inherited[upstream].add(table);
    scope.rules.forEach((rule, site) => {
      if (!rule.changed) return;
      const { list } = rule;
      extended.set(site, active.level.extendWithIs && wasExtendedWithIs(list) ? withoutLoneIs(list) : list);
    });
  }
  if (unsatisfied !== undefined) throw unsatisfied;
  return extended;
}

function inherit(scope: Scope, tables: Iterable<ExtensionTable>): void {
  try {
    scope.inherit(tables);
  } catch (error) {
    // The fault lies in joining the modules, so its trace leaves out the calls that led to the `@extend`.
    throw error instanceof MediaScopeError ? new SassError(error.message, error.span, error.details) : error;
  }
}

/** A target counts as found only where a module has it by itself, before it inherits any extension. */
function findUnsatisfied(parts: readonly Part[], scopes: readonly Scope[]): SassError | undefined {
  if (
    scopes.every(({ required, rulesByTarget }) => required.every(({ target }) => rulesByTarget.has(simpleKey(target))))
  )
    return undefined;
  // Sets of modules, with a bit for each.
  const reach: bigint[] = [];
  const holders = new Map<string, bigint>();
  parts.forEach((part, i) => {
    const self = 1n << BigInt(i);
    reach.push(part.upstream.reduce((all, upstream) => all | reach[upstream], self));
    for (const target of scopes[i].rulesByTarget.keys()) holders.set(target, (holders.get(target) ?? 0n) | self);
  });
  for (let i = parts.length - 1; i >= 0; i--) {
    for (const site of scopes[i].required) {
      const target = simpleKey(site.target);
      if (scopes[i].rulesByTarget.has(target)) continue;
      const found = holders.get(target) ?? 0n;
      if (isPrivate(target) || (found & reach[i]) === 0n) return notFound(site, found !== 0n);
    }
  }
  return undefined;
}

function notFound(site: ExtendSite, existsElsewhere: boolean): SassError {
  const target = simpleToString(site.target);
  let fault = `No selector has "${target}", so there is nothing to extend. Check the name`;
  if (existsElsewhere) {
    fault = isPrivate(target)
      ? `"${target}" is private to the module that has it. Rename it without the leading "${target[1]}"`
      : `"${target}" is only in modules that this one does not load. Add a @use for one`;
  }
  return new SassError(`${fault}, or write "@extend ${target} !optional".`, site.span);
}
