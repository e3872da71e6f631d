// Walks a target in the order in which it runs, and binds each global name to its declaration. It takes every branch,
// and enters a function or mixin wherever it is called, as a name in a body means what it means at that time.
import { type ForwardRule, type Statement, StatementKind, type UseRule } from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import { entryIn, keyOf, kindOf, nameOf } from './members.js';
import { outlineOf } from './outline.js';
import { type Analysis, isWithin, lineOf, type Member, type Visit, type Walk } from './record.js';
import { aliasesOf, exportOf, expose, isNull, type Scope } from './scope.js';
import type { Declare, Import, Reference, Step } from './steps.js';
import type { Urls } from './urls.js';

export interface Hints {
  /** Top-level assignments that change another file's variable, where others would declare a new one. */
  readonly writes: ReadonlySet<Statement>;
  /** The strings that a computed name could be. */
  readonly strings: ReadonlySet<string>;
}

export class Walker {
  readonly walk: Walk;
  private clock = 0;
  private readonly scopes = new Map<Visit, Scope>();
  private readonly modules = new Map<ProjectFile, Visit>();
  private readonly namespaces = new Map<ProjectFile, Map<string, Visit>>();
  private readonly seen = new Set<ProjectFile>();
  private readonly called = new Set<readonly Step[]>();
  private readonly calling = new Set<Member['body']>();
  /** Whether each body gave CSS. It holds while no name changes its meaning and one file runs. */
  private results = new Map<Member['body'], boolean>();
  /** The file whose top level is running. Undefined once the target has ended. */
  private running: Visit | undefined;
  private isInLibraryOnly = false;

  constructor(
    private readonly analysis: Analysis,
    private readonly hints: Hints,
    urls: Urls,
  ) {
    this.walk = { urls, visits: [], members: [], selectors: new Map(), extensions: new Map() };
    if (urls.entry) this.visit(urls.entry, undefined);
    // What nothing called is read with the names as they are in the end.
    const uncalled = this.walk.members.filter(({ body }) => body && !this.called.has(body.steps));
    for (const { body } of uncalled) if (body?.visit.file.isOwn) this.call(body);
    // So is a library, as a piece of it that needs another is of no use as a module, even if nothing shows that today.
    this.isInLibraryOnly = true;
    for (const member of uncalled) {
      const { key, visit, body } = member;
      if (!visit.file.isOwn && this.scopeOf(visit).members.get(key) === member) this.call(body);
    }
  }

  private visit(file: ProjectFile, via: Visit['via']): Visit {
    const { walk, running } = this;
    const visit: Visit = { walk, file, via, isRepeat: this.seen.has(file), start: ++this.clock, end: 0, hasCss: false };
    const scope = via ? this.scopeOf(via.parent) : { members: new Map(), forwarded: new Map(), declared: new Map() };
    this.scopes.set(visit, scope);
    this.seen.add(file);
    if (!via) this.modules.set(file, visit);
    walk.visits.push(visit);
    this.run(visit);
    for (const { node, steps } of outlineOf(file).statements) {
      const { members } = scope;
      if (this.steps(steps, visit)) {
        this.analysis.givesCss.add(node);
        visit.hasCss = true;
      }
      // What an import in a block declared ends with the block.
      if (scope.members !== members) this.results = new Map();
      scope.members = members;
    }
    visit.end = ++this.clock;
    this.run(running);
    return visit;
  }

  private run(visit: Visit | undefined): void {
    this.running = visit;
    this.results = new Map();
  }

  private scopeOf(visit: Visit): Scope {
    return this.scopes.get(visit) as Scope;
  }

  /** Gives whether they make CSS. */
  private steps(steps: readonly Step[], visit: Visit): boolean {
    const { running, walk } = this;
    let givesCss = false;
    for (const step of steps) {
      if (step.step === 'reference') givesCss = this.reference(step, visit) || givesCss;
      else if (step.step === 'css') givesCss = true;
      else if (step.step === 'declare') this.declare(step, visit);
      else if (step.step === 'define')
        this.add({ key: step.key, node: step.node, visit, body: { steps: step.body, visit } });
      else if (step.step === 'import') this.importFiles(step, visit);
      else if (step.step === 'module') this.moduleRule(step.node, visit);
      else if (running === undefined) continue;
      else if (step.step === 'css-import') for (const each of lineOf(running)) each.hasCssImport = true;
      else if (step.step === 'load-css') givesCss = (this.module(visit, step.url)?.hasCss ?? true) || givesCss;
      else if (step.step === 'extend') entryIn(walk.extensions, step, () => new Set()).add(running);
      else if (step.step === 'selectors')
        for (const name of step.names) entryIn(walk.selectors, name, () => new Set()).add(running);
    }
    return givesCss;
  }

  private add(fields: Omit<Member, 'changedAt'>): Member {
    const member = { ...fields, changedAt: ++this.clock };
    const { members, declared } = this.scopeOf(member.visit);
    members.set(member.key, member);
    const ofFile = entryIn(declared, member.visit.file, () => new Map());
    if (!ofFile.has(member.key)) ofFile.set(member.key, member);
    if (member.override) member.override.overrides = member;
    this.walk.members.push(member);
    if (this.results.size > 0) this.results = new Map();
    return member;
  }

  private declare({ key, node, asWrite, asDefault }: Declare, visit: Visit): void {
    const scope = this.scopeOf(visit);
    const present = scope.members.get(key);
    const first = scope.declared.get(visit.file)?.get(key);
    if (present === undefined) {
      this.add({ key, visit, node, isConfigurable: node.isDefault });
    } else if (node.isDefault && first !== undefined) {
      if (first.visit !== visit) this.bind(asDefault, visit, first);
    } else if (node.isDefault && visit.file.isOwn && isWithin(present.visit, visit) && !present.isBorrowed) {
      // No `with` can carry a value up from a file that this one imports, so the variable remains that file's.
      this.bind(asWrite, visit, present);
      if (isNull(present)) this.change(present);
    } else if (node.isDefault) {
      this.add({ key, visit, node, isConfigurable: true, override: isNull(present) ? undefined : present });
    } else if (present.visit === visit || present.isBorrowed || this.hints.writes.has(node)) {
      this.reference(asWrite, visit);
    } else {
      this.add({ key, visit, node, replaced: present });
    }
  }

  private reference(reference: Reference, visit: Visit): boolean {
    const { key, namespace } = reference;
    const { members, declared } = this.scopeOf(visit);
    if (reference.role === 'lookup') {
      const { pattern } = reference;
      for (const [other, member] of members) {
        if (other[0] !== key[0] || !(pattern?.test(nameOf(other)) ?? this.hints.strings.has(nameOf(other)))) continue;
        this.bind(reference, visit, member);
        this.call(member.body);
      }
      return false;
    }
    let member: Member | undefined;
    if (namespace !== undefined) {
      const module = this.namespaces.get(visit.file)?.get(namespace);
      member = module && exportOf(this.scopeOf(module), key);
      expose(member);
    } else {
      member = (this.running ? undefined : declared.get(visit.file)?.get(key)) ?? members.get(key);
      if (!member && reference.role === 'write' && reference.node.isGlobal)
        member = this.add({ key, visit, node: undefined });
      this.bind(reference, visit, member);
    }
    if (member && reference.role === 'write') this.change(member);
    const calls =
      reference.role === 'call' || (reference.role === 'reflection' && !reference.node.name.endsWith('exists'));
    if (!calls) return false;
    return member ? this.call(member.body) : reference.role === 'call' && kindOf(key) === 'mixin';
  }

  private change(member: Member): void {
    Object.assign(member, { isReassigned: true, changedAt: ++this.clock });
    for (const visit of this.running ? lineOf(this.running) : [])
      visit.changesOthers ||= !isWithin(member.visit, visit);
  }

  private bind(reference: Reference, visit: Visit, member: Member | undefined): void {
    if (this.isInLibraryOnly && (member?.visit.file.isOwn || visit.file.isOwn)) return;
    const bindings = entryIn(this.analysis.bindings, reference, () => []);
    if (!bindings.some((each) => each.member === member && each.visit === visit)) bindings.push({ visit, member });
    expose(member?.original);
  }

  private call(body: Member['body']): boolean {
    if (body === undefined || this.calling.has(body)) return false;
    const { results } = this;
    if (!results.has(body)) {
      this.called.add(body.steps);
      this.calling.add(body);
      results.set(body, this.steps(body.steps, body.visit));
      this.calling.delete(body);
    }
    return results.get(body) as boolean;
  }

  private importFiles(step: Import, parent: Visit): void {
    const visits = entryIn(this.analysis.imports, step, () => []);
    if (step.locals) {
      const scope = this.scopeOf(parent);
      scope.members = new Map(scope.members);
      for (const key of step.locals) this.add({ key, visit: parent, node: undefined, isBorrowed: true });
    }
    const files = this.walk.urls.imported(parent.file, step.node.url);
    // A stylesheet that is no file may hold anything.
    if (files.length === 0) parent.hasCss = true;
    for (const file of files) {
      const visit = this.visit(file, { parent, step });
      visits.push(visit);
      parent.hasCss ||= visit.hasCss;
    }
  }

  private module(from: Visit, url: string): Visit | undefined {
    const file = this.walk.urls.used(from.file, url);
    return file && (this.modules.get(file) ?? this.visit(file, undefined));
  }

  private moduleRule(rule: UseRule | ForwardRule, visit: Visit): void {
    const module = this.module(visit, rule.url);
    visit.hasCss ||= module?.hasCss ?? true;
    if (module === undefined) return;
    for (const { name } of rule.configuration) expose(exportOf(this.scopeOf(module), keyOf('variable', name)));
    if (rule.kind === StatementKind.Use && rule.namespace !== undefined) {
      entryIn(this.namespaces, visit.file, () => new Map()).set(rule.namespace, module);
      return;
    }
    const [from, to] = [this.scopeOf(module), this.scopeOf(visit)];
    for (const alias of aliasesOf(from, rule, visit)) {
      const { key, original, isConfigurable } = alias;
      if (rule.kind === StatementKind.Use) {
        if (!to.members.has(key)) this.add({ ...alias, isBorrowed: true });
      } else if (visit.via === undefined) {
        to.forwarded.set(key, { ...alias, changedAt: this.clock });
      } else {
        const override = isConfigurable ? to.members.get(key) : undefined;
        if (override?.original !== original) expose(this.add({ ...alias, override }).override && original);
      }
    }
  }
}
