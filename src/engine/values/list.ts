// Lists, and the view of every other value as a list.
//
// A list made by appending shares its array with the list that it came from, each knowing its own length, so that
// building one in a loop takes linear time. Only the longest of them may grow the array.
import { checkListLength } from './size-limits.js';
import { ValueKind, type Value } from './value.js';

export type Separator = 'space' | 'comma' | 'slash' | 'undecided';

/** More items than this are copied sooner as a block. */
const MAX_PUSHED = 16;

export class SassList {
  readonly kind: ValueKind.List = ValueKind.List;
  readonly length: number;
  readonly separator: Separator;
  readonly bracketed: boolean;
  private store: readonly Value[];
  /** The store again, while this list is its longest user and nobody outside has seen it. */
  private growable: Value[] | undefined;

  /** Keeps `items`, which must not change afterwards. `length` is for a subclass that holds the items itself. */
  constructor(items: readonly Value[], separator: Separator, bracketed = false, length = items.length) {
    this.length = length;
    this.separator = separator;
    this.bracketed = bracketed;
    this.store = items;
    this.growable = undefined;
  }

  /** `index` counts from 0, and must be below `length`. */
  at(index: number): Value {
    return this.store[index];
  }

  /** Costs a copy, now or at the next append. Prefer `at` for lists that may be under construction. */
  get items(): readonly Value[] {
    this.growable = undefined;
    if (this.store.length !== this.length) this.store = this.store.slice(0, this.length);
    return this.store;
  }

  /** A list of these items followed by `added`. */
  concat(added: readonly Value[], separator: Separator, bracketed: boolean): SassList {
    checkListLength(this.length + added.length);
    let store = this.growable ?? this.store.slice(0, this.length);
    this.growable = undefined;
    if (added.length > MAX_PUSHED && added.length > store.length) store = store.concat(added);
    // `added` may be the very array that grows.
    else for (let i = 0, count = added.length; i < count; i++) store.push(added[i]);
    const list = new SassList(store, separator, bracketed);
    list.growable = store;
    return list;
  }
}

/** What a rest parameter receives: the surplus positional arguments, and the surplus named ones. */
export class SassArgumentList extends SassList {
  /** Named arguments that nothing has read were passed by mistake. */
  keywordsRead: boolean;
  private readonly named: ReadonlyMap<string, Value>;

  constructor(items: readonly Value[], separator: Separator, keywords: ReadonlyMap<string, Value>) {
    super(items, separator, false);
    this.keywordsRead = false;
    this.named = keywords;
  }

  /** By name, without the `$`. */
  get keywords(): ReadonlyMap<string, Value> {
    this.keywordsRead = true;
    return this.named;
  }

  /** The keywords, without counting as a use of them. */
  peekKeywords(): ReadonlyMap<string, Value> {
    return this.named;
  }
}

export const EMPTY_LIST = new SassList([], 'undecided', false);

/** A map is a list of its pairs, and any other value a list of itself. */
export function asList(value: Value): readonly Value[] {
  if (value.kind === ValueKind.List) return value.items;
  if (value.kind !== ValueKind.Map) return [value];
  const pairs: Value[] = [];
  for (let i = 0; i < value.size; i++) pairs.push(itemAt(value, i));
  return pairs;
}

/** `asList(value).length`, without making the list. */
export function lengthOf(value: Value): number {
  if (value.kind === ValueKind.List) return value.length;
  return value.kind === ValueKind.Map ? value.size : 1;
}

/** `asList(value)[index]`, without making the list. */
export function itemAt(value: Value, index: number): Value {
  if (value.kind === ValueKind.List) return value.at(index);
  return value.kind === ValueKind.Map ? new SassList([value.keyAt(index), value.valueAt(index)], 'space') : value;
}

export function separatorOf(value: Value): Separator {
  if (value.kind === ValueKind.List) return value.separator;
  return value.kind === ValueKind.Map && value.size > 0 ? 'comma' : 'undecided';
}

export function isBracketed(value: Value): boolean {
  return value.kind === ValueKind.List && value.bracketed;
}
