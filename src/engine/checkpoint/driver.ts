// Runs the top level of the entry, and of the project's files that it loads, one statement at a time. It notes a
// checkpoint around each load, and where a plan says so, it restores statements in place of running them.
//
// Terms: a _visit_ is one run of one file's top level. Its _opening_ is the checkpoint before its first statement. A
// _capture_ is a checkpoint that this compile has noted, and has not yet encoded.
//
// No call stack is stored. To resume inside an index file, the entry is restored up to its load, that load runs as
// usual, and then the index file is restored up to the checkpoint.
import { type Statement, StatementKind } from '../ast/statements.js';
import type { CheckpointHooks } from '../evaluate/checkpoint-hooks.js';
import type { Machine } from '../evaluate/machine.js';
import type { Load, Source } from '../evaluate/modules/sources.js';
import type { Report } from '../evaluate/reporter.js';
import type { Snapshot } from '../evaluate/reuse/journal.js';
import type { Checkpoint, Opening } from './archive.js';
import { ENTRY_VISIT, PRELUDES_VISIT } from './archive.js';
import { StoredCells } from './cells.js';
import { ENTRY_FILE, type FileTable } from './files.js';
import { Cursor, Unusable } from './items.js';
import type { Glob } from './loads.js';
import type { Plan } from './plan.js';
import { measureProgress, type Progress, restoreProgress } from './progress.js';
import { raiseReports } from './reports.js';
import { loadedBy, TopLevel } from './top-level.js';

// Work is counted in the machine's steps. In a new process a thousand of them take about a millisecond.
const CHARACTERS_PER_STEP = 3;
const STEPS_PER_NODE = 5;
const STEPS_PER_LOAD = 100;
/** A statement that loads nothing is followed by a checkpoint once so much work has been done since the last. */
const WORK_BETWEEN_CHECKPOINTS = 10_000;
/** Each checkpoint scans all the cells. Past this many checkpoints, a load no longer gets one just for being a load. */
const MAX_CHECKPOINTS_AT_LOADS = 2000;

/** A checkpoint of this compile, not yet encoded. Values and finished CSS never change, so it only refers to them. */
export interface Capture extends Omit<Checkpoint, 'itemCount' | 'loads' | 'reports' | 'writes' | 'progress'> {
  readonly loads: readonly (Load | Glob)[];
  readonly reports: readonly Report[];
  readonly writes: Snapshot;
  readonly progress: Progress;
}

interface Visit {
  readonly opening: number;
  readonly depth: number;
  readonly topLevel: TopLevel | undefined;
  /** How many statements have begun. */
  statements: number;
  /** How many statements had run at this visit's last checkpoint. */
  captured: number;
  /** The load that is running, if a checkpoint lies right before it. */
  load: Statement | undefined;
  progress: () => Progress;
}

export interface DriverOptions {
  readonly hash: (text: string) => string;
  /** Whether to note a checkpoint after every statement, even in the files of packages. */
  readonly eager: boolean;
}

export class Driver implements CheckpointHooks {
  /** The checkpoints that follow those of the plan. */
  readonly captures: Capture[] = [];
  /**
   * Each opening that ran again on resuming. It describes the whole file, and its warnings include the parser's, so an
   * edit further down may have changed both.
   */
  readonly reopenings = new Map<number, Pick<Capture, 'opening' | 'reports'>>();
  readonly cells: StoredCells | undefined;
  private readonly vm: Machine;
  private readonly files: FileTable;
  private readonly plan: Plan | undefined;
  private readonly options: DriverOptions;
  private readonly visits: Visit[] = [];
  /** How many checkpoints have been passed, restored or new. */
  private position = 0;
  private after = ENTRY_FILE;
  private readonly madeLoads = new Set<Load>();
  private loadCount = 0;
  /** Added to `workDone`, so that it includes the work of the earlier compile whose checkpoints were restored. */
  private workOffset = 0;

  // Since the last checkpoint:
  private loads: (Load | Glob)[] = [];
  private reports: Report[] = [];
  private start = { clock: 0, outputSize: 0, work: 0, loadCount: 0 };

  constructor(vm: Machine, files: FileTable, plan: Plan | undefined, options: DriverOptions) {
    this.vm = vm;
    this.files = files;
    this.plan = plan;
    this.options = options;
    this.cells = plan && new StoredCells(vm, files, plan.archive.items);
    this.beginInterval();
  }

  /** Includes the work that was restored. */
  get workDone(): number {
    const { steps, sources, outputSize } = this.vm;
    const parsing = Math.floor(sources.characters / CHARACTERS_PER_STEP);
    return this.workOffset + steps + parsing + outputSize * STEPS_PER_NODE + this.loadCount * STEPS_PER_LOAD;
  }

  /** Whether the compile has yet to reach the checkpoint that it resumes from. */
  get isRestoring(): boolean {
    return this.position < (this.plan?.count ?? 0);
  }

  runPreludes(run: () => void): void {
    const visit = this.newVisit(PRELUDES_VISIT, undefined);
    if (this.isRestoring) return void this.restore(visit);
    run();
    this.capture(visit, visit, undefined);
  }

  follows(source: Source): boolean {
    const outer = this.visits.at(-1);
    if (outer === undefined) return this.vm.depth === 0 && source.sheet.file === this.files.at(ENTRY_FILE).file;
    const { depth, stack } = this.vm;
    const { load } = outer;
    if (load === undefined || depth !== outer.depth + 1) return false;
    if (stack[outer.depth].span !== (load.kind === StatementKind.Import ? load.imports[0] : load)) return false;
    // What comes before the file's first statement runs again on resuming, so it must have loaded nothing else.
    if (this.loadCount !== this.start.loadCount + 1 || this.loads.length > 1) return false;
    // People seldom edit a package, and one checkpoint after all its files is quicker to restore than one after each.
    return this.isRestoring || this.options.eager || source.url?.includes('/node_modules/') !== true;
  }

  runTopLevel(source: Source, run: (statement: Statement) => void): void {
    const topLevel = new TopLevel(this.vm.loader, source.loaded);
    const { statements, globs, shape } = topLevel;
    source.sheet.release();
    const outer = this.visits.at(-1);
    const visit = this.newVisit(this.position, topLevel);
    this.visits.push(visit);
    const opening = { source: this.files.sourceIdOf(source), shape, hasGlobs: globs.length > 0 };
    if (this.isRestoring) {
      this.reopenings.set(this.position++, { opening, reports: this.reports.slice() });
      visit.statements = visit.captured = this.restore(visit);
    } else {
      this.capture(visit, outer ?? visit, opening);
    }

    let isAtCheckpoint = true;
    while (visit.statements < statements.length) {
      const statement = statements[visit.statements];
      const isLoad = loadedBy(statement) !== undefined;
      if (isLoad && !isAtCheckpoint) isAtCheckpoint = this.captureIfDue(visit, true);
      visit.load = isLoad && isAtCheckpoint ? statement : undefined;
      visit.statements++;
      const first = this.loadCount;
      const loads = this.loads;
      const before = loads.length;
      run(statement);
      if (this.isRestoring) throw new Unusable();
      if (isLoad && this.loadCount > first) this.noteEnd(loads[before]);
      isAtCheckpoint = this.captureIfDue(visit, isLoad);
    }
    if (this.isRestoring) throw new Unusable();
    // Each match of a glob was checked as a statement of its own. Noting the whole list also detects a new match.
    for (const { url, matches } of globs) this.onGlob(source, url, matches);
    this.visits.pop();
  }

  onLoad(load: Load): void {
    const { files } = this;
    files.addLoaded(load.target.loaded);
    this.cells?.reach(files.idOf(load.target.sheet.file));
    // A repeated load is usually left out, but one that starts a visit must be listed.
    if (!this.madeLoads.has(load) || this.vm.depth === this.visits.at(-1)?.depth) this.loads.push(load);
    this.madeLoads.add(load);
    this.loadCount++;
  }

  onGlob(from: Source, url: string, matches: readonly string[]): void {
    this.loads.push({ kind: 'glob', from, url, matches });
  }

  onReport(report: Report): void {
    this.reports.push(report);
  }

  private newVisit(opening: number, topLevel: TopLevel | undefined): Visit {
    const { vm } = this;
    return {
      opening,
      depth: vm.depth,
      topLevel,
      statements: 0,
      captured: 0,
      load: undefined,
      progress: measureProgress(vm),
    };
  }

  private noteEnd(load: Load | Glob | undefined): void {
    if (load?.kind === 'load') this.after = this.files.idOf(load.target.sheet.file);
  }

  private captureIfDue(visit: Visit, isAtLoad: boolean): boolean {
    const isDue =
      this.options.eager ||
      (isAtLoad && this.position < MAX_CHECKPOINTS_AT_LOADS) ||
      this.workDone - this.start.work >= WORK_BETWEEN_CHECKPOINTS;
    if (isDue) this.capture(visit, visit, undefined);
    return isDue;
  }

  /** `counted` is the visit whose statements lead here. */
  private capture(visit: Visit, counted: Visit, opening: Opening | undefined): void {
    const { vm, start } = this;
    const { statements, captured, topLevel } = counted;
    // The state after a random number differs in each compile, so it is never stored.
    if (!vm.usedRandom) {
      this.captures.push({
        visit: visit.opening,
        opening,
        statements,
        digest: this.options.hash(topLevel?.spell(captured, statements) ?? ''),
        after: this.after,
        work: this.workDone,
        fileCount: this.files.files.length,
        outputSize: vm.outputSize - start.outputSize,
        loads: this.loads,
        reports: this.reports,
        writes: vm.journal.writesSince(start.clock),
        progress: visit.progress(),
      });
    }
    this.position++;
    visit.captured = visit.statements;
    visit.progress = measureProgress(vm);
    this.beginInterval();
  }

  /** Restores up to the plan's last checkpoint in this visit, and gives how many of its statements that stands for. */
  private restore(visit: Visit): number {
    const { vm, files } = this;
    const { archive, count, edges } = this.plan!;
    const { checkpoints } = archive;
    const cells = this.cells!;
    const last = checkpoints.findLastIndex((point, at) => at < count && point.visit === visit.opening);
    if (last < this.position - 1) throw new Unusable();
    for (; this.position <= last; this.position++) {
      const point = checkpoints[this.position];
      for (const edge of edges[this.position]) vm.edges.push(edge);
      const { outputSize } = vm;
      raiseReports(vm, files, new Cursor(point.reports));
      vm.outputSize = Math.max(vm.outputSize, outputSize + point.outputSize);
      cells.add(new Cursor(point.writes));
      if (point.visit === visit.opening) restoreProgress(cells.decoder, new Cursor(point.progress));
    }
    const { after, work, opening, statements } = checkpoints[last];
    this.after = after;
    this.workOffset += work - this.workDone;
    visit.progress = measureProgress(vm);
    this.beginInterval();
    return opening === undefined && visit.opening >= ENTRY_VISIT ? statements : 0;
  }

  private beginInterval(): void {
    const { journal, outputSize } = this.vm;
    this.loads = [];
    this.reports = [];
    this.start = { clock: ++journal.clock, outputSize, work: this.workDone, loadCount: this.loadCount };
  }
}
