// The signature of a program's function, such as `sum($a, $b: 1)`.
import { SassError } from '../engine/diagnostics.js';
import { parseSignature } from '../engine/values.js';

/** Throws a `SassError` that points into a signature that does not parse. */
export function nameInSignature(signature: string): string {
  try {
    return parseSignature(signature).name;
  } catch (error) {
    if (!(error instanceof SassError)) throw error;
    throw new SassError(`The signature "${signature}" is invalid. ${error.message}`, error.span);
  }
}
