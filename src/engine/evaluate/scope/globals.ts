// Finds a global name: among the module's own members, else in the modules that it imported or uses `as *`.
// The second search is redone only when those modules change.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import { nearestName } from '../../source/suggest.js';
import { TRUE, type Value } from '../../values/value.js';
import type { Callable } from '../calls/callable.js';
import type { ModuleChain } from '../modules/chain.js';
import { assignedCell, type Exports, isSameMember } from '../modules/exports.js';
import type { Module } from '../modules/module.js';
import type { Cell } from '../reuse/cell.js';
import type { Journal } from '../reuse/journal.js';
import type { CallableKind, Environment, MemberKind } from './environment.js';

type MemberOf<K extends MemberKind> = Exports[K] extends ReadonlyMap<string, infer M> ? M : never;

/** The part of a lookup that goes beyond the module's own members. */
class ExternalLookup<K extends MemberKind> {
  private readonly importedCell: Cell<ModuleChain>;
  private readonly starredCell: Cell<ModuleChain>;
  private readonly journal: Journal;
  private readonly kind: K;
  private readonly name: string;
  private imported: ModuleChain | undefined = undefined;
  private starred: ModuleChain | undefined = undefined;
  private found: MemberOf<K> | undefined = undefined;
  /** What gave the member that was last found. */
  holder: Exports | undefined = undefined;

  constructor(env: Environment, kind: K, name: string) {
    this.importedCell = env.members.imported;
    this.starredCell = env.uses.starred;
    this.journal = env.vm.journal;
    this.kind = kind;
    this.name = name;
  }

  find(span: Span): MemberOf<K> | undefined {
    const imported = this.journal.read(this.importedCell);
    const starred = this.journal.read(this.starredCell);
    if (imported !== this.imported || starred !== this.starred) this.search(imported, starred, span);
    return this.found;
  }

  private search(imported: ModuleChain | undefined, starred: ModuleChain | undefined, span: Span): void {
    const { kind, name } = this;
    let holder = imported?.lastWith(kind, name);
    let found = holder?.[kind].get(name);
    if (found === undefined) {
      for (let link = starred; link?.previous !== undefined; link = link.previous) {
        const member = link.exports[kind].get(name);
        if (member === undefined) continue;
        if (holder !== undefined && !isSameMember(holder, link.exports, kind, name)) {
          const shown = kind === 'variables' ? `$${name}` : name;
          throw new SassError(`Two modules used "as *" each have ${shown}. Give one of them a namespace.`, span);
        }
        found = member;
        holder = link.exports;
      }
    }
    this.found = found as MemberOf<K> | undefined;
    this.holder = holder;
    this.imported = imported;
    this.starred = starred;
  }
}

export class GlobalVariable {
  readonly own: Cell<Value>;
  private readonly env: Environment;
  private external: ExternalLookup<'variables'> | undefined = undefined;

  constructor(env: Environment, name: string) {
    this.env = env;
    this.own = env.members.variables.cell(name);
  }

  /** The variable's value, if it is defined. */
  read(span: Span): Value | undefined {
    const { journal } = this.env.vm;
    const own = journal.read(this.own);
    if (own !== undefined) return own;
    const cell = (this.external ??= new ExternalLookup(this.env, 'variables', this.own.name)).find(span);
    return cell && journal.read(cell);
  }

  /** For an assignment, which can then be replayed whatever the variable held. */
  isDefined(span: Span): boolean {
    return this.env.vm.journal.isDefined(this.own) || this.read(span) !== undefined;
  }

  readOrigin(span: Span): Span | undefined {
    const { journal } = this.env.vm;
    if (journal.read(this.own) !== undefined) return journal.readOrigin(this.own);
    const cell = (this.external ??= new ExternalLookup(this.env, 'variables', this.own.name)).find(span);
    return cell && journal.readOrigin(cell);
  }

  assign(value: Value, origin: Span, span: Span): void {
    const { env, own } = this;
    const { journal } = env.vm;
    let cell = own;
    // The old value is not read, so that the assignment can be replayed over any.
    if (this.hasExternal() && !journal.isDefined(own)) {
      const external = (this.external ??= new ExternalLookup(env, 'variables', own.name));
      if (external.find(span) !== undefined) {
        cell = assignable(assignedCell(external.holder!, own.name)!, span);
        journal.write(this.assignedFlag, TRUE, origin);
      }
    }
    journal.write(cell, value, origin);
  }

  /**
   * Whether an assignment in top-level control flow sets the module's own variable, and makes no local. As in Dart Sass,
   * it also does once the top level has assigned to this name in another module.
   */
  takesAssignments(): boolean {
    const { journal } = this.env.vm;
    if (journal.read(this.own) !== undefined) return true;
    return this.hasExternal() && journal.read(this.assignedFlag) !== undefined;
  }

  private hasExternal(): boolean {
    const { env } = this;
    const { journal } = env.vm;
    return journal.read(env.members.imported) !== undefined || journal.read(env.uses.starred) !== undefined;
  }

  /** A private variable, under a name that no stylesheet can write, so that it is replayed and stored like the rest. */
  private get assignedFlag(): Cell<Value> {
    return this.env.members.variables.cell(`-assigned ${this.own.name}`);
  }
}

/** The variables of built-in modules belong to no table. */
export function assignable(cell: Cell<Value>, span: Span): Cell<Value> {
  if (cell.table === undefined) throw new SassError(`$${cell.name} is built in, and cannot be changed.`, span);
  return cell;
}

export class GlobalCallable {
  private readonly journal: Journal;
  private readonly own: Cell<Callable>;
  private readonly external: ExternalLookup<CallableKind>;

  constructor(env: Environment, kind: CallableKind, name: string) {
    this.journal = env.vm.journal;
    this.own = env.members[kind].cell(name);
    this.external = new ExternalLookup(env, kind, name);
  }

  find(span: Span): Callable | undefined {
    return this.journal.read(this.own) ?? this.external.find(span);
  }
}

export function globalVariable(env: Environment, name: string): GlobalVariable {
  let lookup = env.variables?.get(name);
  if (lookup === undefined) (env.variables ??= new Map()).set(name, (lookup = new GlobalVariable(env, name)));
  return lookup;
}

export function moduleNamed(env: Environment, namespace: string, span: Span): Module {
  const module = env.vm.journal.read(env.uses.namespaces.cell(namespace));
  if (module !== undefined) return module;
  const known = env.vm.journal.list(env.uses.namespaces).map((cell) => cell.name);
  const near = nearestName(namespace, known);
  const builtIn = env.vm.library.moduleNames.includes(namespace) ? `sass:${namespace}` : namespace;
  const mend = near === undefined ? `Load it first, as in @use "${builtIn}".` : `Did you mean "${near}"?`;
  throw new SassError(`No module is used under the namespace "${namespace}". ${mend}`, span);
}

/** Every global name of one kind, for suggestions. */
export function globalNames(env: Environment, kind: MemberKind): string[] {
  const { journal } = env.vm;
  const names = journal.list<unknown>(env.members[kind]).map((cell) => cell.name);
  for (const chain of [journal.read(env.members.imported), journal.read(env.uses.starred)]) {
    for (const name of chain?.merged()[kind].keys() ?? []) names.push(name);
  }
  return names;
}
