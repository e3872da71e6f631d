// Evaluates lines of SassScript one by one, keeping their variables and modules.
import type { LoadedSheet } from '../load/loader.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { SourceFile } from '../source/file.js';
import type { Expression } from '../ast/expressions.js';
import { parseShellLine } from '../parser/parse.js';
import type { Assignment, UseRule } from '../ast/statements.js';
import { atLevel } from '../source/active-level.js';
import { inspect } from '../values/serialize.js';
import { Output } from './css/output.js';
import { describeFailure, runAsEntry } from './entry.js';
import type { Machine } from './machine.js';
import { NO_CONFIGURATION } from './modules/configuration.js';
import { Source } from './modules/sources.js';
import { Environment } from './scope/environment.js';
import { globalVariable, moduleNamed } from './scope/globals.js';
import { Scope, Unit } from './scope/scope.js';

export type ShellResult = { readonly diagnostics: readonly Diagnostic[] } & (
  { readonly ok: true; readonly text: string | undefined } | { readonly ok: false; readonly error: Diagnostic }
);

export class Shell {
  private readonly vm: Machine;
  private readonly place: LoadedSheet;

  /** Loads are resolved as from `place`. */
  constructor(vm: Machine, place: LoadedSheet) {
    this.vm = vm;
    this.place = place;
  }

  evaluate(line: string): ShellResult {
    const { vm } = this;
    vm.reporter.reset();
    const { diagnostics } = vm.reporter;
    const level = vm.loader.levels.main;
    try {
      return { ok: true, text: atLevel(level, () => this.run(new SourceFile(undefined, line, level))), diagnostics };
    } catch (thrown) {
      const error = describeFailure(vm, thrown);
      vm.depth = 0;
      vm.loading.clear();
      vm.out = new Output(vm, vm.sources.entryState);
      vm.configuration = NO_CONFIGURATION;
      return { ok: false, error, diagnostics };
    }
  }

  private run(file: SourceFile): string | undefined {
    const { vm } = this;
    const { kind, node, warnings } = parseShellLine(file);
    const children = kind === 'expression' ? [] : [node as UseRule | Assignment];
    const moduleRules = kind === 'use' ? [node as UseRule] : [];
    const line = {
      file,
      syntax: 'scss',
      children,
      moduleRules,
      warnings,
      globalAssignments: [],
      hasLocalMembers: false,
    } as const;
    // A line is small, and cannot be parsed again as a file.
    const source = new Source({ ...this.place, sheet: { ...line, release: () => {} } });
    runAsEntry(vm, source);
    if (kind === 'use') return undefined;

    const env = new Environment(vm, source, vm.sources.entryState.members, vm.sources.entryState.uses);
    if (kind === 'expression') {
      return inspect(new Scope(env, new Unit('file', 2), undefined, true, false).compile(node as Expression)([]));
    }
    const { namespace, name } = node as Assignment;
    if (namespace === undefined) return inspect(globalVariable(env, name).read(node)!);
    return inspect(vm.journal.read(moduleNamed(env, namespace, node).exports.variables.get(name)!)!);
  }
}
