// The program's side of the custom functions of one compile. `engine-functions.ts` is the other.
import type { NamedCallable } from '../../engine/values.js';
import { ProgramFunction } from '../values/callables.js';
import { wrap } from '../values/collections.js';
import { startCollecting, stopCollecting, type DeprecatedUse } from '../values/deprecated-use.js';
import { innerOf } from '../values/value.js';
import type { Invocation } from './callbacks.js';
import type { CallQuestion } from './questions.js';
import { Packer, type CallableTable, type PackedCallable } from './packing.js';

export class ProgramFunctions implements CallableTable {
  private readonly functions: ProgramFunction[] = [];
  /** For the stylesheet's functions and mixins, by id. */
  private readonly standIns: NamedCallable[] = [];
  private readonly packed = new Map<NamedCallable, PackedCallable>();

  add(added: ProgramFunction): PackedCallable {
    const packed = { home: 'program', id: this.functions.push(added) - 1, signature: added.signature } as const;
    this.packed.set(added, packed);
    return packed;
  }

  prepare({ id, args }: CallQuestion): Invocation {
    const { name, callback } = this.functions[id];
    const incoming = new Packer(this);
    const deprecatedUses: DeprecatedUse[] = [];
    return {
      name,
      start: () => {
        startCollecting(deprecatedUses);
        return callback(args.map((argument) => wrap(incoming.unpack(argument))));
      },
      answer: (result) => ({
        value: new Packer(this).pack(innerOf(result, `The return value of the custom function "${name}"`)),
        keywordsRead: incoming.argumentLists.map((list) => list.keywordsRead),
        deprecatedUses,
      }),
      end: () => stopCollecting(deprecatedUses),
    };
  }

  pack(callable: NamedCallable): PackedCallable {
    const known = this.packed.get(callable);
    if (known !== undefined) return known;
    if (callable instanceof ProgramFunction) return this.add(callable);
    throw new Error(`"${callable.name}" comes from another compile. A function or mixin works only in its own.`);
  }

  unpack(packed: PackedCallable): NamedCallable {
    if (packed.home === 'program') return this.functions[packed.id];
    const standIn = (this.standIns[packed.id] ??= { name: packed.name });
    this.packed.set(standIn, packed);
    return standIn;
  }
}
