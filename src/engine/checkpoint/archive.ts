// An archive holds all the checkpoints of one compile, in order. Each stores only what happened since the one before,
// and refers only to items that were written by then, so any number of them from the start is a whole state.
//
// Its last item is this index. docs/checkpoints.md describes the format.
import type { LazyBytes } from '../options.js';
import { bit, type Cursor, type Data, ItemReader, type ItemWriter } from './items.js';

/** What must still be true of a file. */
export interface FileRecord {
  readonly hash: string;
  /** See `traitsOf`. */
  readonly traits: string;
}

/** The start of a visit: one run of one file's top level, which has checkpoints of its own. */
export interface Opening {
  readonly source: number;
  /** See `TopLevel.shape`. */
  readonly shape: string;
  readonly hasGlobs: boolean;
}

export interface Checkpoint {
  /** The position of the checkpoint that opened its visit. The first checkpoint, after the preludes, names itself. */
  readonly visit: number;
  readonly opening: Opening | undefined;
  /** How many statements of the visit have run. For an opening: of the outer visit, with the load in progress. */
  readonly statements: number;
  /** Of the text of those that follow that visit's previous checkpoint. */
  readonly digest: string;
  /** The file whose load ended last. */
  readonly after: number;
  /** All the work up to here, as `workDone` counts it. */
  readonly work: number;
  /** How many items and files there were by then. */
  readonly itemCount: number;
  readonly fileCount: number;
  // What happened since the previous checkpoint. These are decoded only if it is used.
  readonly outputSize: number;
  readonly loads: Data;
  readonly reports: Data;
  readonly writes: Data;
  /** Since the previous checkpoint of the same visit. */
  readonly progress: Data;
}

export interface Index {
  readonly files: readonly FileRecord[];
  readonly checkpoints: readonly Checkpoint[];
  /** The item that says how the CSS was extended. */
  readonly extension: number;
  /** For each output, the item of its printed pieces. */
  readonly prints: readonly number[];
}

export interface Archive extends Index {
  readonly items: ItemReader;
}

export const PRELUDES_VISIT = 0;
export const ENTRY_VISIT = 1;

export function writeArchive(items: ItemWriter, { files, checkpoints, extension, prints }: Index): Uint8Array {
  items.add([files.flatMap(({ hash, traits }) => [hash, traits]), checkpoints.flatMap(fieldsOf), extension, prints]);
  return items.toBytes();
}

function fieldsOf(point: Checkpoint): Data[] {
  const { opening } = point;
  return [
    point.visit,
    opening === undefined ? null : [opening.source, opening.shape, bit(opening.hasGlobs)],
    ...[point.statements, point.digest, point.after, point.work, point.itemCount, point.fileCount, point.outputSize],
    ...[point.loads, point.reports, point.writes, point.progress],
  ];
}

/** Throws for bytes that are no archive. */
export function readArchive(bytes: LazyBytes): Archive {
  const items = new ItemReader(bytes);
  const fields = items.open(items.count - 1);
  return {
    items,
    files: fields.list((file) => ({ hash: file.text(), traits: file.text() })),
    checkpoints: fields.list(readCheckpoint),
    extension: fields.count(),
    prints: fields.counts(),
  };
}

function readCheckpoint(fields: Cursor): Checkpoint {
  const visit = fields.count();
  const opening = fields.skipsNull() ? undefined : fields.nested();
  return {
    visit,
    opening: opening && { source: opening.count(), shape: opening.text(), hasGlobs: opening.flag() },
    statements: fields.count(),
    digest: fields.text(),
    after: fields.count(),
    work: fields.count(),
    itemCount: fields.count(),
    fileCount: fields.count(),
    outputSize: fields.count(),
    loads: fields.data(),
    reports: fields.data(),
    writes: fields.data(),
    progress: fields.data(),
  };
}
