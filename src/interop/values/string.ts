// Strings. Sass counts them in code points, and JavaScript in UTF-16 code units.
import { SassString as EngineString } from '../../engine/values.js';
import { isAbsent, wrongType } from '../checks.js';
import { Value, zeroBased } from './value.js';

export class SassString extends Value {
  /** @internal */
  declare readonly inner: EngineString;

  /** A string has quotes unless `quotes` is false. */
  constructor(text: string, options?: { quotes?: boolean });
  /** The empty string. */
  constructor(options?: { quotes?: boolean });
  constructor(first?: string | { quotes?: boolean }, second?: { quotes?: boolean }) {
    if (typeof first !== 'string' && typeof first !== 'object' && !isAbsent(first)) {
      throw wrongType('The text of a SassString', 'a string', first);
    }
    const options = typeof first === 'string' ? second : first;
    super(new EngineString(typeof first === 'string' ? first : '', Boolean(options?.quotes ?? true)));
  }

  /** Escapes are resolved in a quoted string, and kept in an unquoted one. */
  get text(): string {
    return this.inner.text;
  }

  get hasQuotes(): boolean {
    return this.inner.quoted;
  }

  /** The length in code points, as `string.length()` gives it. */
  get sassLength(): number {
    return [...this.text].length;
  }

  /** Turns an index that counts code points from 1, or back from -1, into one for `text`. */
  sassIndexToStringIndex(sassIndex: Value, name?: string): number {
    const characters = [...this.text];
    return characters.slice(0, zeroBased(sassIndex, 'string', characters.length, name)).join('').length;
  }
}
