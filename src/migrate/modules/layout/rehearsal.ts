// Follows the loads of a target as Sass would make them, and compares that with how they are made now. This finds
// module loops, settings that come too late, and CSS that would move or be repeated.
import { type Statement, StatementKind } from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import { outlineOf } from '../analysis/outline.js';
import type { Walk } from '../analysis/record.js';
import type { Import } from '../analysis/steps.js';
import { itemsOf } from './imports.js';
import type { Layout, Load, Part } from './layout.js';

/** One load on the way from the entry to a file. It has no `load` if it stays as it is written. */
export interface Hop {
  readonly file: ProjectFile;
  readonly load: Load | undefined;
}

export type Way = readonly Hop[];

export class Rehearsal {
  readonly css: { readonly statement: Statement; readonly way: Way }[] = [];
  /** Each ends with a load of the file with which it starts. */
  readonly loops: Way[] = [];
  readonly lateSettings: { readonly first: Way; readonly configuring: Way }[] = [];
  /** Modules that are loaded more than once, and for the first time below a comment. */
  readonly commented = new Map<ProjectFile, { readonly comment: Statement; readonly file: ProjectFile }>();
  private readonly firstWays = new Map<ProjectFile, Way>();
  private readonly comments = new Map<ProjectFile, { readonly comment: Statement; readonly file: ProjectFile }>();

  /** With `isPresent`, of the files as they are now. */
  constructor(
    private readonly layout: Layout,
    private readonly walk: Walk,
    private readonly isPresent: boolean,
  ) {
    if (walk.urls.entry) this.run([{ file: walk.urls.entry, load: undefined }], new Set());
  }

  /** `printed` are the modules whose CSS is already there. An import and `meta.load-css()` each start afresh. */
  private run(way: Way, printed: Set<ProjectFile>): void {
    const { layout, walk } = this;
    const { file } = way[way.length - 1];
    const present = (): Part[] => itemsOf(file).map((item) => ({ item, isMoved: false }));
    const stepsOf = new Map(outlineOf(file).statements.map(({ node, steps }) => [node, steps]));
    let comment: Statement | undefined;
    for (const { item, load } of (this.isPresent ? undefined : layout.parts.get(file)) ?? present()) {
      if (load) {
        const [isFirst, { length }] = [!this.firstWays.has(load.to), this.css];
        this.enter(way, load.to, load, load.kind === 'load-css' ? new Set() : printed);
        if (!comment || !isFirst || load.kind === 'load-css' || this.css.length === length) continue;
        this.comments.set(load.to, { comment, file });
        comment = undefined;
      } else if (item?.target) {
        if (item.step) this.importFiles(way, item.step);
      } else if (item) {
        const { statement } = item;
        if (statement.kind === StatementKind.Comment) comment ??= statement;
        if (layout.analysis.givesCss.has(statement)) this.css.push({ statement, way });
        for (const step of stepsOf.get(statement) ?? []) {
          if (step.step === 'import') this.importFiles(way, step);
          if (step.step !== 'module' && step.step !== 'load-css') continue;
          const to = walk.urls.used(file, step.step === 'module' ? step.node.url : step.url);
          if (to) this.enter(way, to, undefined, step.step === 'module' ? printed : new Set());
        }
      }
    }
  }

  private importFiles(way: Way, step: Import): void {
    const load = this.isPresent ? undefined : this.layout.loads.get(step);
    if (load) return this.enter(way, load.to, load, new Set());
    for (const file of this.walk.urls.imported(step.file, step.node.url)) {
      const next = [...way, { file, load: undefined }];
      if (!this.closesLoop(next)) this.run(next, new Set());
    }
  }

  private closesLoop(way: Way): boolean {
    const first = way.findIndex(({ file }) => file === way[way.length - 1].file);
    if (first < way.length - 1) this.loops.push(way.slice(first));
    return first < way.length - 1;
  }

  private enter(from: Way, file: ProjectFile, load: Load | undefined, printed: Set<ProjectFile>): void {
    const way = [...from, { file, load }];
    if (this.closesLoop(way)) return;
    const isFirstRun = from.every((hop, at) => (this.firstWays.get(hop.file)?.[at] ?? hop) === hop);
    for (const module of load && isFirstRun ? load.configures : []) {
      const first = this.firstWays.get(module);
      if (first && first.every((hop) => hop.load !== load)) this.lateSettings.push({ first, configuring: way });
    }
    const above = this.comments.get(file);
    if (above && load?.from !== above.file) this.commented.set(file, above);
    if (!this.firstWays.has(file)) this.firstWays.set(file, way);
    if (printed.has(file)) return;
    printed.add(file);
    this.run(way, printed);
  }
}
