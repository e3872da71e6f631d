// Finding the function or the mixin that a name stands for.
import type { Span } from '../../source/file.js';
import type { Callable } from '../calls/callable.js';
import type { Module } from '../modules/module.js';
import type { Cell } from '../reuse/cell.js';
import type { CallableKind, Members } from './environment.js';
import { type Frame, frameAbove } from './frame.js';
import { globalCallable, moduleNamed } from './globals.js';
import type { Scope } from './scope.js';

export interface CallableLookup {
  /** Built-in global functions are not included. */
  find(span: Span, frame: Frame): Callable | undefined;
}

export function callableLookup(
  scope: Scope,
  kind: CallableKind,
  namespace: string | undefined,
  name: string,
): CallableLookup {
  if (namespace !== undefined) return new ModuleCallable(scope, kind, namespace, name);
  const global = globalCallable(scope.env, kind, name);
  const places = scope.memberPlaces();
  if (places.length === 0) return global;
  const { journal } = scope.vm;
  return {
    find(span, frame) {
      for (const place of places) {
        const found = journal.read((frameAbove(frame, place.hops)[place.slot] as Members)[kind].cell(name));
        if (found !== undefined) return found;
      }
      return global.find(span);
    },
  };
}

class ModuleCallable implements CallableLookup {
  private readonly scope: Scope;
  private readonly kind: CallableKind;
  private readonly name: string;
  private readonly used: Cell<Module>;
  private module: Module | null = null;
  private found: Callable | undefined = undefined;

  constructor(scope: Scope, kind: CallableKind, namespace: string, name: string) {
    this.scope = scope;
    this.kind = kind;
    this.name = name;
    this.used = scope.env.uses.namespaces.cell(namespace);
  }

  find(span: Span): Callable | undefined {
    if (this.scope.vm.journal.read(this.used) !== this.module) {
      this.module = moduleNamed(this.scope.env, this.used.name, span);
      this.found = this.module.exports[this.kind].get(this.name);
    }
    return this.found;
  }
}
