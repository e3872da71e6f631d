// A stylesheet compiled for one module. Its header, up to the last `@use` or `@forward`, finds or replays the modules above
// it one by one. Its body can then be replayed whatever order they came in.
import { ExpressionKind } from '../../ast/expressions.js';
import { type Assignment, type Block, type Statement, StatementKind } from '../../ast/statements.js';
import type { CheckpointHooks } from '../checkpoint-hooks.js';
import type { Machine } from '../machine.js';
import { StatementMemo } from '../reuse/statement-memo.js';
import { Environment, type Members, type Uses } from '../scope/environment.js';
import { FIRST_SLOT, type Frame, PARENT_SLOT, type Step } from '../scope/frame.js';
import { Scope, Unit } from '../scope/scope.js';
import { compileSequence, importsSass, sequence } from '../statements/block.js';
import type { Module } from './module.js';
import type { Source } from './sources.js';

export class Program {
  readonly env: Environment;
  readonly role: Role;
  /** A module's body, or all of an imported file. */
  readonly memo: StatementMemo<Module | undefined>;
  private whole: StatementMemo<Module> | undefined = undefined;
  /** The block that imports the file, if that is not the top level. */
  private readonly site: Scope | undefined;
  private readonly headerLength: number;
  private readonly imports: boolean;
  private header: Part | undefined = undefined;
  private body: Part | undefined = undefined;
  private defaultNames: readonly string[] | undefined = undefined;
  private runs = 0;
  /** The checkpoint hooks ran the body along with the header. */
  private hasRunBody = false;

  constructor(env: Environment, role: Role, site: Scope | undefined) {
    const { children, moduleRules } = env.source.sheet;
    this.env = env;
    this.role = role;
    this.memo = env.source.own(new StatementMemo());
    this.site = site;
    this.headerLength = moduleRules.length === 0 ? 0 : children.findLastIndex(loadsModule) + 1;
    this.imports = children.some(importsSass);
  }

  /** The variables that the file takes from a configuration. Undefined if an imported file may take more. */
  get defaults(): readonly string[] | undefined {
    if (this.imports) return undefined;
    // Asking a sheet for its children parses it again if it has let them go.
    const { sheet } = this.env.source;
    return (this.defaultNames ??= sheet.children
      .filter(isDefault)
      .concat(sheet.globalAssignments)
      .map((node) => node.name));
  }

  /** A module with its header, and so with all the modules that it loads. */
  get memoWithHeader(): StatementMemo<Module> {
    return (this.whole ??= this.env.source.own(new StatementMemo()));
  }

  /** Reports what the parser noted, and runs the header. `parent` is the frame of the importing block. */
  runHeader(parent: Frame | undefined): void {
    const { vm, source } = this.env;
    const { warnings } = source.sheet;
    for (let at = 0; at < warnings.length; at++) {
      vm.reporter.warn(source, warnings[at].deprecation, warnings[at].message, warnings[at].span);
    }
    this.runs++;
    this.hasRunBody = this.site === undefined && vm.checkpoints?.follows(source) === true;
    if (this.hasRunBody) return this.runThrough(vm.checkpoints!);
    if (this.headerLength === 0) return;
    const header = this.header ?? this.compile(source.sheet.children.slice(0, this.headerLength));
    if (this.keepsCode || vm.expectsMoreCompiles) this.header = header;
    runPart(header, parent);
  }

  runBody(parent: Frame | undefined): void {
    if (this.hasRunBody) return;
    if (!this.keepsCode && this.site === undefined && this.body === undefined) return this.runOnce();
    const body = this.body ?? this.compileBody();
    if (this.keepsCode) this.body = body;
    runPart(body, parent);
  }

  run(parent: Frame | undefined): undefined {
    this.runHeader(parent);
    this.runBody(parent);
    return undefined;
  }

  /**
   * Compiled closures take as much memory as the syntax tree, so they are kept only if the file is likely to run again.
   * Other entries mostly replay a module, but an imported file reads their variables.
   */
  private get keepsCode(): boolean {
    const { expectsEdits, expectsMoreCompiles } = this.env.vm;
    return expectsEdits || (expectsMoreCompiles && this.role === 'import') || this.runs > 1;
  }

  /** Compiles, runs and drops one statement at a time, so that the collector can free its tree early and cheaply. */
  private runOnce(): void {
    const waiting = this.statementsOfBody().reverse();
    // One of many entries may also be loaded by another, as by a library's index.
    if (this.role !== 'entry' || !this.env.vm.expectsMoreCompiles) this.env.source.sheet.release();
    const scope = this.newScope();
    while (waiting.length > 0) runStatement(scope, waiting.pop()!);
  }

  private runThrough(hooks: CheckpointHooks): void {
    const { source } = this.env;
    const scope = this.newScope();
    hooks.runTopLevel(source, (statement) => runStatement(scope, statement));
    for (const assignment of source.sheet.globalAssignments) runStatement(scope, declareAsNull(assignment));
  }

  private statementsOfBody(): Statement[] {
    const { children, globalAssignments } = this.env.source.sheet;
    // A module has every variable that it may assign with `!global`, whether or not that code runs.
    return children.slice(this.headerLength).concat(globalAssignments.map(declareAsNull));
  }

  private compileBody(): Part {
    const { vm } = this.env;
    const statements = this.statementsOfBody();
    if (!vm.expectsMoreCompiles || this.site !== undefined) return this.compile(statements);
    // Where a later file may change, each statement before it is worth replaying on its own.
    const mayChange = (vm.expectsEdits && (this.role === 'entry' || this.imports)) || vm.reuse === 'eager';
    const scope = this.newScope();
    return { step: compileMemoized(scope, statements, mayChange), unit: scope.unit };
  }

  private compile(children: Block): Part {
    const scope = this.newScope();
    return { step: compileSequence(scope, children), unit: scope.unit };
  }

  private newScope(): Scope {
    const { site } = this;
    // A file that uses modules assigns to existing globals wherever it is imported.
    const scope = new Scope(this.env, new Unit('file', 2), site, site === undefined || this.headerLength > 0, false);
    scope.members = site?.members;
    if (site !== undefined && this.headerLength > 0) {
      scope.forwards = { unit: scope.unit, slot: scope.unit.allocate(), outer: site.forwards, isOfFile: true };
    }
    return scope;
  }
}

interface Part {
  readonly step: Step;
  readonly unit: Unit;
}

function runStatement(scope: Scope, statement: Statement): void {
  // The top level has no locals, so no statement needs the slots of another.
  scope.unit.size = FIRST_SLOT;
  const step = scope.vm.dispatch.statement(scope, statement);
  step(new Array(scope.unit.size));
}

function runPart({ step, unit }: Part, parent: Frame | undefined): void {
  const frame: Frame = new Array(unit.size);
  frame[PARENT_SLOT] = parent;
  step(frame);
}

export type Role = 'entry' | 'module' | 'import';

export function programFor(vm: Machine, source: Source, role: Role, members: Members, uses: Uses): Program {
  const { programs } = source;
  for (let at = 0; at < programs.length; at++) {
    const { env } = programs[at];
    if (programs[at].role === role && env.members === members && env.uses === uses) return programs[at];
  }
  const program = new Program(new Environment(vm, source, members, uses, role === 'import'), role, undefined);
  programs.push(program);
  return program;
}

function loadsModule({ kind }: Statement): boolean {
  return kind === StatementKind.Use || kind === StatementKind.Forward;
}

function isDefault(node: Statement): node is Assignment {
  return node.kind === StatementKind.Assignment && node.isDefault && node.namespace === undefined;
}

function declareAsNull({ file, start, end, name }: Assignment): Assignment {
  const value = { kind: ExpressionKind.Null, file, start, end } as const;
  return {
    kind: StatementKind.Assignment,
    file,
    start,
    end,
    namespace: undefined,
    name,
    value,
    isDefault: true,
    isGlobal: false,
  };
}

/**
 * Gives each statement that may be costly a memo. Unless `isAlways`, those are used only once the file could not be
 * replayed whole. An edit or another theme has then reached it, and the next is likely to reach the same few statements.
 */
function compileMemoized(scope: Scope, children: Block, isAlways: boolean): Step {
  const { vm, env } = scope;
  return sequence(
    children.map((child) => {
      const step = vm.dispatch.statement(scope, child);
      switch (child.kind) {
        case StatementKind.Assignment:
        case StatementKind.Function:
        case StatementKind.Mixin:
        case StatementKind.Comment:
        case StatementKind.Import:
          return step;
        default: {
          let hasRun = false;
          let memo: StatementMemo<undefined> | undefined;
          return (frame) => {
            const isFirstRun = !hasRun;
            hasRun = true;
            if (isFirstRun && !isAlways && !vm.repeatsEntry) return step(frame);
            return (memo ??= env.source.own(new StatementMemo<undefined>())).run(vm, undefined, () => void step(frame));
          };
        }
      }
    }),
  );
}
