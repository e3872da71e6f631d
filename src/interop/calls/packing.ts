// Engine values as plain data, so that they can cross to the thread of a custom function and back. Functions,
// mixins and modules cannot cross. Each side keeps its own, and they travel as a number.
import {
  CalcOperation,
  type CalcOperator,
  type CalcValue,
  MapBuilder,
  type NamedCallable,
  NULL,
  SassArgumentList,
  sassBoolean,
  SassCalculation,
  SassColor,
  SassFunction,
  SassList,
  SassMixin,
  SassModule,
  SassNumber,
  SassString,
  type Separator,
  spaceNamed,
  unitsOf,
  type Value,
  ValueKind,
} from '../../engine/values.js';

export type PackedCallable =
  | { readonly home: 'stylesheet'; readonly id: number; readonly name: string }
  | { readonly home: 'program'; readonly id: number; readonly signature: string };

/** One side's table of the functions, mixins and modules that have crossed in a compile. */
export interface CallableTable {
  pack(callable: NamedCallable): PackedCallable;
  unpack(packed: PackedCallable): NamedCallable;
}

export interface PackedNumber {
  readonly type: 'number';
  readonly value: number;
  readonly numerators: readonly string[];
  readonly denominators: readonly string[];
  readonly slash: readonly [PackedNumber, PackedNumber] | undefined;
}

export interface PackedColor {
  readonly type: 'color';
  readonly space: string;
  readonly channels: readonly [number, number, number, number];
  readonly missing: number;
  readonly notation: string | undefined;
}

export interface PackedList {
  readonly type: 'list';
  readonly items: readonly PackedValue[];
  readonly separator: Separator;
  readonly bracketed: boolean;
  /** Present for an argument list. */
  readonly keywords: readonly (readonly [string, PackedValue])[] | undefined;
}

export type PackedValue =
  | null
  | boolean
  | PackedNumber
  | PackedColor
  | PackedList
  | { readonly type: 'string'; readonly text: string; readonly quoted: boolean }
  | { readonly type: 'map'; readonly entries: readonly (readonly [PackedValue, PackedValue])[] }
  | { readonly type: 'calculation'; readonly name: string; readonly args: readonly PackedPart[] }
  | { readonly type: 'function' | 'mixin' | 'module'; readonly callable: PackedCallable };

export type PackedPart =
  | PackedValue
  | {
      readonly type: 'operation';
      readonly operator: CalcOperator;
      readonly left: PackedPart;
      readonly right: PackedPart;
    };

export class Packer {
  /** Those that were packed or unpacked. The order is the same on both sides. */
  readonly argumentLists: SassArgumentList[] = [];
  private readonly callables: CallableTable;

  constructor(callables: CallableTable) {
    this.callables = callables;
  }

  pack(value: Value): PackedValue {
    switch (value.kind) {
      case ValueKind.Null:
        return null;
      case ValueKind.Boolean:
        return value.value;
      case ValueKind.Number:
        return packNumber(value);
      case ValueKind.String:
        return { type: 'string', text: value.text, quoted: value.quoted };
      case ValueKind.Color:
        return packColor(value);
      case ValueKind.List:
        return this.packList(value);
      case ValueKind.Map:
        return { type: 'map', entries: value.keys().map((key, i) => [this.pack(key), this.pack(value.valueAt(i))]) };
      case ValueKind.Calculation:
        return { type: 'calculation', name: value.name, args: value.args.map((part) => this.packPart(part)) };
      case ValueKind.Function:
        return { type: 'function', callable: this.callables.pack(value.callable) };
      case ValueKind.Mixin:
        return { type: 'mixin', callable: this.callables.pack(value.callable) };
      case ValueKind.Module:
        return { type: 'module', callable: this.callables.pack(value.reference) };
    }
  }

  unpack(packed: PackedValue): Value {
    if (packed === null) return NULL;
    if (typeof packed === 'boolean') return sassBoolean(packed);
    switch (packed.type) {
      case 'number':
        return unpackNumber(packed);
      case 'string':
        return new SassString(packed.text, packed.quoted);
      case 'color':
        return new SassColor(spaceNamed(packed.space), ...packed.channels, packed.missing, packed.notation);
      case 'list':
        return this.unpackList(packed);
      case 'map': {
        const builder = new MapBuilder();
        for (const [key, value] of packed.entries) builder.set(this.unpack(key), this.unpack(value));
        return builder.build();
      }
      case 'calculation': {
        const args = packed.args.map((part) => this.unpackPart(part));
        return new SassCalculation(packed.name, args);
      }
      case 'function':
        return new SassFunction(this.callables.unpack(packed.callable));
      case 'mixin':
        return new SassMixin(this.callables.unpack(packed.callable));
      case 'module':
        return new SassModule(this.callables.unpack(packed.callable));
    }
  }

  private packList(list: SassList): PackedList {
    const items = list.items.map((item) => this.pack(item));
    let keywords: PackedList['keywords'];
    if (list instanceof SassArgumentList) {
      keywords = [...list.peekKeywords()].map(([name, value]) => [name, this.pack(value)]);
      this.argumentLists.push(list);
    }
    return { type: 'list', items, separator: list.separator, bracketed: list.bracketed, keywords };
  }

  private unpackList(packed: PackedList): SassList {
    const items = packed.items.map((item) => this.unpack(item));
    if (packed.keywords === undefined) return new SassList(items, packed.separator, packed.bracketed);
    const keywords = new Map(packed.keywords.map(([name, value]) => [name, this.unpack(value)]));
    const list = new SassArgumentList(items, packed.separator, keywords);
    this.argumentLists.push(list);
    return list;
  }

  private packPart(part: CalcValue): PackedPart {
    if (part.kind !== 'operation') return this.pack(part);
    const { operator, left, right } = part;
    return { type: 'operation', operator, left: this.packPart(left), right: this.packPart(right) };
  }

  private unpackPart(part: PackedPart): CalcValue {
    if (typeof part !== 'object' || part?.type !== 'operation') return this.unpack(part) as CalcValue;
    return new CalcOperation(part.operator, this.unpackPart(part.left), this.unpackPart(part.right));
  }
}

export function packColor({ space, channel0, channel1, channel2, alpha, missing, notation }: SassColor): PackedColor {
  return { type: 'color', space: space.name, channels: [channel0, channel1, channel2, alpha], missing, notation };
}

function packNumber({ value, units: { numerators, denominators }, slash }: SassNumber): PackedNumber {
  return {
    type: 'number',
    value,
    numerators,
    denominators,
    slash: slash && [packNumber(slash[0]), packNumber(slash[1])],
  };
}

function unpackNumber({ value, numerators, denominators, slash }: PackedNumber): SassNumber {
  const units = unitsOf(numerators, denominators);
  return new SassNumber(value, units, slash && [unpackNumber(slash[0]), unpackNumber(slash[1])]);
}
