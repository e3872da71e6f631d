// A stylesheet compiled for one module. Its header, up to the last `@use` or `@forward`, always runs, so that the
// modules above it are found or replayed one by one. Its body can then be replayed whatever order they came in.
import { ExpressionKind } from '../../syntax/expressions.js';
import { type Assignment, type Block, type Statement, StatementKind } from '../../syntax/statements.js';
import type { Machine } from '../machine.js';
import { Passage } from '../reuse/passage.js';
import { Environment, type Members, Uses } from '../scope/environment.js';
import { type Frame, PARENT_SLOT, type Step } from '../scope/frame.js';
import { Scope, Unit } from '../scope/scope.js';
import { compileSequence, sequence } from '../statements/block.js';
import type { Module } from './module.js';
import type { Source } from './sources.js';

export class Program {
  readonly env: Environment;
  readonly role: Role;
  readonly header: Step;
  readonly body: Step;
  /** The variables that the body takes from a configuration. Undefined if an imported file may take more. */
  readonly defaults: readonly string[] | undefined;
  readonly passage: Passage<Module | undefined>;
  private readonly unit = new Unit('file', 2);

  /** `site` is the block that imports the file, if that is not the top level. */
  constructor(env: Environment, role: Role, site: Scope | undefined) {
    const { source, vm } = env;
    const { children, globalAssignments } = source.sheet;
    const headerLength = children.findLastIndex(loadsModule) + 1;
    // A file that uses modules assigns to existing globals wherever it is imported.
    const scope = new Scope(env, this.unit, site, site === undefined || headerLength > 0, false);
    scope.members = site?.members;
    // A module has every variable that it may assign with `!global`, whether or not that code runs.
    const body = children.slice(headerLength).concat(globalAssignments.map(declareAsNull));
    const imports = body.some(importsSass);

    this.env = env;
    this.role = role;
    this.header = compileSequence(scope, children.slice(0, headerLength));
    // Where a later file may change, each statement before it is worth replaying on its own.
    const isPiecemeal =
      site === undefined && vm.reuse !== 'calls' && (role === 'entry' || imports || vm.reuse === 'eager');
    this.body = isPiecemeal ? compilePiecemeal(scope, body) : compileSequence(scope, body);
    this.defaults = imports
      ? undefined
      : children
          .concat(body.slice(children.length - headerLength))
          .filter(isDefault)
          .map((node) => node.name);
    this.passage = source.own(new Passage());
  }

  /** Reports what the parser noted, runs the header, and gives the frame for the body. */
  start(parent: Frame | undefined): Frame {
    const { vm, source } = this.env;
    const { warnings } = source.sheet;
    for (let at = 0; at < warnings.length; at++) {
      vm.reporter.warn(source, warnings[at].deprecation, warnings[at].message, warnings[at].span);
    }
    const frame: Frame = new Array(this.unit.size);
    frame[PARENT_SLOT] = parent;
    this.header(frame);
    return frame;
  }
}

export type Role = 'entry' | 'module' | 'import';

/** Without `uses`, the file has namespaces of its own. */
export function programFor(vm: Machine, source: Source, role: Role, members: Members, uses: Uses | undefined): Program {
  const { programs } = source;
  for (let at = 0; at < programs.length; at++) {
    const { env } = programs[at];
    if (programs[at].role === role && env.members === members && (uses === undefined || env.uses === uses))
      return programs[at];
  }
  const program = new Program(new Environment(vm, source, members, uses ?? new Uses()), role, undefined);
  programs.push(program);
  return program;
}

export function loadsModule({ kind }: Statement): boolean {
  return kind === StatementKind.Use || kind === StatementKind.Forward;
}

function importsSass(node: Statement): boolean {
  return node.kind === StatementKind.Import && node.imports.some((item) => item.kind === 'sass');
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

function compilePiecemeal(scope: Scope, children: Block): Step {
  const { vm, env } = scope;
  return sequence(
    children.map((child) => {
      const step = vm.dispatch.statement(scope, child)!;
      switch (child.kind) {
        case StatementKind.Assignment:
        case StatementKind.Function:
        case StatementKind.Mixin:
        case StatementKind.Comment:
        case StatementKind.Import:
          return step;
        default: {
          const passage = env.source.own(new Passage<undefined>());
          return (frame) => passage.run(vm, undefined, () => void step(frame));
        }
      }
    }),
  );
}
