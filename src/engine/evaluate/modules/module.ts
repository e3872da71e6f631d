// An evaluated stylesheet: its members, its CSS, and the modules that it loaded.
import type { CssNode } from '../../css/nodes.js';
import type { ExtendUnit } from '../../selectors/sites.js';
import type { ForwardRule } from '../../ast/statements.js';
import type { Output } from '../css/output.js';
import type { Journal } from '../reuse/journal.js';
import type { Members } from '../scope/environment.js';
import { type ModuleChain, NO_MODULES } from './chain.js';
import { innerName } from './configuration.js';
import { addAll, emptyDraft, type Exports } from './exports.js';

export interface Forward {
  readonly module: Module;
  readonly rule: Pick<ForwardRule, 'prefix' | 'filter'>;
}

export interface Module extends ExtendUnit {
  /** Undefined for one that no stylesheet can name: an entry, or what an imported file uses. */
  readonly url: string | undefined;
  readonly exports: Exports;
  readonly css: readonly CssNode[];
  /** Only those with CSS, of their own or upstream. */
  readonly upstream: readonly Module[];
  /** The comments that stood before the rule that loaded each. */
  readonly comments: ReadonlyMap<Module, readonly CssNode[]> | undefined;
  readonly hasCss: boolean;
  readonly forwards: readonly Forward[];
  /** The variables that `with` can set in the module itself. Undefined if an imported file may add more. */
  readonly defaults: readonly string[] | undefined;
}

/** What the `@use` and `@forward` rules of a file have gathered so far. */
export class ModuleHeader {
  readonly upstream: Module[] = [];
  readonly forwards: Forward[] = [];
  forwarded: ModuleChain = NO_MODULES;
  comments: Map<Module, readonly CssNode[]> | undefined = undefined;
}

export function builtInModule(url: string, exports: Exports): Module {
  return moduleOf(url, exports, new ModuleHeader(), undefined, []);
}

export function moduleOf(
  url: string | undefined,
  exports: Exports,
  { upstream, comments, forwards }: ModuleHeader,
  out: Output | undefined,
  defaults: readonly string[] | undefined,
): Module {
  const css = out?.finish() ?? [];
  const hasCss = css.length > 0 || upstream.length > 0;
  const hasExtends = out !== undefined && out.extendCount > 0;
  return { url, exports, css, sites: out?.sites ?? [], hasExtends, upstream, comments, hasCss, forwards, defaults };
}

function isPublic(name: string): boolean {
  return name.charCodeAt(0) !== 0x2d;
}

export function exportsOf(journal: Journal, members: Members, header: ModuleHeader): Exports {
  const imported = journal.read(members.imported);
  const variables = journal.list(members.variables);
  const functions = journal.list(members.functions);
  const mixins = journal.list(members.mixins);
  const hasOwn = variables.length + functions.length + mixins.length > 0;
  if (!hasOwn && imported === undefined) return header.forwarded.merged();

  const draft = addAll(emptyDraft(), header.forwarded.merged());
  if (imported !== undefined) addAll(draft, imported.merged());
  const forwards = draft.variables.size > 0;
  for (const cell of variables) {
    if (!isPublic(cell.name)) continue;
    const hidden = forwards ? draft.variables.get(cell.name) : undefined;
    if (hidden !== undefined && !draft.shadowed?.has(cell.name)) (draft.shadowed ??= new Map()).set(cell.name, hidden);
    draft.variables.set(cell.name, cell);
  }
  for (const cell of functions) if (isPublic(cell.name)) draft.functions.set(cell.name, journal.read(cell)!);
  for (const cell of mixins) if (isPublic(cell.name)) draft.mixins.set(cell.name, journal.read(cell)!);
  return draft;
}

/** Whether configuring `name` would have had an effect, had the module not been loaded already. */
export function isConfigurable(module: Module, name: string): boolean {
  if (module.defaults?.includes(name) ?? module.exports.variables.has(name)) return true;
  return module.forwards.some(({ module: inner, rule }) => {
    const forwardedName = innerName(rule, name);
    return forwardedName !== undefined && isConfigurable(inner, forwardedName);
  });
}
