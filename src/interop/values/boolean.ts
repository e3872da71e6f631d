// `true`, `false` and `null`, of which there is one each.
import { FALSE, NULL, TRUE } from '../../engine/values.js';
import { faceOf, refuseConstruction, Value } from './value.js';

/** The class of {@link sassTrue} and {@link sassFalse}. */
export class SassBoolean extends Value {
  private constructor() {
    super(refuseConstruction('SassBoolean', 'Use sassTrue or sassFalse.'));
  }

  get value(): boolean {
    return this.isTruthy;
  }

  /** The legacy API's name for `value`. */
  getValue(): boolean {
    return this.isTruthy;
  }
}

class SassNull extends Value {}

export const sassTrue: SassBoolean = faceOf(SassBoolean, TRUE);
export const sassFalse: SassBoolean = faceOf(SassBoolean, FALSE);
export const sassNull: Value = faceOf(SassNull, NULL);
