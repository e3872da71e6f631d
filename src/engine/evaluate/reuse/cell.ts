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

/** Cells by name. Asking for a name makes its cell, so that "not defined" is a read like any other. */
export class Table<T> {
  /** The cells written in this compile, in the order of their first write. */
  private written: Cell<T>[] = [];
  private cells: Map<string, Cell<T>> | undefined = undefined;

  cell(name: string): Cell<T> {
    let cell = this.cells?.get(name);
    if (cell === undefined) this.alias(name, (cell = new Cell<T>(name, this)));
    return cell;
  }

  /** Lets a name here stand for a cell of another table. */
  alias(name: string, cell: Cell<T>): void {
    (this.cells ??= new Map()).set(name, cell);
  }
}
