// All state that outlives a block lies in cells. A cell is the same object in every compile of one machine, and is
// emptied between them, so compiled code binds it directly and a recording can name it.
import type { Span } from '../../source/file.js';

export class Cell<T> {
  /** Read and written through the journal. Undefined while nothing is defined here. */
  value: T | undefined = undefined;
  /** The expression that the value came from, for source maps. */
  origin: Span | undefined = undefined;
  /** The journal's clock when it last logged a read or a write. */
  seen = 0;
  /** The journal's clock at the last write. */
  written = 0;
  readonly name: string;
  readonly table: Table<T> | undefined;

  constructor(name: string, table: Table<T> | undefined) {
    this.name = name;
    this.table = table;
  }
}

/** Cells by name. Asking for a name makes its cell, so that "not defined" is a read like any other. */
export class Table<T> {
  /** The cells written in this compile, in the order of their first write. */
  written: Cell<T>[] = [];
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

  forEach(visit: (cell: Cell<T>, name: string) => void): void {
    this.cells?.forEach(visit);
  }

  /** The cells that hold something, in order of definition. The journal does not see this read. */
  defined(): Cell<T>[] {
    return this.written.filter((cell) => cell.value !== undefined);
  }
}
