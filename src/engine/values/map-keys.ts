// The keys of a map, in order, with an index to find them.
//
// Versions of a map share one table, each seeing only its first `size` keys. The table only ever grows at its end, and
// a version that wants a different next key takes a copy.
import { equals, hashOf } from './equality.js';
import { ValueKind, type Value } from './value.js';

/** Up to this many keys, a scan is as quick as a hash. */
const MAX_SCANNED_KEYS = 8;

/** An index costs about this many scans to build, and many maps are searched only once or twice. */
const SCANS_BEFORE_INDEXING = 4;

export class KeyTable {
  readonly keys: Value[];
  private scans = 0;
  /** How many of the keys are in the two indexes. */
  private indexed = 0;
  private byText: Map<string, number> | undefined = undefined;
  private byHash: Map<number, number[]> | undefined = undefined;

  constructor(keys: Value[]) {
    this.keys = keys;
  }

  /** The position of `key` among the first `size` keys, or -1. */
  find(key: Value, size: number): number {
    if (size <= MAX_SCANNED_KEYS) return this.scan(key, size);
    if (this.indexed < size) {
      if (this.scans++ < SCANS_BEFORE_INDEXING) return this.scan(key, size);
      this.indexUpTo(size);
    }
    if (key.kind === ValueKind.String) {
      const position = this.byText?.get(key.text);
      return position !== undefined && position < size ? position : -1;
    }
    const candidates = this.byHash?.get(hashOf(key));
    if (candidates === undefined) return -1;
    for (let i = 0; i < candidates.length && candidates[i] < size; i++) {
      if (equals(this.keys[candidates[i]], key)) return candidates[i];
    }
    return -1;
  }

  /** A table of the first `size` keys and then `key`, which is not among them. */
  append(key: Value, size: number): KeyTable {
    // The empty map is everybody's starting point, and must not hold on to the keys of the first comer.
    if (size === 0) return new KeyTable([key]);
    if (this.keys.length === size) this.keys.push(key);
    if (isSameKey(this.keys[size], key)) return this;
    const keys = this.keys.slice(0, size);
    keys.push(key);
    return new KeyTable(keys);
  }

  private scan(key: Value, size: number): number {
    const keys = this.keys;
    if (key.kind === ValueKind.String) {
      const text = key.text;
      for (let i = 0; i < size; i++) {
        const candidate = keys[i];
        if (candidate.kind === ValueKind.String && candidate.text === text) return i;
      }
    } else {
      for (let i = 0; i < size; i++) if (equals(keys[i], key)) return i;
    }
    return -1;
  }

  private indexUpTo(size: number): void {
    for (; this.indexed < size; this.indexed++) {
      const key = this.keys[this.indexed];
      if (key.kind === ValueKind.String) {
        (this.byText ??= new Map()).set(key.text, this.indexed);
        continue;
      }
      const hash = hashOf(key);
      const bucket = (this.byHash ??= new Map<number, number[]>()).get(hash);
      if (bucket === undefined) this.byHash.set(hash, [this.indexed]);
      else bucket.push(this.indexed);
    }
  }
}

/** Whether either may stand for the other, in print as well. */
function isSameKey(a: Value, b: Value): boolean {
  if (a === b) return true;
  return a.kind === ValueKind.String && b.kind === ValueKind.String && a.text === b.text && a.quoted === b.quoted;
}
