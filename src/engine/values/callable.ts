// Functions and mixins as values. What they refer to is the evaluator's business.
import type { Level } from '../source/language.js';
import { ValueKind } from './value.js';

export interface NamedCallable {
  readonly name: string;
}

export class SassFunction {
  readonly kind: ValueKind.Function = ValueKind.Function;
  readonly callable: NamedCallable;
  /** For a built-in function: the level of the file that got it, at which it runs wherever it is called. */
  readonly level: Level | undefined;

  constructor(callable: NamedCallable, level?: Level) {
    this.callable = callable;
    this.level = level;
  }
}

export class SassMixin {
  readonly kind: ValueKind.Mixin = ValueKind.Mixin;
  readonly callable: NamedCallable;

  constructor(callable: NamedCallable) {
    this.callable = callable;
  }
}
