// What a plugin's function returns. Unlike one of the JavaScript API, it may give plain data in place of a Sass value.
import { sketch } from '../interop/checks.js';
import { Value as ApiValue } from '../interop/values/value.js';
import {
  MapBuilder,
  NULL,
  sassBoolean,
  SassList,
  SassNumber,
  SassString,
  UNITLESS,
  type Value,
} from '../engine/values.js';
import { UserCodeError } from './user-code-error.js';

/** `subject` names what gave the value. `outer` are the collections that hold it. */
export function fromPlain(value: unknown, subject: string, outer: readonly unknown[] = []): Value {
  if (value === null) return NULL;
  if (typeof value === 'boolean') return sassBoolean(value);
  if (typeof value === 'number') return new SassNumber(value, UNITLESS);
  if (typeof value === 'string') return new SassString(value, true);
  if (value instanceof ApiValue) return value.inner;
  if (outer.includes(value)) throw new UserCodeError(`${subject} returned a value that contains itself.`);
  const within = [...outer, value];
  const convert = (item: unknown): Value => fromPlain(item, subject, within);
  if (Array.isArray(value)) return new SassList(Array.from(value, convert), 'comma', false);
  if (!(value instanceof Map) && !isPlainObject(value)) {
    const found = `${subject} returned ${outer.length > 0 ? 'a value that holds ' : ''}${sketch(value)}`;
    throw new UserCodeError(`${found}. Use Sass values, numbers, strings, booleans, null, arrays and plain objects.`);
  }
  const builder = new MapBuilder();
  for (const [key, item] of value instanceof Map ? value : Object.entries(value)) {
    builder.set(convert(key), convert(item));
  }
  return builder.build();
}

function isPlainObject(value: unknown): value is object {
  return typeof value === 'object' && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
