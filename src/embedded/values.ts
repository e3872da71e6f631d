// Turns the values of one function call from the form in which they cross threads into the protocol's, and back.
import { colorIn, multiplyUnits, spaceNamed, unitsOf } from '../engine/values.js';
import {
  packColor,
  type PackedCallable,
  type PackedColor,
  type PackedList,
  type PackedNumber,
  type PackedPart,
  type PackedValue,
} from '../interop/calls/packing.js';
import { missingField, ProtocolError } from './protocol-error.js';
import type * as Wire from './value-messages.js';

export type CallableType = 'function' | 'mixin' | 'module';

/** Functions, mixins and modules keep their ids for a whole compilation. */
export interface CallableIds {
  idOf(type: CallableType, callable: PackedCallable): number;
  withId(type: CallableType, id: number): PackedCallable;
  /** Takes on a function that the host returned. */
  adopt(hostFunction: Wire.HostFunction): PackedCallable;
}

const SINGLETONS = { true: true, false: false, null: null };

export class CallValues {
  private readonly callables: CallableIds;
  /** Those that were sent, each after any that it holds, as the engine numbers them. An id is the index plus 1. */
  private readonly argumentLists: PackedList[] = [];

  constructor(callables: CallableIds) {
    this.callables = callables;
  }

  write(value: PackedValue): Wire.Value {
    if (value === null || typeof value === 'boolean') return { singleton: `${value}` };
    switch (value.type) {
      case 'string':
        return { string: value };
      case 'number':
        return { number: value };
      case 'color':
        return { color: writeColor(value) };
      case 'list':
        return this.writeList(value);
      case 'map': {
        const entries = value.entries.map(([key, held]) => ({ key: this.write(key), value: this.write(held) }));
        return { map: { entries } };
      }
      case 'calculation':
        return { calculation: writePart(value).calculation };
      case 'function':
        return { compilerFunction: { id: this.callables.idOf(value.type, value.callable) } };
      case 'mixin':
        return { compilerMixin: { id: this.callables.idOf(value.type, value.callable) } };
      case 'module':
        return { compilerModule: { id: this.callables.idOf(value.type, value.callable) } };
    }
  }

  read(value: Wire.Value = {}): PackedValue {
    const { callables } = this;
    if (value.singleton) return SINGLETONS[value.singleton];
    if (value.string) return { type: 'string', ...value.string };
    if (value.number) return readNumber(value.number);
    if (value.color) return readColor(value.color);
    if (value.list) return this.readList(value.list);
    if (value.argumentList) return this.readArgumentList(value.argumentList);
    if (value.map)
      return { type: 'map', entries: value.map.entries.map((it) => [this.read(it.key), this.read(it.value)]) };
    if (value.calculation) return readCalculation(value.calculation);
    if (value.hostFunction) return { type: 'function', callable: callables.adopt(value.hostFunction) };
    if (value.compilerFunction)
      return { type: 'function', callable: callables.withId('function', value.compilerFunction.id) };
    if (value.compilerMixin) return { type: 'mixin', callable: callables.withId('mixin', value.compilerMixin.id) };
    if (value.compilerModule) return { type: 'module', callable: callables.withId('module', value.compilerModule.id) };
    throw missingField('Value.value');
  }

  /** For each argument list that was sent, whether its id is among those that the host says it read. */
  keywordsRead(accessedIds: readonly number[]): boolean[] {
    for (const id of accessedIds) this.sentArgumentList(id);
    return this.argumentLists.map((_, i) => accessedIds.includes(i + 1));
  }

  private writeList(list: PackedList): Wire.Value {
    const { separator } = list;
    const contents = list.items.map((item) => this.write(item));
    if (list.keywords === undefined) return { list: { separator, hasBrackets: list.bracketed, contents } };
    const keywords = list.keywords.map(([key, value]) => ({ key, value: this.write(value) }));
    return { argumentList: { id: this.argumentLists.push(list), separator, contents, keywords } };
  }

  private readList({ separator, hasBrackets, contents }: Wire.List): PackedList {
    if (separator === 'undecided' && contents.length > 1) {
      throw new ProtocolError('params', `A list of ${contents.length} items needs a separator other than UNDECIDED.`);
    }
    const items = contents.map((item) => this.read(item));
    return { type: 'list', items, separator, bracketed: hasBrackets, keywords: undefined };
  }

  private readArgumentList(list: Wire.ArgumentList): PackedList {
    if (list.id !== 0) return this.sentArgumentList(list.id);
    const keywords = list.keywords.map(({ key, value }) => [key, this.read(value)] as const);
    return { ...this.readList({ ...list, hasBrackets: false }), keywords };
  }

  private sentArgumentList(id: number): PackedList {
    if (id >= 1 && id <= this.argumentLists.length) return this.argumentLists[id - 1];
    throw new ProtocolError('params', `This function call had no argument list with the id ${id}.`);
  }
}

/** Units that cancel are converted away. */
function readNumber(number: Wire.SassNumber): PackedNumber {
  const { value, units } = multiplyUnits(
    number.value,
    unitsOf(number.numerators, []),
    unitsOf([], number.denominators),
  );
  return { type: 'number', value, numerators: units.numerators, denominators: units.denominators, slash: undefined };
}

function writeColor({ space, channels, missing }: PackedColor): Wire.Color {
  const [channel1, channel2, channel3, alpha] = channels.map((value, i) => (missing & (1 << i) ? undefined : value));
  return { space, channel1, channel2, channel3, alpha };
}

function readColor({ space, channel1, channel2, channel3, alpha }: Wire.Color): PackedColor {
  if (alpha !== undefined && !(alpha >= 0 && alpha <= 1)) {
    throw new ProtocolError('params', `Color.alpha must be from 0 to 1, but it is ${alpha}.`);
  }
  const given = [channel1, channel2, channel3, alpha];
  const missing = given.reduce((bits: number, value, i) => (value === undefined ? bits | (1 << i) : bits), 0);
  return packColor(colorIn(spaceNamed(space), channel1 ?? 0, channel2 ?? 0, channel3 ?? 0, alpha ?? 0, missing));
}

function writePart(part: PackedPart): Wire.CalculationPart {
  if (part !== null && typeof part === 'object') {
    if (part.type === 'number') return { number: part };
    if (part.type === 'string') return { string: part.text };
    if (part.type === 'calculation') return { calculation: { name: part.name, arguments: part.args.map(writePart) } };
    if (part.type === 'operation') {
      return { operation: { operator: part.operator, left: writePart(part.left), right: writePart(part.right) } };
    }
  }
  throw new Error('A calculation holds only numbers, strings, operations and calculations.');
}

function readCalculation(calculation: Wire.Calculation): PackedValue {
  return { type: 'calculation', name: calculation.name, args: calculation.arguments.map((part) => readPart(part)) };
}

function readPart({ number, string, interpolation, operation, calculation }: Wire.CalculationPart = {}): PackedPart {
  if (number) return readNumber(number);
  if (string !== undefined) return { type: 'string', text: string, quoted: false };
  if (interpolation !== undefined) return { type: 'string', text: `(${interpolation})`, quoted: false };
  if (calculation) return readCalculation(calculation);
  if (!operation) throw missingField('CalculationValue.value');
  const { operator, left, right } = operation;
  return { type: 'operation', operator, left: readPart(left), right: readPart(right) };
}
