// Finding the function or the mixin that a name stands for.
import type { Span } from '../../source/file.js';
import type { Callable } from '../calls/callable.js';
import type { Module } from '../modules/module.js';
import type { Cell } from '../reuse/cell.js';
import type { CallableKind, Environment, Members } from './environment.js';
import { type Frame, frameAbove } from './frame.js';
import { GlobalCallable, moduleNamed } from './globals.js';
import { nestedForwardWith } from './nested-forwards.js';
import type { Place, Scope } from './scope.js';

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
  const { env } = scope;
  const key = namespace === undefined ? name : `${namespace}.${name}`;
  let global = env[kind]?.get(key);
  if (global === undefined) {
    global =
      namespace === undefined ? new GlobalCallable(env, kind, name) : new ModuleCallable(env, kind, namespace, name);
    (env[kind] ??= new Map()).set(key, global);
  }
  const places = namespace === undefined ? scope.memberPlaces() : undefined;
  return places === undefined || places.length === 0 ? global : localLookup(scope, kind, name, places, global);
}

function localLookup(
  scope: Scope,
  kind: CallableKind,
  name: string,
  places: readonly Place[],
  global: CallableLookup,
): CallableLookup {
  const { journal } = scope.vm;
  const own = scope.env.members[kind].cell(name);
  return {
    find(span, frame) {
      let outranked: Callable | undefined;
      for (const place of places) {
        const found = journal.read((frameAbove(frame, place.hops)[place.slot] as Members)[kind].cell(name));
        if (found === undefined) continue;
        if (!yieldsToOuter(found, scope)) return found;
        outranked ??= found;
      }
      if (outranked !== undefined) return journal.read(own) ?? outranked;
      const holder = nestedForwardWith(scope, kind, name, frame);
      return holder === undefined ? global.find(span, frame) : (journal.read(own) ?? holder[kind].get(name));
    },
  };
}

/**
 * As in Dart Sass, the code of an importing block keeps a function or mixin that it had from further out, if the file
 * that declares another has `@use` or `@forward`. That file itself, and the bodies of callables, see the new one.
 */
function yieldsToOuter(callable: Callable, scope: Scope): boolean {
  if (callable.kind !== 'user' || !callable.isByImport) return false;
  if (scope.unit.kind !== 'file' || scope.inContent) return false;
  let place = scope.forwards;
  while (place !== undefined && !place.isOfFile) place = place.outer;
  return place === undefined;
}

class ModuleCallable implements CallableLookup {
  private readonly env: Environment;
  private readonly kind: CallableKind;
  private readonly name: string;
  private readonly used: Cell<Module>;
  private module: Module | null = null;
  private found: Callable | undefined = undefined;

  constructor(env: Environment, kind: CallableKind, namespace: string, name: string) {
    this.env = env;
    this.kind = kind;
    this.name = name;
    this.used = env.uses.namespaces.cell(namespace);
  }

  find(span: Span): Callable | undefined {
    if (this.env.vm.journal.read(this.used) !== this.module) {
      this.module = moduleNamed(this.env, this.used.name, span);
      this.found = this.module.exports[this.kind].get(this.name);
    }
    return this.found;
  }
}
