// The one place through which evaluation reads state and has effects. While a recording is open, the journal logs
// what it read from before its start, what it wrote, and what it reported or loaded. Recordings nest, and share one
// log, of which each owns the part since it opened.
//
// The clock is a counter that goes up as each recording opens. A cell is stamped with it when it is read or written, so a
// stamp older than a recording's start means that the recording has not logged that cell yet.
import type { Span } from '../../source/file.js';
import { identical } from '../../values/identical.js';
import type { Value } from '../../values/value.js';
import type { ExtendOrigin } from '../css/extend-origins.js';
import type { Load } from '../modules/sources.js';
import type { Report } from '../reporter.js';
import { type Cell, type Deferred, DeferredCell, type Table } from './cell.js';

type AnyCell = Cell<unknown>;

/** Cells, with what each held. */
export interface Snapshot {
  readonly cells: readonly AnyCell[];
  readonly values: readonly unknown[];
  readonly origins: readonly (Span | undefined)[];
}

/** A table whose names were listed, with the cells that had been written in it before the recording began. */
interface Listing {
  readonly table: Table<unknown>;
  readonly cells: readonly AnyCell[];
}

export type Effect = Report | Load | ExtendOrigin;

export interface Recording {
  readonly reads: Snapshot;
  readonly listings: readonly Listing[];
  readonly writes: Snapshot;
  readonly effects: readonly Effect[];
}

/** An open recording: the start of the one around it, and the length of each log when it opened. */
export interface Mark {
  readonly outerStart: number;
  readonly reads: number;
  readonly listings: number;
  readonly writes: number;
  readonly effects: number;
}

const NOTHING: Snapshot = { cells: [], values: [], origins: [] };
/** Stands for the value of a read that asked only whether the cell held one. */
const ANY_VALUE = Symbol();
const NONE: readonly never[] = [];

export class Journal {
  /** The clock at which the innermost recording opened, or 0 if none is open. */
  start = 0;
  clock = 1;
  private compileStart = 1;
  /** The clock at the last `markVolatile()` and the last `markContextRead()`. */
  private volatileAt = 0;
  private contextAt = 0;
  private writtenInCompile: AnyCell[] = [];

  private readCount = 0;
  private readonly readCells: AnyCell[] = [];
  private readonly readValues: unknown[] = [];
  private readonly readOrigins: (Span | undefined)[] = [];
  /** For each read, the cell's previous stamp. An outer recording that opened before that time has logged the cell already. */
  private readonly readStamps: number[] = [];

  private readonly listed: Table<unknown>[] = [];

  private writeCount = 0;
  private readonly writeCells: AnyCell[] = [];
  private readonly writeStamps: number[] = [];

  private readonly effects: Effect[] = [];
  private readonly effectStamps: number[] = [];

  /** Empties every cell for a new compile. Recordings that an error left open are dropped. */
  reset(): void {
    for (const cell of this.writtenInCompile) {
      cell['value'] = cell['origin'] = undefined;
      if (cell.table !== undefined && cell.table['written'].length > 0) cell.table['written'] = [];
    }
    this.writtenInCompile = [];
    this.start = this.readCount = this.writeCount = 0;
    this.listed.length = this.effects.length = this.effectStamps.length = 0;
    this.compileStart = ++this.clock;
  }

  read<T>(cell: Cell<T>): T | undefined {
    if (cell['seen'] < this.start) this.logRead(cell);
    return cell['value'];
  }

  /** For a cell that is about to be written. Open recordings depend on the answer, and not on the value. */
  isDefined(cell: AnyCell): boolean {
    const isDefined = cell['value'] !== undefined;
    const seen = cell['seen'];
    if (seen >= this.start) return isDefined;
    this.logRead(cell);
    if (isDefined) {
      this.readValues[this.readCount - 1] = ANY_VALUE;
      // A later read of the value must still be logged.
      cell['seen'] = seen;
    }
    return isDefined;
  }

  /** The expression that the cell's value came from. */
  readOrigin(cell: AnyCell): Span | undefined {
    if (cell['seen'] < this.start) this.logRead(cell);
    return cell['origin'];
  }

  /** The cells of a table that hold something, in order of definition. Open recordings then depend on all of them. */
  list<T>(table: Table<T>): readonly Cell<T>[] {
    if (this.start > 0) this.listed.push(table);
    const cells = table['written'];
    return cells.length === 0 ? NONE : cells.filter((cell) => this.read(cell) !== undefined);
  }

  /** Visits what a table holds, without logging. It therefore discards every open recording. */
  readUnlogged<T>(table: Table<T>, visit: (name: string, value: T, origin: Span | undefined) => void): void {
    this.markVolatile();
    table['cells']?.forEach((cell, name) => {
      if (cell['value'] !== undefined) visit(name, cell['value'], cell['origin']);
    });
  }

  write<T>(cell: Cell<T>, value: T | undefined, origin: Span | undefined): void {
    if (cell['lastWritten'] < this.compileStart) {
      this.writtenInCompile.push(cell);
      cell.table?.['written'].push(cell);
      cell['firstWritten'] = this.clock;
    }
    if (cell['lastWritten'] < this.start) {
      this.writeCells[this.writeCount] = cell;
      this.writeStamps[this.writeCount++] = cell['lastWritten'];
    }
    cell['lastWritten'] = cell['seen'] = this.clock;
    cell['value'] = value;
    cell['origin'] = origin;
  }

  /** Gives a cell what a checkpoint stored for it. No recording and no later checkpoint counts this as a write. */
  restore<T>(cell: Cell<T>, content: Deferred<T>): void {
    if (cell['lastWritten'] < this.compileStart) {
      this.writtenInCompile.push(cell);
      cell.table?.['written'].push(cell);
      cell['firstWritten'] = cell['lastWritten'] = this.compileStart;
    }
    if (cell instanceof DeferredCell) return cell.defer(content);
    cell['value'] = content.value();
    cell['origin'] = content.origin();
  }

  /** The cells that were written from the time `since` on, in the order of their first write in this compile. */
  writesSince(since: number): Snapshot {
    const cells = this.writtenInCompile.filter((cell) => cell['lastWritten'] >= since);
    return { cells, values: cells.map((cell) => cell['value']), origins: cells.map((cell) => cell['origin']) };
  }

  /** `stamp` is the clock when the same effect was last logged, if a repeat of it does nothing; else 0. */
  log(effect: Effect, stamp: number): void {
    if (stamp >= this.start) return;
    this.effects.push(effect);
    this.effectStamps.push(stamp);
  }

  /** Discards every open recording, because evaluation has read something that no cell holds. */
  markVolatile(): void {
    this.volatileAt = this.clock;
  }

  /**
   * Notes a load, or a read of `&` or of the enclosing blocks. A recorded call cannot depend on those. Recorded statements
   * can, since they made the blocks themselves or have them in their key, and repeat their loads.
   */
  markContextRead(): void {
    this.contextAt = this.clock;
  }

  open(): Mark {
    const mark = {
      outerStart: this.start,
      reads: this.readCount,
      listings: this.listed.length,
      writes: this.writeCount,
      effects: this.effects.length,
    };
    this.start = ++this.clock;
    return mark;
  }

  /** Whether the innermost recording gives a result that depends on arguments and cells alone. */
  isPure(mark: Mark): boolean {
    return this.writeCount === mark.writes && this.contextAt < this.start;
  }

  /** What the innermost recording holds so far, unless it cannot be trusted. */
  capture(mark: Mark, withOrigins: boolean): Recording | undefined {
    if (this.volatileAt >= this.start) return undefined;
    const { reads: from } = mark;
    const to = this.readCount;
    let reads = NOTHING;
    let writes = NOTHING;
    if (to > from) {
      const cells = this.readCells.slice(from, to);
      const origins = withOrigins ? this.readOrigins.slice(from, to) : NOTHING.origins;
      reads = { cells, values: this.readValues.slice(from, to), origins };
    }
    if (this.writeCount > mark.writes) {
      const cells = this.writeCells.slice(mark.writes, this.writeCount);
      writes = { cells, values: cells.map((cell) => cell['value']), origins: cells.map((cell) => cell['origin']) };
    }
    const effects = this.effects.length > mark.effects ? this.effects.slice(mark.effects) : NONE;
    const listings = this.listed.length > mark.listings ? this.listingsFrom(mark.listings) : NONE;
    return { reads, listings, writes, effects };
  }

  /** Ends the innermost recording, and hands the enclosing one the entries that it does not have yet. */
  close(mark: Mark): void {
    const start = (this.start = mark.outerStart);
    let kept = mark.reads;
    for (let at = kept; at < this.readCount; at++) {
      if (this.readStamps[at] >= start) continue;
      this.readCells[kept] = this.readCells[at];
      this.readValues[kept] = this.readValues[at];
      this.readOrigins[kept] = this.readOrigins[at];
      this.readStamps[kept++] = this.readStamps[at];
    }
    this.readCount = kept;
    if (start === 0 && this.listed.length > 0) this.listed.length = 0;
    if (this.writeCount > mark.writes) {
      this.writeCount = keepOlder(this.writeCells, this.writeStamps, mark.writes, this.writeCount, start);
    }
    if (this.effects.length > mark.effects) {
      kept = keepOlder(this.effects, this.effectStamps, mark.effects, this.effects.length, start);
      this.effects.length = this.effectStamps.length = kept;
    }
  }

  /** Whether all that a recording read is as it was. A function's result does not depend on origins. */
  isUnchanged({ reads, listings }: Recording, withOrigins: boolean): boolean {
    const { cells, values, origins } = reads;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (values[at] === ANY_VALUE) {
        if (cell['value'] === undefined) return false;
        continue;
      }
      if (cell['value'] !== values[at] && !sameVariable(cell, values[at])) return false;
      if (withOrigins && cell['origin'] !== origins[at] && !sameOrigin(cell['origin'], origins[at])) return false;
    }
    return listings.length === 0 || listings.every(hasSameCells);
  }

  /** Repeats a recording's reads, for the sake of those that are open, and its writes. */
  replay({ reads, listings, writes }: Recording): void {
    if (this.start > 0) {
      for (let at = 0; at < reads.cells.length; at++) {
        if (reads.values[at] === ANY_VALUE) this.isDefined(reads.cells[at]);
        else this.read(reads.cells[at]);
      }
      for (let at = 0; at < listings.length; at++) this.listed.push(listings[at].table);
    }
    for (let at = 0; at < writes.cells.length; at++)
      this.write(writes.cells[at], writes.values[at], writes.origins[at]);
  }

  private listingsFrom(from: number): Listing[] {
    return this.listed.slice(from).map((table) => {
      const written = table['written'];
      let count = 0;
      while (count < written.length && written[count]['firstWritten'] < this.start) count++;
      return { table, cells: count === 0 ? NONE : written.slice(0, count) };
    });
  }

  private logRead(cell: AnyCell): void {
    const at = this.readCount++;
    this.readCells[at] = cell;
    this.readValues[at] = cell['value'];
    this.readOrigins[at] = cell['origin'];
    this.readStamps[at] = cell['seen'];
    cell['seen'] = this.clock;
  }
}

function hasSameCells({ table, cells }: Listing): boolean {
  const written = table['written'];
  return written.length === cells.length && cells.every((cell, at) => cell === written[at]);
}

/** Drops from a range of a log the entries that the recording which opened at `start` has already. Gives the new end. */
function keepOlder<T>(items: T[], stamps: number[], from: number, to: number, start: number): number {
  let kept = from;
  for (let at = from; at < to; at++) {
    if (stamps[at] >= start) continue;
    items[kept] = items[at];
    stamps[kept++] = stamps[at];
  }
  return kept;
}

/** Whether a variable holds a value identical to the recorded one. A cell without an origin is no variable, and gives false. */
function sameVariable(cell: AnyCell, recorded: unknown): boolean {
  return cell['origin'] !== undefined && recorded !== undefined && identical(cell['value'] as Value, recorded as Value);
}

/** Whether two spans read the same in a map or a message, as they do in two versions of a file that differ later on. */
export function sameOrigin(a: Span | undefined, b: Span | undefined): boolean {
  if (a === b) return true;
  if (a === undefined || b === undefined || a.start !== b.start || a.end !== b.end) return false;
  if (a.file === b.file) return true;
  if (a.file.url !== b.file.url || a.file.level !== b.file.level) return false;
  const lineEnd = a.file.text.indexOf('\n', a.end);
  return lineEnd >= 0 && b.file.text.startsWith(a.file.text.slice(0, lineEnd + 1));
}
