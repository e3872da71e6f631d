// Functions, mixins and modules as values. A stylesheet's are opaque, and mean something only in their own compile.
import { SassFunction as EngineFunction } from '../../engine/values.js';
import { checkString, wrongType } from '../checks.js';
import { nameInSignature } from '../signature.js';
import { refuseConstruction, Value } from './value.js';

/**
 * A function of the program, before a compile takes it on.
 * @internal
 */
export class ProgramFunction {
  readonly name: string;
  readonly signature: string;
  readonly callback: (args: Value[]) => unknown;

  constructor(signature: string, callback: (args: Value[]) => unknown) {
    this.name = nameInSignature(checkString('A signature', signature));
    this.signature = signature;
    this.callback = callback;
    if (typeof callback !== 'function') throw wrongType(`The callback of ${signature}`, 'a function', callback);
  }
}

export class SassFunction extends Value {
  /** A function for `meta.call()`. `signature` is as in the `functions` option. */
  constructor(signature: string, callback: (args: Value[]) => Value) {
    super(new EngineFunction(new ProgramFunction(signature, callback)));
  }
}

/** A mixin from `meta.get-mixin()`. A custom function can only pass it on. */
export class SassMixin extends Value {
  /** Always throws. */
  constructor() {
    super(refuseConstruction('SassMixin', 'A mixin can come only from meta.get-mixin().'));
  }
}

/** A module from `meta.load()` or `meta.get-module()`. A custom function can only pass it on. */
export class SassModule extends Value {
  /** Always throws. */
  constructor() {
    super(refuseConstruction('SassModule', 'A module can come only from meta.load() or meta.get-module().'));
  }
}
