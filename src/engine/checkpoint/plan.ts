// Finds the last checkpoint of an archive that a compile would reach in the same state. It evaluates nothing.
//
// A checkpoint holds if each load before it leads to the same file as it did, each file that has run to its end is
// unchanged, and each file that is still running begins with the same statements.
import type { LoadedSheet, Loader } from '../load/loader.js';
import type { CheckpointStore, LoadEdge } from '../options.js';
import { type Archive, type Checkpoint, ENTRY_VISIT, PRELUDES_VISIT } from './archive.js';
import { ENTRY_FILE, fileOfSource, type FileTable, type SourceId, traitsOf } from './files.js';
import { Cursor, required, Unusable } from './items.js';
import { repeatLoads } from './loads.js';
import { TopLevel } from './top-level.js';

export interface Plan {
  readonly archive: Archive;
  /** Has the files of the checkpoints that hold, and no others. */
  readonly files: FileTable;
  /** How many checkpoints hold. The compile resumes from the last of them. */
  readonly count: number;
  /** The work that resuming spares, in the machine's steps. */
  readonly work: number;
  /** The loads that lead to each checkpoint that holds. */
  readonly edges: readonly (readonly LoadEdge[])[];
  /** The URL of the first file that differs, if it was a file's text that ended the search. */
  readonly changed: string | undefined;
  /** Identifies the change that ended the search. The storing policy compares it with that of the last compile. */
  readonly difference: string;
}

interface Visit {
  readonly opening: number;
  readonly source: SourceId;
  readonly isChanged: boolean;
  /** The file's present statements, if they must be compared with the stored ones. */
  readonly topLevel: TopLevel | undefined;
  /** How many of its first statements are known to be unchanged. */
  compared: number;
}

export class Planner {
  private readonly loader: Loader;
  private readonly entry: LoadedSheet;
  private readonly store: CheckpointStore;
  private readonly archive: Archive;
  private readonly files: FileTable;
  /** The visits in progress, the innermost last. */
  private readonly visits: Visit[] = [];
  private changed: number | undefined = undefined;
  private difference = '';

  constructor(loader: Loader, entry: LoadedSheet, store: CheckpointStore, archive: Archive, files: FileTable) {
    this.loader = loader;
    this.entry = entry;
    this.store = store;
    this.archive = archive;
    this.files = files;
  }

  plan(): Plan {
    const { archive, files } = this;
    const { checkpoints } = archive;
    const edges: LoadEdge[][] = [];
    const firstFiles = files.files.length;
    try {
      for (let found; edges.length < checkpoints.length && (found = this.check(edges.length));) edges.push(found);
    } catch {
      // Either the archive is damaged, or evaluation meets the same fault and reports it with its trace.
    }
    // A compile cannot resume at the very start of a loaded file, so it takes the checkpoint before that load.
    let count = edges.length;
    while (checkpoints[count - 1]?.opening !== undefined) count--;
    const changed = this.changed === undefined ? undefined : files.at(this.changed).file.url;
    const last = checkpoints[count - 1] as Checkpoint | undefined;
    files.truncate(Math.max(firstFiles, last?.fileCount ?? 0));
    return { archive, files, count, work: last?.work ?? 0, edges, changed, difference: this.difference };
  }

  /** Gives the edges of the checkpoint if it holds, given that all before it do. */
  private check(position: number): LoadEdge[] | undefined {
    const { visits } = this;
    const point = this.archive.checkpoints[position];
    const { opening } = point;
    if (position === PRELUDES_VISIT) {
      if (opening !== undefined || point.visit !== PRELUDES_VISIT) throw new Unusable();
      return this.repeatLoads(point, undefined);
    }
    if (position === ENTRY_VISIT) {
      if (opening?.source !== ENTRY_FILE || point.visit !== ENTRY_VISIT) throw new Unusable();
      visits.push({
        opening: position,
        source: 0,
        isChanged: true,
        topLevel: new TopLevel(this.loader, this.entry),
        compared: 0,
      });
      return [];
    }
    if (opening !== undefined && point.visit !== position) throw new Unusable();
    while (opening === undefined && required(visits.at(-1)).opening !== point.visit) {
      const ended = visits.pop()!;
      if (ended.isChanged) return this.blame(fileOfSource(ended.source));
    }
    if (!this.hasSameStatements(visits.at(-1)!, point)) return undefined;
    const edges = this.repeatLoads(point, opening?.source);
    return edges !== undefined && (opening === undefined || this.open(position, point, edges)) ? edges : undefined;
  }

  private hasSameStatements(visit: Visit, { statements, digest, opening }: Checkpoint): boolean {
    const { source, topLevel } = visit;
    if (topLevel === undefined) return true;
    const present = this.store.hash(topLevel.spell(visit.compared, statements));
    if (opening === undefined) visit.compared = statements;
    if (present !== digest) this.blame(fileOfSource(source), present);
    return present === digest;
  }

  /** Only the file that the checkpoint opens may have changed. */
  private repeatLoads(point: Checkpoint, opened: SourceId | undefined): LoadEdge[] | undefined {
    return repeatLoads(this.loader, this.files, new Cursor(point.loads), (target) => {
      const id = fileOfSource(target);
      const known = this.files.at(id);
      const record = this.archive.files[id];
      if (record.traits === traitsOf(known, this.files.options) && (record.hash === known.hash || target === opened))
        return true;
      return this.blame(id) ?? false;
    });
  }

  private open(position: number, { opening }: Checkpoint, [{ kind }]: readonly LoadEdge[]): boolean {
    const { source, shape, hasGlobs } = opening!;
    const id = fileOfSource(source);
    const isChanged = this.files.at(id).hash !== this.archive.files[id].hash;
    let topLevel: TopLevel | undefined;
    if (isChanged || hasGlobs) {
      // Noted before parsing, so that the file is named as the cause even if it no longer parses.
      if (isChanged) this.blame(id);
      const loaded = this.loader.load(this.files.resolvedOf(source));
      this.files.addLoaded(loaded);
      topLevel = new TopLevel(this.loader, loaded);
      if (kind === 'import' && topLevel.shape !== shape) return false;
    }
    this.visits.push({ opening: position, source, isChanged, topLevel, compared: 0 });
    return true;
  }

  private blame(file: number, difference = this.files.at(file).hash): undefined {
    this.changed = file;
    this.difference = difference;
    return undefined;
  }
}
