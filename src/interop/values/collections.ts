// Lists and maps. They share a file with `wrap`, since each can hold the others and any value besides.
import type { List, OrderedMap } from 'immutable';
import {
  asList,
  itemAt,
  lengthOf,
  MapBuilder,
  SassArgumentList as EngineArgumentList,
  SassList as EngineList,
  type SassMap as EngineMap,
  type Separator,
  type Value as EngineValue,
  ValueKind,
} from '../../engine/values.js';
import { checkIterable, checkString, isAbsent, isIterable, wrongType } from '../checks.js';
import { SassBoolean, sassNull } from './boolean.js';
import { SassCalculation } from './calculation.js';
import { SassFunction, SassMixin, SassModule } from './callables.js';
import { SassColor } from './color.js';
import { immutable } from './immutable.js';
import { SassNumber } from './number.js';
import { SassString } from './string.js';
import { faceOf, innerOf, SEPARATORS, Value, type ListSeparator } from './value.js';

interface ListOptions {
  /** Default a comma. */
  separator?: ListSeparator;
  brackets?: boolean;
}

// A loop may read these getters at each step, so their collections are built once.
const itemViews = new WeakMap<Value, List<Value>>();
const entryViews = new WeakMap<Value, OrderedMap<Value, Value>>();

export class SassList extends Value {
  /** @internal */
  declare readonly inner: EngineList;

  constructor(contents: Value[] | List<Value>, options?: ListOptions);
  /** An empty list. */
  constructor(options?: ListOptions);
  /** @internal */
  constructor(inner: EngineArgumentList);
  constructor(first?: Value[] | List<Value> | ListOptions | EngineArgumentList, second?: ListOptions) {
    if (first instanceof EngineArgumentList) super(first);
    else super(isIterable(first) ? listOf(first, second) : listOf([], first));
  }

  override get asList(): List<Value> {
    return itemsOf(this);
  }

  override get(index: number): Value | undefined {
    return itemOf(this, index);
  }

  override tryMap(): SassMap | null {
    return this.inner.length === 0 ? new SassMap() : null;
  }

  override toString(): string {
    return this.inner.length > 1 && !this.hasBrackets ? `(${super.toString()})` : super.toString();
  }
}

/** What a rest parameter receives. */
export class SassArgumentList extends SassList {
  /** @internal */
  declare readonly inner: EngineArgumentList;

  constructor(
    contents: Value[] | List<Value>,
    keywords: Record<string, Value> | OrderedMap<string, Value>,
    separator?: ListSeparator,
  ) {
    const list = listOf(contents, { separator });
    const named = entriesOf('The keywords', keywords).map(
      ([name, value]) => [checkString('A keyword', name), innerOf(value, 'The value of a keyword')] as const,
    );
    super(new EngineArgumentList(list.items, list.separator, new Map(named)));
  }

  /** The surplus named arguments, without `$`. If a function gets some and never reads this, its call fails. */
  get keywords(): OrderedMap<string, Value> {
    return immutable().OrderedMap([...this.inner.keywords].map(([name, value]) => [name, wrap(value)]));
  }
}

export class SassMap extends Value {
  /** @internal */
  declare readonly inner: EngineMap;

  constructor(contents?: OrderedMap<Value, Value>) {
    const builder = new MapBuilder();
    for (const [key, value] of entriesOf('The contents of a SassMap', contents ?? [])) {
      builder.set(innerOf(key, 'A key of a map'), innerOf(value, 'A value of a map'));
    }
    super(builder.build());
  }

  get contents(): OrderedMap<Value, Value> {
    let view = entryViews.get(this);
    if (view === undefined) {
      view = immutable().OrderedMap(this.inner.keys().map((key, i) => [wrap(key), wrap(this.inner.valueAt(i))]));
      entryViews.set(this, view);
    }
    return view;
  }

  override get asList(): List<Value> {
    return itemsOf(this);
  }

  /** The value of `key`. */
  override get(key: Value): Value | undefined;
  /** The key and value at `index`, which counts from 0, or back from -1. */
  override get(index: number): SassList | undefined;
  override get(keyOrIndex: Value | number): Value | undefined {
    if (typeof keyOrIndex === 'number') return itemOf(this, keyOrIndex);
    const found = this.inner.get(innerOf(keyOrIndex, 'A key of a map'));
    return found && wrap(found);
  }

  override tryMap(): SassMap {
    return this;
  }
}

function listOf(contents: Iterable<unknown>, options: ListOptions | undefined): EngineList {
  if (typeof options !== 'object' && !isAbsent(options)) throw wrongType('The options of a list', 'an object', options);
  const items = checkIterable('The contents of a list', contents).map((item) => innerOf(item, 'An item of a list'));
  const given = options?.separator === undefined ? ',' : options.separator;
  const separator = (Object.keys(SEPARATORS) as Separator[]).find((name) => SEPARATORS[name] === given);
  if (separator === undefined) throw wrongType('A separator', "',', '/', ' ' or null", given);
  if (given === null && items.length > 1) throw wrongType('The separator of several items', "',', '/' or ' '", given);
  return new EngineList(items, separator, Boolean(options?.brackets));
}

function entriesOf(subject: string, source: unknown): [unknown, unknown][] {
  if (isIterable(source)) return [...source] as [unknown, unknown][];
  if (typeof source !== 'object' || source === null) throw wrongType(subject, 'an OrderedMap', source);
  return Object.entries(source);
}

function itemsOf(collection: Value): List<Value> {
  let view = itemViews.get(collection);
  if (view === undefined) itemViews.set(collection, (view = immutable().List(asList(collection.inner).map(wrap))));
  return view;
}

function itemOf({ inner }: Value, index: number): Value | undefined {
  const length = lengthOf(inner);
  const position = Math.floor(index) + (index < 0 ? length : 0);
  return position >= 0 && position < length ? wrap(itemAt(inner, position)) : undefined;
}

/** @internal */
export function wrap(inner: EngineValue): Value {
  switch (inner.kind) {
    case ValueKind.Null:
      return sassNull;
    case ValueKind.Boolean:
      return faceOf(SassBoolean, inner);
    case ValueKind.Number:
      return faceOf(SassNumber, inner);
    case ValueKind.String:
      return faceOf(SassString, inner);
    case ValueKind.Color:
      return faceOf(SassColor, inner);
    case ValueKind.List:
      return inner instanceof EngineArgumentList ? faceOf(SassArgumentList, inner) : faceOf(SassList, inner);
    case ValueKind.Map:
      return faceOf(SassMap, inner);
    case ValueKind.Calculation:
      return faceOf(SassCalculation, inner);
    case ValueKind.Function:
      return faceOf(SassFunction, inner);
    case ValueKind.Mixin:
      return faceOf(SassMixin, inner);
    case ValueKind.Module:
      return faceOf(SassModule, inner);
  }
}
