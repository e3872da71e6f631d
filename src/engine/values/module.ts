// A module as a value. What it refers to is the evaluator's business.
import { ValueKind } from './value.js';

/** One object for each module, so that two values are equal if they hold the same. */
export interface ModuleReference {
  /** The namespace that `@use` would give it, or nothing if its URL suggests none. */
  readonly name: string;
}

export class SassModule {
  readonly kind: ValueKind.Module = ValueKind.Module;
  readonly reference: ModuleReference;

  constructor(reference: ModuleReference) {
    this.reference = reference;
  }
}
