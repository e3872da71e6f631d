// `@function` and `@mixin`. A body is compiled when it is first called, and most in a library never are.
import { type FunctionRule, type MixinRule, StatementKind } from '../../ast/statements.js';
import { Cell } from '../reuse/cell.js';
import type { Members } from '../scope/environment.js';
import { type Frame, frameAbove, type Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import type { UserCallable } from './callable.js';
import { compileRoutine, type Routine } from './routine.js';

/** The name of the cell in `Declaration.taken`. */
export const TAKEN_CALLABLE = 'taken callable';

class Declaration {
  readonly scope: Scope;
  readonly node: FunctionRule | MixinRule;
  routine: Routine | undefined = undefined;
  /** In a file that can be imported again: the latest of its callables that the program has taken as a value. */
  taken: Cell<Declared> | undefined = undefined;

  constructor(scope: Scope, node: FunctionRule | MixinRule) {
    this.scope = scope;
    this.node = node;
  }
}

class Declared implements UserCallable {
  readonly kind = 'user';
  readonly name: string;
  readonly closure: Frame | undefined;
  readonly declaration: Declaration;
  /** What the rule declares at its next run, once this one has been taken as a value. */
  successor: Declared | undefined = undefined;

  constructor(declaration: Declaration, closure: Frame | undefined) {
    this.name = declaration.node.name;
    this.closure = closure;
    this.declaration = declaration;
  }

  get routine(): Routine {
    const { declaration } = this;
    return (declaration.routine ??= compileRoutine(declaration.scope, declaration.node));
  }
}

/** Where a function or a mixin was declared, if that was at the top level of a file that this compile ran. */
export function topLevelDeclarationOf(callable: UserCallable): Pick<Declaration, 'scope' | 'node'> | undefined {
  return callable instanceof Declared && callable.closure === undefined ? callable.declaration : undefined;
}

/** Call it when a function or a mixin becomes a value, which can be compared with that of a later import. */
export function noteTakenAsValue(callable: UserCallable): void {
  if (!(callable instanceof Declared)) return;
  const { taken, scope } = callable.declaration;
  const { journal } = scope.vm;
  if (taken !== undefined && journal.read(taken) !== callable) journal.write(taken, callable, undefined);
}

class DeclaredByImport extends Declared {
  readonly isByImport = true;
}

export function compileCallableRule(scope: Scope, node: FunctionRule | MixinRule): Step {
  const { journal } = scope.vm;
  const kind = node.kind === StatementKind.Function ? 'functions' : 'mixins';
  const declaration = new Declaration(scope, node);
  if (scope.isRoot) {
    // One callable serves every compile, so that calls which were recorded with it stay valid.
    const first = new Declared(declaration, undefined);
    const cell = scope.env.members[kind].cell(node.name);
    if (scope.env.isImported) declaration.taken = new Cell(TAKEN_CALLABLE, undefined);
    return () => {
      // Each import declares a new callable, but only a value can tell it from the last.
      const taken = declaration.taken && journal.read(declaration.taken);
      const callable = taken === undefined ? first : (taken.successor ??= new Declared(declaration, undefined));
      journal.write(cell, callable, undefined);
      return undefined;
    };
  }
  const { unit, slot } = scope.members!;
  const hops = scope.hopsTo(unit);
  const isInImport = scope.forwards?.isOfFile === true;
  return (frame) => {
    const cell = (frameAbove(frame, hops)[slot] as Members)[kind].cell(node.name);
    const isByImport =
      isInImport && (journal.read(cell) === undefined || journal.read(cell) instanceof DeclaredByImport);
    journal.write(cell, new (isByImport ? DeclaredByImport : Declared)(declaration, frame), undefined);
    return undefined;
  };
}
