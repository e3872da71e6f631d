// All state that outlives a block lies in cells. A cell is the same object in every compile of one machine, and is
// emptied between them, so compiled code binds it directly and a recording can name it.
//
// What a cell or a table holds is private, because a read that the journal does not see would let stale work be
// replayed. journal.ts reaches these fields with brackets, which TypeScript allows and ESLint refuses in other files.
import type { Span } from '../../source/file.js';

export class Cell<T> {
  /** Undefined while nothing is defined here. */
  private value: T | undefined;
  /** The expression that the value came from, for source maps. */
  private origin: Span | undefined = undefined;
  /** The journal's clock when it last logged a read or a write. */
  private seen = 0;
  /** The journal's clock at the first and the last write of this compile. */
  private firstWritten = 0;
  private lastWritten = 0;
  readonly name: string;
  readonly table: Table<T> | undefined;

  /** A cell with a `constant` must never be written. */
  constructor(name: string, table: Table<T> | undefined, constant?: T) {
    this.value = constant;
    this.name = name;
    this.table = table;
  }
}

/** What a cell that a checkpoint restored holds. Each part is decoded when it is first read, and most never are. */
export interface Deferred<T> {
  value(): T | undefined;
  origin(): Span | undefined;
}

/** Stands for a part of a `DeferredCell` that has not been decoded. */
const UNDECODED = Symbol();

/** A class of its own, so that the cells of an ordinary compile stay plain fields. */
export class DeferredCell<T> extends Cell<T> {
  declare private content: Deferred<T>;
  declare private heldValue: unknown;
  declare private heldOrigin: unknown;

  static {
    // TypeScript lets no accessor override a field.
    Object.defineProperties(this.prototype, {
      value: {
        get(this: DeferredCell<unknown>) {
          return this.heldValue === UNDECODED ? (this.heldValue = this.content.value()) : this.heldValue;
        },
        set(this: DeferredCell<unknown>, value: unknown) {
          this.heldValue = value;
        },
      },
      origin: {
        get(this: DeferredCell<unknown>) {
          return this.heldOrigin === UNDECODED ? (this.heldOrigin = this.content.origin()) : this.heldOrigin;
        },
        set(this: DeferredCell<unknown>, origin: unknown) {
          this.heldOrigin = origin;
        },
      },
    });
  }

  defer(content: Deferred<T>): void {
    this.content = content;
    this.heldValue = this.heldOrigin = UNDECODED;
  }
}

/** Cells by name. Asking for a name makes its cell, so that "not defined" is a read like any other. */
export class Table<T> {
  /** The cells written in this compile, in the order of their first write. */
  private written: Cell<T>[] = [];
  private cells: Map<string, Cell<T>> | undefined = undefined;

  cell(name: string): Cell<T> {
    let cell = this.cells?.get(name);
    if (cell === undefined) (this.cells ??= new Map()).set(name, (cell = new Cell<T>(name, this)));
    return cell;
  }

  /** The same as `cell`, but one that is made now can hold what is not yet decoded. */
  deferredCell(name: string): Cell<T> {
    let cell = this.cells?.get(name);
    if (cell === undefined) (this.cells ??= new Map()).set(name, (cell = new DeferredCell<T>(name, this)));
    return cell;
  }
}
