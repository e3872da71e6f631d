// The bytes of an archive: numbered items of JSON or plain text, any of which can be read without the others.
//
// An archive may come from anywhere, so nothing in it is trusted to have its type. `Cursor` checks each field.
import type { LazyBytes } from '../options.js';

export type Data = null | boolean | number | string | readonly Data[];

/** The archive does not fit this compile, or the compile holds something that no archive can. */
export class Unusable extends Error {}

/** `SBC1`, as a little-endian number. */
const MAGIC = 0x31434253;
const WORD = 4;
/** The magic number and the count of items. The offset at which each item ends comes next. */
const HEAD = 2 * WORD;
/** Of UTF-8, for one UTF-16 code unit. */
const MAX_BYTES_PER_UNIT = 3;

export function allLoaded(bytes: Uint8Array): LazyBytes {
  return { bytes, load: () => true };
}

export class ItemReader {
  readonly count: number;
  /** Some bytes could not be loaded. */
  isDamaged = false;
  private readonly source: LazyBytes;
  private readonly ends: DataView;
  private readonly bodyStart: number;
  private readonly utf8 = new TextDecoder();

  constructor(source: LazyBytes) {
    const { bytes } = (this.source = source);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.range(0, HEAD);
    if (view.getUint32(0, true) !== MAGIC) throw new Unusable();
    this.count = view.getUint32(WORD, true);
    if (this.count === 0) throw new Unusable();
    this.ends = view;
    this.bodyStart = HEAD + this.count * WORD;
    this.range(HEAD, this.bodyStart);
  }

  /** The offset in the body at which the first `count` items end. */
  endOf(count: number): number {
    if (count > this.count) throw new Unusable();
    return count === 0 ? 0 : this.ends.getUint32(HEAD + (count - 1) * WORD, true);
  }

  bytesOfFirst(count: number): Uint8Array {
    return this.range(this.bodyStart, this.bodyStart + this.endOf(count));
  }

  text(id: number): string {
    return this.utf8.decode(this.range(this.bodyStart + this.endOf(id), this.bodyStart + this.endOf(id + 1)));
  }

  open(id: number): Cursor {
    return new Cursor(JSON.parse(this.text(id)) as Data);
  }

  private range(start: number, end: number): Uint8Array {
    if (end > this.source.bytes.length) throw new Unusable();
    if (this.source.load(start, end)) return this.source.bytes.subarray(start, end);
    this.isDamaged = true;
    throw new Unusable();
  }
}

export class ItemWriter {
  private readonly texts: string[] = [];
  private readonly earlier: ItemReader | undefined;
  private readonly kept: number;

  /** It starts with the first `kept` items of `earlier`, under the numbers that they have there. */
  constructor(earlier?: ItemReader, kept = 0) {
    this.earlier = earlier;
    this.kept = kept;
  }

  get count(): number {
    return this.kept + this.texts.length;
  }

  /** Gives the item's number. */
  add(item: readonly Data[]): number {
    return this.addText(JSON.stringify(item));
  }

  addText(text: string): number {
    return this.kept + this.texts.push(text) - 1;
  }

  toBytes(): Uint8Array {
    const { earlier, kept, texts, count } = this;
    const old = earlier?.bytesOfFirst(kept) ?? new Uint8Array();
    const start = HEAD + count * WORD;
    const room = texts.reduce((sum, text) => sum + text.length * MAX_BYTES_PER_UNIT, start + old.length);
    const bytes = new Uint8Array(room);
    const view = new DataView(bytes.buffer);
    view.setUint32(0, MAGIC, true);
    view.setUint32(WORD, count, true);
    for (let id = 0; id < kept; id++) view.setUint32(HEAD + id * WORD, earlier!.endOf(id + 1), true);
    bytes.set(old, start);
    const utf8 = new TextEncoder();
    let end = old.length;
    texts.forEach((text, at) => {
      end += utf8.encodeInto(text, bytes.subarray(start + end)).written;
      view.setUint32(HEAD + (kept + at) * WORD, end, true);
    });
    return bytes.subarray(0, start + end);
  }
}

/** Reads the fields of an array in turn. */
export class Cursor {
  readonly fields: readonly Data[];
  private at = 0;

  constructor(fields: Data) {
    if (!Array.isArray(fields)) throw new Unusable();
    this.fields = fields as readonly Data[];
  }

  get isDone(): boolean {
    return this.at >= this.fields.length;
  }

  data(): Data {
    if (this.at >= this.fields.length) throw new Unusable();
    return this.fields[this.at++];
  }

  /** A whole number from 0 up. */
  count(): number {
    const field = this.fields[this.at++];
    if (typeof field !== 'number' || field !== field >>> 0) throw new Unusable();
    return field;
  }

  text(): string {
    const field = this.fields[this.at++];
    if (typeof field !== 'string') throw new Unusable();
    return field;
  }

  flag(): boolean {
    return this.count() !== 0;
  }

  oneOf<T extends string>(choices: readonly T[]): T {
    const field = this.text() as T;
    if (!choices.includes(field)) throw new Unusable();
    return field;
  }

  /** Skips the next field if it is `null`, which stands for `undefined`. */
  skipsNull(): boolean {
    if (this.fields[this.at] !== null) return false;
    this.at++;
    return true;
  }

  /** Takes the next field if it is a string. */
  textIfAny(): string | undefined {
    return typeof this.fields[this.at] === 'string' ? this.text() : undefined;
  }

  optionalText(): string | undefined {
    return this.skipsNull() ? undefined : this.text();
  }

  nested(): Cursor {
    return new Cursor(this.data());
  }

  /** Calls `read` until no field is left. Each call must take at least one. */
  rest<T>(read: (fields: Cursor) => T): T[] {
    const results: T[] = [];
    while (this.at < this.fields.length) results.push(read(this));
    return results;
  }

  /** `rest` of a nested array. */
  list<T>(read: (fields: Cursor) => T): T[] {
    return this.nested().rest(read);
  }

  texts(): string[] {
    return this.list((fields) => fields.text());
  }

  counts(): number[] {
    return this.list((fields) => fields.count());
  }
}

export function bit(flag: boolean): number {
  return flag ? 1 : 0;
}

export function required<T>(found: T | undefined): T {
  if (found === undefined) throw new Unusable();
  return found;
}
