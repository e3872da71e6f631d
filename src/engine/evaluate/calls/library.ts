// What is built in: the `sass:` modules and the global functions, with those of the host program.
import type { HostFunction } from '../../options.js';
import type { Value } from '../../values/value.js';
import { builtInModule, type Module } from '../modules/module.js';
import { Cell } from '../reuse/cell.js';
import type { Callable, NativeCallable, NativeDefinition } from './callable.js';
import { hostDefinition } from './host-callable.js';

/** A `BuiltInModule`, widened for `sass:meta`. */
export interface NativeModule {
  readonly functions: readonly NativeDefinition[];
  readonly mixins?: readonly NativeDefinition[];
  readonly variables?: Readonly<Record<string, Value>>;
  readonly globals: readonly NativeDefinition[];
}

function native(definition: NativeDefinition): NativeCallable {
  return { kind: 'native', name: definition.name, definition, overloads: undefined };
}

function byName(definitions: readonly NativeDefinition[] = []): Map<string, Callable> {
  return new Map(definitions.map((definition) => [definition.name, native(definition)]));
}

export class Library {
  private readonly definitions: Readonly<Record<string, NativeModule>>;
  private readonly modules = new Map<string, Module>();
  private readonly globals: Map<string, Callable>;

  /** Each compile brings its own `hostFunctions`, with these signatures. */
  constructor(definitions: Readonly<Record<string, NativeModule>>, hostFunctions: readonly HostFunction[]) {
    this.definitions = definitions;
    const hosted = hostFunctions.map((hostFunction, at) =>
      hostDefinition(hostFunction.signature, (site) => site.scope.vm.options.functions![at]),
    );
    this.globals = byName(hosted.concat(Object.values(definitions).flatMap((module) => module.globals)));
  }

  get moduleNames(): string[] {
    return Object.keys(this.definitions);
  }

  globalFunction(name: string): Callable | undefined {
    return this.globals.get(name);
  }

  /** `name` is what follows `sass:`. */
  module(name: string): Module | undefined {
    let module = this.modules.get(name);
    if (module === undefined && Object.hasOwn(this.definitions, name)) {
      const { functions, mixins, variables = {} } = this.definitions[name];
      const cells = new Map(Object.entries(variables).map(([key, value]) => [key, new Cell(key, undefined, value)]));
      module = builtInModule({
        variables: cells,
        functions: byName(functions),
        mixins: byName(mixins),
        shadowed: undefined,
      });
      this.modules.set(name, module);
    }
    return module;
  }
}
