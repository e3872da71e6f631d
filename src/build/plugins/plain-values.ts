// Sass values as a plugin's functions see and give them: as plain JavaScript wherever that loses nothing of note.
import { asList, SassList } from '../../engine/values/list.js';
import { MapBuilder, type SassMap } from '../../engine/values/map.js';
import { SassNumber } from '../../engine/values/number.js';
import { inspect } from '../../engine/values/serialize.js';
import { SassString } from '../../engine/values/string.js';
import { UNITLESS } from '../../engine/values/units.js';
import { NULL, sassBoolean, ValueKind, type Value } from '../../engine/values/value.js';
import { sketch, UserCodeError } from './user-code-error.js';

/** A value with no plain form, such as a colour. It reads as its Sass text, and may be returned as it is. */
class SassValue {
  readonly #inner: Value;

  constructor(inner: Value) {
    this.#inner = inner;
  }

  static innerOf(value: SassValue): Value {
    return value.#inner;
  }

  toString(): string {
    return inspect(this.#inner);
  }
}

class Dimension extends SassValue {
  readonly value: number;
  readonly unit: string;

  constructor(inner: SassNumber) {
    super(inner);
    const { numerators, denominators } = inner.units;
    this.value = inner.value;
    this.unit = [numerators.join('*'), ...denominators].join('/');
  }
}

export function toPlain(value: Value): unknown {
  switch (value.kind) {
    case ValueKind.Null:
      return null;
    case ValueKind.Boolean:
      return value.value;
    case ValueKind.String:
      return value.text;
    case ValueKind.Number:
      return value.units === UNITLESS ? value.value : new Dimension(value);
    case ValueKind.List:
      return asList(value).map(toPlain);
    case ValueKind.Map:
      return plainMap(value);
    default:
      return new SassValue(value);
  }
}

function plainMap(map: SassMap): object {
  const entries = map.keys().map((key, at) => [toPlain(key), toPlain(map.valueAt(at))] as const);
  return entries.every(([key]) => typeof key === 'string') ? Object.fromEntries(entries) : new Map(entries);
}

/** `subject` names what gave the value. `outer` are the collections that hold it. */
export function fromPlain(value: unknown, subject: string, outer: readonly unknown[] = []): Value {
  if (value === null) return NULL;
  if (typeof value === 'boolean') return sassBoolean(value);
  if (typeof value === 'number') return new SassNumber(value, UNITLESS);
  if (typeof value === 'string') return new SassString(value, true);
  if (value instanceof SassValue) return SassValue.innerOf(value);
  if (isApiValue(value)) return value.inner;
  if (outer.includes(value)) throw new UserCodeError(`${subject} returned a value that contains itself.`);
  const within = [...outer, value];
  const convert = (item: unknown): Value => fromPlain(item, subject, within);
  if (Array.isArray(value)) return new SassList(Array.from(value, convert), 'comma', false);
  if (!(value instanceof Map) && !isPlainObject(value)) {
    const found = `${subject} returned ${outer.length > 0 ? 'a value that holds ' : ''}${sketch(value)}`;
    throw new UserCodeError(`${found}. Use numbers, strings, booleans, null, arrays and plain objects.`);
  }
  const builder = new MapBuilder();
  for (const [key, item] of value instanceof Map ? value : Object.entries(value)) {
    builder.set(convert(key), convert(item));
  }
  return builder.build();
}

/** One of the JavaScript API's classes, which are in a layer above this one. Each is a face on an engine value. */
function isApiValue(value: unknown): value is { readonly inner: Value } {
  return typeof value === 'object' && value !== null && 'inner' in value && 'sassIndexToListIndex' in value;
}

function isPlainObject(value: unknown): value is object {
  return typeof value === 'object' && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
