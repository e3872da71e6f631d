// The values of legacy functions. Each is a box around one of the modern API's, and its setters replace what it holds,
// so a change never reaches the stylesheet's own value. Booleans and null are the modern API's own objects.
import { roundHalfAway } from '../../engine/values.js';
import { checkNumber, checkString, isAbsent, isError, wrongType } from '../../interop/checks.js';
import { SassBoolean, sassFalse, sassNull, sassTrue } from '../../interop/values/boolean.js';
import { SassList, SassMap } from '../../interop/values/collections.js';
import { SassColor } from '../../interop/values/color.js';
import { immutable } from '../../interop/values/immutable.js';
import { SassNumber } from '../../interop/values/number.js';
import { SassString } from '../../interop/values/string.js';
import { Value } from '../../interop/values/value.js';
import type { LegacyValue } from './types.js';

function checkCount(subject: string, value: number): number {
  if (!Number.isInteger(value) || value < 0) throw wrongType(subject, 'a whole number from 0 up', value);
  return value;
}

abstract class Box<T extends Value> {
  /** @internal */
  held: T;

  /** @internal */
  constructor(held: T) {
    this.held = held;
  }
}

export class LegacyNumber extends Box<SassNumber> {
  /** `unit` may be compound, as `px*px/s` is. */
  constructor(value: number, unit?: string) {
    super(numberOf(value, unit));
  }

  getValue(): number {
    return this.held.value;
  }

  setValue(value: number): void {
    const { numeratorUnits, denominatorUnits } = this.held;
    this.held = new SassNumber(checkNumber('The value of a types.Number', value), { numeratorUnits, denominatorUnits });
  }

  getUnit(): string {
    const { numeratorUnits, denominatorUnits } = this.held;
    return numeratorUnits.join('*') + (denominatorUnits.isEmpty() ? '' : `/${denominatorUnits.join('*')}`);
  }

  setUnit(unit: string): void {
    this.held = numberOf(this.held.value, unit);
  }
}

function numberOf(value: unknown, unit: unknown): SassNumber {
  const text = checkString('The unit of a types.Number', unit ?? '');
  if (!/^(?:[^*/]+(?:\*[^*/]+)*)?(?:\/[^*/]+(?:\*[^*/]+)*)?$/.test(text)) {
    throw wrongType('The unit of a types.Number', "like 'px', 'px*px' or 'px/s'", text);
  }
  const [numeratorUnits, denominatorUnits] = text.split('/').map((side) => (side === '' ? [] : side.split('*')));
  // Programs written for node-sass pass digits that they cut from a text.
  const number = typeof value === 'string' && value.trim() !== '' && !isNaN(+value) ? +value : value;
  return new SassNumber(checkNumber('The value of a types.Number', number), { numeratorUnits, denominatorUnits });
}

/** A string that is made or set here has no quotes. */
export class LegacyString extends Box<SassString> {
  constructor(value: string) {
    super(unquoted(value));
  }

  getValue(): string {
    return this.held.text;
  }

  setValue(value: string): void {
    this.held = unquoted(value);
  }
}

function unquoted(text: unknown): SassString {
  const given = typeof text === 'number' ? String(text) : text;
  return new SassString(checkString('The value of a types.String', given), { quotes: false });
}

type RgbChannel = 'red' | 'green' | 'blue' | 'alpha';

/** Red, green and blue are whole numbers from 0 to 255, and alpha is from 0 to 1. Others are brought into range. */
export class LegacyColor extends Box<SassColor> {
  constructor(r: number, g: number, b: number, a?: number);
  /** One byte for each channel: `0xAARRGGBB`. */
  constructor(argb: number);
  constructor(r: number, g?: number, b?: number, a?: number) {
    if (isAbsent(g) || isAbsent(b)) {
      const argb = checkNumber('The value of a types.Color', r);
      [r, g, b, a] = [(argb >> 16) & 0xff, (argb >> 8) & 0xff, argb & 0xff, (argb >>> 24) / 0xff];
    }
    const [red, green, blue] = [inRange('red', r), inRange('green', g), inRange('blue', b)];
    super(new SassColor({ red, green, blue, alpha: inRange('alpha', a ?? 1) }));
  }

  getR(): number {
    return roundHalfAway(this.rgb().channel('red'));
  }

  getG(): number {
    return roundHalfAway(this.rgb().channel('green'));
  }

  getB(): number {
    return roundHalfAway(this.rgb().channel('blue'));
  }

  getA(): number {
    return this.held.alpha;
  }

  setR(value: number): void {
    this.set('red', value);
  }

  setG(value: number): void {
    this.set('green', value);
  }

  setB(value: number): void {
    this.set('blue', value);
  }

  setA(value: number): void {
    this.set('alpha', value);
  }

  private set(channel: RgbChannel, value: number): void {
    this.held = this.rgb().change({ [channel]: inRange(channel, value), space: 'rgb' });
  }

  private rgb(): SassColor {
    if (this.held.isLegacy) return this.held.toSpace('rgb');
    throw new TypeError(`The legacy API knows only rgb, hsl and hwb colors, not ${String(this.held)}.`);
  }
}

function inRange(channel: RgbChannel, given: unknown): number {
  const value = Math.max(0, checkNumber(`The ${channel} of a types.Color`, given) || 0);
  return channel === 'alpha' ? Math.min(value, 1) : roundHalfAway(Math.min(value, 255));
}

export class LegacyList extends Box<SassList> {
  /** The items once one has been set. Making a new list at each `setValue` would take quadratic time. */
  private edited: Value[] | undefined;

  /** A list of nulls. It has commas unless `commaSeparator` is false. */
  constructor(length: number, commaSeparator?: boolean) {
    super(new SassList({ separator: (commaSeparator ?? true) ? ',' : ' ' }));
    this.edited = Array<Value>(checkCount('The length of a types.List', length)).fill(sassNull);
  }

  /** `index` counts from 0. */
  getValue(index: number): LegacyValue | undefined {
    const item = this.edited === undefined ? (index < 0 ? undefined : this.held.get(index)) : this.edited[index];
    return item && toLegacy(item);
  }

  /** An index past the end lengthens the list. */
  setValue(index: number, value: LegacyValue): void {
    checkCount('The index', index);
    const item = fromLegacy(value, 'An item of a types.List');
    const items = (this.edited ??= this.held.asList.toArray());
    while (items.length < index) items.push(sassNull);
    items[index] = item;
  }

  /** Whether it has commas. */
  getSeparator(): boolean {
    return this.held.separator === ',';
  }

  setSeparator(isComma: boolean): void {
    this.held = new SassList(this.held.asList, { separator: isComma ? ',' : ' ', brackets: this.held.hasBrackets });
  }

  getLength(): number {
    return this.edited?.length ?? this.held.asList.size;
  }

  /** @internal */
  current(): SassList {
    if (this.edited === undefined) return this.held;
    const separator = this.held.separator ?? (this.edited.length > 1 ? ' ' : null);
    return new SassList(this.edited, { separator, brackets: this.held.hasBrackets });
  }
}

/** Its pairs are reached by an index that counts from 0. */
export class LegacyMap {
  private keys: Value[];
  private values: Value[];

  /** The keys start as the numbers from 0, and the values as null. */
  constructor(length: number) {
    checkCount('The length of a types.Map', length);
    this.keys = Array.from({ length }, (_, index) => new SassNumber(index));
    this.values = this.keys.map(() => sassNull);
  }

  /** @internal */
  static of({ contents }: SassMap): LegacyMap {
    const map = new LegacyMap(0);
    map.keys = [...contents.keys()];
    map.values = [...contents.values()];
    return map;
  }

  getKey(index: number): LegacyValue {
    return toLegacy(this.keys[this.checkIndex(index)]);
  }

  /** Throws if another pair has this key. */
  setKey(index: number, key: LegacyValue): void {
    this.checkIndex(index);
    const added = fromLegacy(key, 'A key of a types.Map');
    const other = this.keys.findIndex((each, at) => at !== index && each.equals(added));
    if (other >= 0) throw new Error(`The key ${String(added)} is already in the map, at index ${other}.`);
    this.keys[index] = added;
  }

  getValue(index: number): LegacyValue {
    return toLegacy(this.values[this.checkIndex(index)]);
  }

  setValue(index: number, value: LegacyValue): void {
    this.values[this.checkIndex(index)] = fromLegacy(value, 'A value of a types.Map');
  }

  getLength(): number {
    return this.keys.length;
  }

  /** @internal */
  current(): SassMap {
    return new SassMap(immutable().OrderedMap(this.keys.map((key, index) => [key, this.values[index]])));
  }

  private checkIndex(index: number): number {
    if (Number.isInteger(index) && index >= 0 && index < this.keys.length) return index;
    throw new RangeError(`The index ${index} is out of range: the map has a length of ${this.keys.length}.`);
  }
}

export class LegacyBoolean<T extends boolean = boolean> {
  static readonly TRUE = sassTrue as unknown as LegacyBoolean<true>;
  static readonly FALSE = sassFalse as unknown as LegacyBoolean<false>;
  declare getValue: () => T;

  private constructor() {
    throw new TypeError('A types.Boolean cannot be made with "new". Use types.Boolean.TRUE or types.Boolean.FALSE.');
  }

  /** @internal */
  static [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof SassBoolean;
  }
}

export class LegacyNull {
  static readonly NULL = sassNull as unknown as LegacyNull;

  private constructor() {
    throw new TypeError('A types.Null cannot be made with "new". Use types.Null.NULL.');
  }

  /** @internal */
  static [Symbol.hasInstance](value: unknown): boolean {
    return value === sassNull;
  }
}

// Programs tell the types apart by `constructor.name`, which node-sass made this way.
for (const [name, type] of Object.entries({
  Boolean: LegacyBoolean,
  Color: LegacyColor,
  List: LegacyList,
  Map: LegacyMap,
  Null: LegacyNull,
  Number: LegacyNumber,
  String: LegacyString,
})) {
  Object.defineProperty(type, 'name', { value: `sass.types.${name}` });
}

/**
 * A value with no legacy type, such as a calculation, is passed as it is.
 * @internal
 */
export function toLegacy(value: Value): LegacyValue {
  const boxed = (type: { prototype: object }): LegacyValue =>
    Object.assign(Object.create(type.prototype) as object, { held: value });
  if (value instanceof SassNumber) return boxed(LegacyNumber);
  if (value instanceof SassString) return boxed(LegacyString);
  if (value instanceof SassColor) return boxed(LegacyColor);
  if (value instanceof SassList) return boxed(LegacyList);
  return value instanceof SassMap ? LegacyMap.of(value) : value;
}

/**
 * An error in place of a value is thrown.
 * @internal
 */
export function fromLegacy(value: unknown, subject: string): Value {
  if (value instanceof LegacyList || value instanceof LegacyMap) return value.current();
  if (value instanceof Box) return value.held as Value;
  if (value instanceof Value) return value;
  throw isError(value) ? value : wrongType(subject, 'a Sass value type, such as a types.Number or NULL', value);
}
