// Functions and mixins as values. What they refer to is the evaluator's business.
import { ValueKind } from './value.js';

export interface NamedCallable {
  readonly name: string;
}

export class SassFunction {
  readonly kind: ValueKind.Function = ValueKind.Function;
  readonly callable: NamedCallable;

  constructor(callable: NamedCallable) {
    this.callable = callable;
  }
}

export class SassMixin {
  readonly kind: ValueKind.Mixin = ValueKind.Mixin;
  readonly callable: NamedCallable;

  constructor(callable: NamedCallable) {
    this.callable = callable;
  }
}
