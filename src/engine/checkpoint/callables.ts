// Functions and mixins. One that is written in Sass is stored as a place in a file, and parsed at its first call.
import { StatementKind } from '../ast/statements.js';
import { cssFunction } from '../builtins/meta/reflection.js';
import type { Callable, UserCallable } from '../evaluate/calls/callable.js';
import { topLevelDeclarationOf } from '../evaluate/calls/declare.js';
import { compileRoutine, type Routine } from '../evaluate/calls/routine.js';
import { Environment } from '../evaluate/scope/environment.js';
import { Scope, Unit } from '../evaluate/scope/scope.js';
import { parseStatementAt } from '../parser/parse.js';
import { type StateEncoder, usesAt } from './addresses.js';
import { readBuiltInModule, readLevel } from './built-ins.js';
import { type Decoder, once } from './codec.js';
import { bit, type Cursor, type Data, required, Unusable } from './items.js';

const enum Tag {
  User,
  Css,
  Global,
  InModule,
}

export function writeCallable(encoder: StateEncoder, callable: Callable): number {
  return encoder.object(callable, fieldsOf);
}

function fieldsOf(encoder: StateEncoder, callable: Callable): Data[] {
  const { name } = callable;
  switch (callable.kind) {
    case 'css':
      return [Tag.Css, name];
    case 'native': {
      const { library, loader } = encoder.vm;
      const level = loader.levels.all.find((each) => library.globalFunction(name, each) === callable);
      if (level !== undefined) return [Tag.Global, name, level.fileLanguage];
      const module = required(encoder.builtInModuleOf(callable));
      const isMixin = readBuiltInModule(encoder.vm, module).exports.mixins.get(name) === callable;
      return [Tag.InModule, name, module, bit(isMixin)];
    }
    case 'user': {
      // One that was declared in a block would need that block's variables.
      const { scope, node } = required(topLevelDeclarationOf(callable));
      const { state, uses } = required(encoder.addressOf(scope.env.uses));
      return [Tag.User, name, encoder.files.sourceIdOf(scope.env.source), node.start, state, uses];
    }
  }
}

export function readCallable(decoder: Decoder, id: number): Callable {
  return decoder.object(id, callableOf);
}

function callableOf(decoder: Decoder, fields: Cursor): Callable {
  const { vm } = decoder;
  const tag = fields.count();
  const name = fields.text();
  switch (tag) {
    case Tag.Css:
      return cssFunction(name);
    case Tag.Global:
      return required(vm.library.globalFunction(name, readLevel(vm, fields.text())));
    case Tag.InModule:
      return required(readBuiltInModule(vm, fields.text()).exports[fields.flag() ? 'mixins' : 'functions'].get(name));
    default:
      return new StoredCallable(name, () => routineOf(decoder, fields));
  }
}

class StoredCallable implements UserCallable {
  readonly kind = 'user';
  readonly name: string;
  readonly closure = undefined;
  private readonly compiled: () => Routine;

  constructor(name: string, compile: () => Routine) {
    this.name = name;
    this.compiled = once(compile);
  }

  get routine(): Routine {
    return this.compiled();
  }
}

function routineOf(decoder: Decoder, fields: Cursor): Routine {
  const { vm, files } = decoder;
  const source = files.sourceOf(fields.count());
  const node = parseStatementAt(source.sheet.file, source.sheet.syntax, fields.count());
  if (node.kind !== StatementKind.Function && node.kind !== StatementKind.Mixin) throw new Unusable();
  const address = { state: fields.count(), uses: fields.count() };
  const state = decoder.stateOf(address.state);
  const env = new Environment(vm, source, state.members, usesAt(files, state, address));
  return compileRoutine(new Scope(env, new Unit('file', 2), undefined, true, false), node);
}
