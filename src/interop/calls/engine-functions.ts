// The engine's side of the custom functions of one compile. `program-functions.ts` is the other.
import {
  calculate,
  type CalcValue,
  type CallContext,
  hostCallable,
  type NamedCallable,
  operate,
  type Value,
  ValueKind,
} from '../../engine/values.js';
import type { HostFunction } from '../../engine/index.js';
import { ScriptError } from '../../engine/diagnostics.js';
import { answerTo, type Asker } from './questions.js';
import { Packer, type CallableTable, type PackedCallable } from './packing.js';

export class EngineFunctions implements CallableTable {
  private readonly asker: Asker;
  private readonly byId = { stylesheet: [] as NamedCallable[], program: [] as NamedCallable[] };
  private readonly packed = new Map<NamedCallable, PackedCallable>();

  constructor(asker: Asker) {
    this.asker = asker;
  }

  connect(signature: string, id: number): HostFunction {
    return { signature, run: (args, context) => this.call(id, args, context) };
  }

  pack(callable: NamedCallable): PackedCallable {
    let packed = this.packed.get(callable);
    if (packed === undefined) {
      packed = { home: 'stylesheet', id: this.byId.stylesheet.push(callable) - 1, name: callable.name };
      this.packed.set(callable, packed);
    }
    return packed;
  }

  unpack(packed: PackedCallable): NamedCallable {
    if (packed.home === 'stylesheet') return this.byId.stylesheet[packed.id];
    const callable = (this.byId.program[packed.id] ??= hostCallable(this.connect(packed.signature, packed.id)));
    this.packed.set(callable, packed);
    return callable;
  }

  private call(id: number, args: readonly Value[], context: CallContext): Value {
    const outgoing = new Packer(this);
    const answer = answerTo(this.asker, { kind: 'call', id, args: args.map((argument) => outgoing.pack(argument)) });
    outgoing.argumentLists.forEach((list, i) => (list.keywordsRead ||= answer.keywordsRead[i]));
    for (const use of answer.deprecatedUses) context.deprecate(use.id, () => use.message);
    const value = new Packer(this).unpack(answer.value);
    if (value.kind !== ValueKind.Calculation) return value;
    return simplify(value, context, answer.allowsShortClamp ?? false) as Value;
  }
}

function simplify(part: CalcValue, context: CallContext, allowsShortClamp: boolean): CalcValue {
  const simplifyInner = (inner: CalcValue): CalcValue => simplify(inner, context, allowsShortClamp);
  if (part.kind === 'operation') {
    const options = { simplify: true, legacy: undefined, context };
    return operate(part.operator, simplifyInner(part.left), simplifyInner(part.right), options);
  }
  if (part.kind !== ValueKind.Calculation) return part;
  const args = part.args.map(simplifyInner);
  if (args.length === 0) throw new ScriptError(`A custom function returned ${part.name}() with no arguments.`);
  if (part.name === 'clamp' && args.length !== 3 && !allowsShortClamp) {
    throw new ScriptError(`A clamp() that a custom function returns needs exactly 3 arguments, not ${args.length}.`);
  }
  return calculate(part.name, args, false, context) as CalcValue;
}
