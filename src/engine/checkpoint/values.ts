// Values. The commonest are plain JSON: null, a boolean, an unquoted string, a number without units. Others are an
// array that starts with a tag. A map or a longer list is an item, so that what holds it many times stores it once.
import type { Callable } from '../evaluate/calls/callable.js';
import { CalcOperation, type CalcValue, SassCalculation } from '../values/calculation.js';
import { SassFunction, SassMixin } from '../values/callable.js';
import { SassColor } from '../values/color/color.js';
import { SPACES } from '../values/color/space.js';
import { SassArgumentList, SassList, type Separator } from '../values/list.js';
import { EMPTY_MAP, type SassMap } from '../values/map.js';
import { SassNumber } from '../values/number.js';
import { SassString } from '../values/string.js';
import { UNITLESS, unitOf, unitsOf } from '../values/units.js';
import { NULL, sassBoolean, type Value, ValueKind } from '../values/value.js';
import type { StateEncoder } from './addresses.js';
import { readLevel } from './built-ins.js';
import { readCallable, writeCallable } from './callables.js';
import type { Decoder } from './codec.js';
import { bit, Cursor, type Data, required, Unusable } from './items.js';

const enum Tag {
  Item,
  Quoted,
  Dimension,
  Number,
  Color,
  List,
  ArgumentList,
  Map,
  Calculation,
  Operation,
  Function,
  Mixin,
}

const SEPARATORS: readonly Separator[] = ['space', 'comma', 'slash', 'undecided'];
/** A list of this many simple values takes about as much room as a reference to it would save. */
const MAX_INLINE_LENGTH = 6;

/** JSON has no negative zero, infinity or NaN. */
function writeFloat(number: number): Data {
  return Object.is(number, -0) ? '-0' : Number.isFinite(number) ? number : String(number);
}

function readFloat(fields: Cursor): number {
  const data = fields.data();
  return typeof data === 'number' ? data : typeof data === 'string' ? Number(data) : NaN;
}

export function writeValue(encoder: StateEncoder, value: Value | CalcValue): Data {
  switch (value.kind) {
    case ValueKind.Null:
      return null;
    case ValueKind.Boolean:
      return value.value;
    case ValueKind.String:
      return value.quoted ? [Tag.Quoted, value.text] : value.text;
    case ValueKind.Number:
      return writeNumber(value);
    case ValueKind.Color: {
      const channels = [value.channel0, value.channel1, value.channel2, value.alpha].map(writeFloat);
      return [Tag.Color, SPACES.indexOf(value.space), ...channels, value.missing, value.notation ?? null];
    }
    case ValueKind.List:
      return isShort(value) ? writeList(encoder, value) : [Tag.Item, encoder.object(value, writeList)];
    case ValueKind.Map:
      return [Tag.Item, encoder.object(value, writeMap)];
    case ValueKind.Calculation:
      return [Tag.Calculation, value.name, ...value.args.map((argument) => writeValue(encoder, argument))];
    case 'operation':
      return [Tag.Item, encoder.object(value, writeOperation)];
    case ValueKind.Function:
      return [Tag.Function, writeCallable(encoder, value.callable as Callable), value.level?.fileLanguage ?? null];
    case ValueKind.Mixin:
      return [Tag.Mixin, writeCallable(encoder, value.callable as Callable)];
    case ValueKind.Module:
      // As with a local function, no checkpoint is stored while a variable holds one.
      throw new Unusable();
  }
}

function writeNumber({ value, units, slash }: SassNumber): Data {
  const float = writeFloat(value);
  if (slash === undefined && units === UNITLESS && typeof float === 'number') return float;
  if (slash === undefined && units.single !== undefined) return [Tag.Dimension, float, units.single];
  return [Tag.Number, float, units.numerators, units.denominators, ...(slash ?? []).map(writeNumber)];
}

function isShort(list: SassList): boolean {
  if (list.length > MAX_INLINE_LENGTH || list instanceof SassArgumentList) return false;
  for (let at = 0; at < list.length; at++) if (list.at(at).kind === ValueKind.List) return false;
  return true;
}

function writeList(encoder: StateEncoder, list: SassList): Data[] {
  const separator = SEPARATORS.indexOf(list.separator);
  let fields: Data[] = [Tag.List, separator, bit(list.bracketed)];
  if (list instanceof SassArgumentList) {
    const keywords = [...list.peekKeywords()].flatMap(([name, value]) => [name, writeValue(encoder, value)]);
    fields = [Tag.ArgumentList, separator, keywords];
  }
  for (let at = 0; at < list.length; at++) fields.push(writeValue(encoder, list.at(at)));
  return fields;
}

function writeMap(encoder: StateEncoder, map: SassMap): Data[] {
  const fields: Data[] = [Tag.Map];
  for (let at = 0; at < map.size; at++)
    fields.push(writeValue(encoder, map.keyAt(at)), writeValue(encoder, map.valueAt(at)));
  return fields;
}

function writeOperation(encoder: StateEncoder, { operator, left, right }: CalcOperation): Data[] {
  return [Tag.Operation, operator, writeValue(encoder, left), writeValue(encoder, right)];
}

export function readValue(decoder: Decoder, data: Data): Value {
  const value = readAny(decoder, data);
  if (value.kind === 'operation') throw new Unusable();
  return value;
}

function readOperand(decoder: Decoder, data: Data): CalcValue {
  const value = readAny(decoder, data);
  const { kind } = value;
  if (kind === ValueKind.Number || kind === ValueKind.String || kind === ValueKind.Calculation || kind === 'operation')
    return value;
  throw new Unusable();
}

function readAny(decoder: Decoder, data: Data): Value | CalcValue {
  if (typeof data === 'string') return new SassString(data, false);
  if (typeof data === 'number') return new SassNumber(data);
  if (typeof data === 'boolean') return sassBoolean(data);
  return data === null ? NULL : readTagged(decoder, new Cursor(data));
}

function readTagged(decoder: Decoder, fields: Cursor): Value | CalcValue {
  const next = (from: Cursor): Value => readValue(decoder, from.data());
  const operand = (): CalcValue => readOperand(decoder, fields.data());
  switch (fields.count()) {
    case Tag.Item:
      return decoder.object(fields.count(), readTagged);
    case Tag.Quoted:
      return new SassString(fields.text(), true);
    case Tag.Dimension:
      return new SassNumber(readFloat(fields), unitOf(fields.text()));
    case Tag.Number: {
      const number = new SassNumber(readFloat(fields), unitsOf(fields.texts(), fields.texts()));
      if (fields.isDone) return number;
      const [above, below] = [next(fields), next(fields)];
      if (above.kind !== ValueKind.Number || below.kind !== ValueKind.Number) throw new Unusable();
      return new SassNumber(number.value, number.units, [above, below]);
    }
    case Tag.Color: {
      const space = required(SPACES[fields.count()]);
      const [first, second, third, alpha] = [0, 1, 2, 3].map(() => readFloat(fields));
      return new SassColor(space, first, second, third, alpha, fields.count(), fields.optionalText());
    }
    case Tag.List: {
      const separator = required(SEPARATORS[fields.count()]);
      const bracketed = fields.flag();
      return new SassList(fields.rest(next), separator, bracketed);
    }
    case Tag.ArgumentList: {
      const separator = required(SEPARATORS[fields.count()]);
      const keywords = new Map(fields.list((pairs) => [pairs.text(), next(pairs)]));
      return new SassArgumentList(fields.rest(next), separator, keywords);
    }
    case Tag.Map: {
      let map = EMPTY_MAP;
      while (!fields.isDone) map = map.withNew(next(fields), next(fields));
      return map;
    }
    case Tag.Calculation:
      return new SassCalculation(fields.text(), fields.rest(operand));
    case Tag.Operation:
      return new CalcOperation(fields.oneOf(['+', '-', '*', '/']), operand(), operand());
    case Tag.Function: {
      const callable = readCallable(decoder, fields.count());
      return new SassFunction(callable, fields.skipsNull() ? undefined : readLevel(decoder.vm, fields.text()));
    }
    case Tag.Mixin:
      return new SassMixin(readCallable(decoder, fields.count()));
    default:
      throw new Unusable();
  }
}
