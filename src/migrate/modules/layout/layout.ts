// A layout says how the files would load one another as modules. Each imported file either becomes a module or *stays*
// on `@import`, and then is part of the module that imports it. A library that is not the project's own is the same
// case: one module, whose inner files all stay.
import type { Assignment, CssImport, SassImport, Statement } from '../../../engine/syntax.js';
import type { Project, ProjectFile } from '../../migration.js';
import { entryIn, type Key } from '../analysis/members.js';
import { type Analysis, isWithin, type Member, type Visit } from '../analysis/record.js';
import type { Extend, Import, Reference } from '../analysis/steps.js';

/** Why a file stays. */
export interface Obstacle {
  /** A clause. */
  readonly cause: string;
  readonly advice?: string;
  /** A top-level statement that would not be in the way if it were in a file of its own. */
  readonly inTheWay?: Statement;
}

export interface Constraints {
  readonly stays: ReadonlyMap<ProjectFile, Obstacle>;
  /** The doubts to treat as facts. */
  readonly heeded: ReadonlySet<string>;
  /** An `@extend` that must reach a later file may be written again in the entry. */
  readonly repeatsExtends: boolean;
  /** A file gives no CSS when it is imported again, as some guard of its own sees to that. */
  readonly importsOnce: boolean;
  /** A file may not be handed the variables that it read from its importer. */
  readonly refusesParameters?: boolean;
}

/** What earlier layouts have shown. Each of these only grows, so the search for a layout ends. */
export interface Lessons {
  readonly stays: Map<ProjectFile, Obstacle>;
  /** Files that must load what they need itself, and not an index that forwards it. */
  readonly direct: Set<ProjectFile>;
  /** Imports that must run where they stand, by `meta.load-css()`. */
  readonly late: Set<Import>;
  /** For a file, the loads that must wait for another of its loads. */
  readonly waits: Map<ProjectFile, Map<ProjectFile, Set<ProjectFile>>>;
}

/** A file needs a member of a module, or its selectors. */
export interface Need {
  readonly file: ProjectFile;
  readonly module: ProjectFile;
  readonly key: Key | undefined;
  readonly places: readonly { readonly visit: Visit; readonly module: Visit }[];
  /** The rule whose namespace gives it. */
  load?: Load;
}

/** One variable of a `with`. */
export interface Setting {
  /** Undefined for a parameter that the file only passes on. */
  readonly source: Member | undefined;
  readonly need: Need | undefined;
  readonly isParameter: boolean;
  /** The declaration that it takes the place of. */
  moved?: Assignment;
}

export interface Load {
  readonly from: ProjectFile;
  readonly to: ProjectFile;
  readonly url: string;
  kind: 'use' | 'forward' | 'load-css';
  /** The import that it replaces, or the need for which it is added. A rule that the file already has has neither. */
  readonly step?: Import;
  readonly need?: Need;
  /** The statement that a `@use` could not follow. */
  readonly after?: Statement;
  readonly settings: Map<Key, Setting>;
  /** The modules that take its settings. */
  readonly configures: Set<ProjectFile>;
  readonly hidden: Key[];
  namespace?: string;
}

/** A top-level statement, or one URL of an `@import`. */
export interface Item {
  readonly statement: Statement;
  readonly target?: SassImport | CssImport;
  readonly step?: Import;
}

/** A piece of a file's new top level. One that is added has no item. */
export interface Part {
  readonly item?: Item;
  readonly load?: Load;
  readonly isMoved: boolean;
}

export class Layout {
  /** The imports that are replaced. */
  readonly loads = new Map<Import, Load>();
  /** The references that get a namespace. */
  readonly qualified = new Map<Reference, Need>();
  readonly needs: Need[] = [];
  /** Variables that a file took from its importer, and that it must now declare. */
  readonly parameters = new Map<ProjectFile, Set<Key>>();
  /** Private names that must become public. */
  readonly published = new Set<Key>();
  /** The declarations that some reference still means. */
  readonly referenced = new Set<Statement | undefined>();
  readonly parts = new Map<ProjectFile, Part[]>();
  /** For an entry, the rules of its modules that it repeats. */
  readonly repeatedExtends = new Map<ProjectFile, Set<Extend>>();
  /** The obstacles that reading cannot be sure of, and that this layout passed over. */
  readonly doubts = new Set<string>();
  /** It taught a lesson, so another layout is needed. */
  isFlawed = false;
  /** Files that it found should be `direct`. */
  readonly indirect = new Set<ProjectFile>();
  private readonly newStays = new Map<ProjectFile, Obstacle>();
  private readonly modules = new Map<Visit, Visit>();

  constructor(
    readonly project: Project,
    readonly analysis: Analysis,
    readonly lessons: Lessons,
    readonly constraints: Constraints,
  ) {}

  stays(file: ProjectFile): boolean {
    return this.lessons.stays.has(file);
  }

  /** The visit of the module that this one is part of. */
  moduleOf(visit: Visit): Visit {
    return entryIn(this.modules, visit, () => {
      const parent = visit.via?.parent;
      return parent && (!parent.file.isOwn || this.stays(visit.file)) ? this.moduleOf(parent) : visit;
    });
  }

  block(file: ProjectFile, obstacle: Obstacle): void {
    if (this.stays(file) || this.newStays.has(file)) return;
    this.newStays.set(file, obstacle);
    this.isFlawed = true;
  }

  /** Takes one step towards the two visits being parts of one module. */
  join(a: Visit, b: Visit, obstacle: Obstacle): void {
    const [first, second] = [this.moduleOf(a), this.moduleOf(b)];
    if (first.via && !isWithin(second, first)) this.block(first.file, obstacle);
    if (second.via && !isWithin(first, second)) this.block(second.file, obstacle);
  }

  /** Whether to treat a doubt as a fact. The proof decides which are. */
  heeds(doubt: string): boolean {
    this.doubts.add(doubt);
    return this.constraints.heeded.has(doubt);
  }

  /** Hands on the lessons that would have changed this layout while it was made. */
  conclude(): void {
    for (const file of this.indirect) this.lessons.direct.add(file);
    for (const [file, obstacle] of this.newStays) this.lessons.stays.set(file, obstacle);
  }

  /** A package's file is shown as it is loaded. */
  shown(file: ProjectFile): string {
    return this.project.shown(file.path).replace(/^.*node_modules[\\/]/, '');
  }
}

export function newLoad(fields: Omit<Load, 'settings' | 'configures' | 'hidden'>): Load {
  return { ...fields, settings: new Map(), configures: new Set(), hidden: [] };
}
