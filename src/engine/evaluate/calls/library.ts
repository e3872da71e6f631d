// What is built in: the `sass:` modules and the global functions, with those of the host program.
// Which of them exist depends on the level of the file that asks.
import type { HostFunction } from '../../options.js';
import type { Level } from '../../source/language.js';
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

/** A built-in module with the members of every level, and the part of it that each level sees. */
interface WholeModule {
  readonly functions: ReadonlyMap<string, NativeCallable>;
  readonly mixins: ReadonlyMap<string, NativeCallable>;
  readonly variables: Map<string, Cell<Value>>;
  /** By the names of the members that are left out. */
  readonly parts: Map<string, Module>;
  readonly byLevel: Map<Level, Module>;
}

function native(definition: NativeDefinition): NativeCallable {
  return { kind: 'native', name: definition.name, definition, overloads: undefined };
}

function byName(definitions: readonly NativeDefinition[] = []): Map<string, NativeCallable> {
  return new Map(definitions.map((definition) => [definition.name, native(definition)]));
}

function existsAt({ definition: { addedBy, removedBy } }: NativeCallable, level: Level): boolean {
  return (addedBy === undefined || level[addedBy]) && (removedBy === undefined || !level[removedBy]);
}

export class Library {
  private readonly definitions: Readonly<Record<string, NativeModule>>;
  private readonly modules = new Map<string, WholeModule>();
  private readonly globals: ReadonlyMap<string, NativeCallable>;
  private readonly hosted: ReadonlyMap<string, NativeCallable>;

  /** Each compile brings its own `hostFunctions`, with these signatures. */
  constructor(definitions: Readonly<Record<string, NativeModule>>, hostFunctions: readonly HostFunction[]) {
    this.definitions = definitions;
    this.globals = byName(Object.values(definitions).flatMap((module) => module.globals));
    this.hosted = byName(
      hostFunctions.map(({ signature }, at) =>
        hostDefinition(signature, (site) => site.scope.vm.options.functions![at]),
      ),
    );
  }

  get moduleNames(): string[] {
    return Object.keys(this.definitions);
  }

  globalFunction(name: string, level: Level): Callable | undefined {
    const builtIn = this.globals.get(name);
    return builtIn !== undefined && existsAt(builtIn, level) ? builtIn : this.hosted.get(name);
  }

  /** `name` is what follows `sass:`. Levels that have the same members get the same module. */
  module(name: string, level: Level): Module | undefined {
    const whole = this.wholeModule(name);
    if (whole === undefined) return undefined;
    let module = whole.byLevel.get(level);
    if (module === undefined) whole.byLevel.set(level, (module = partAt(whole, `sass:${name}`, level)));
    return module;
  }

  /** A member that only other levels have, of the built-in module at `url`, or else among the global functions. */
  absentMember(
    url: string | undefined,
    kind: 'functions' | 'mixins',
    name: string,
    level: Level,
  ): NativeDefinition | undefined {
    const globals = kind === 'functions' ? this.globals : undefined;
    const member = (url === undefined ? globals : this.wholeModule(url.replace(/^sass:/, ''))?.[kind])?.get(name);
    return member === undefined || existsAt(member, level) ? undefined : member.definition;
  }

  private wholeModule(name: string): WholeModule | undefined {
    let whole = this.modules.get(name);
    if (whole === undefined && Object.hasOwn(this.definitions, name)) {
      const { functions, mixins, variables = {} } = this.definitions[name];
      whole = {
        functions: byName(functions),
        mixins: byName(mixins),
        variables: new Map(Object.entries(variables).map(([key, value]) => [key, new Cell(key, undefined, value)])),
        parts: new Map(),
        byLevel: new Map(),
      };
      this.modules.set(name, whole);
    }
    return whole;
  }
}

function partAt({ functions, mixins, variables, parts }: WholeModule, url: string, level: Level): Module {
  const absent = [...functions.values(), ...mixins.values()].filter((member) => !existsAt(member, level));
  const key = absent.map(({ name }) => name).join();
  let module = parts.get(key);
  if (module === undefined) {
    const present = (members: ReadonlyMap<string, NativeCallable>): Map<string, Callable> =>
      new Map([...members].filter(([, member]) => !absent.includes(member)));
    module = builtInModule(url, {
      variables,
      functions: present(functions),
      mixins: present(mixins),
      shadowed: undefined,
    });
    parts.set(key, module);
  }
  return module;
}
