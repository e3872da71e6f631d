// What a walk through one target finds: which files ran, what they declared, and what each name meant.
import type { Statement } from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import type { Key } from './members.js';
import type { Extend, Import, Reference, Step } from './steps.js';
import type { Urls } from './urls.js';

/** One run of a file. A file that is imported twice has two. */
export interface Visit {
  readonly walk: Walk;
  readonly file: ProjectFile;
  /** The importer and its rule. An entry has none, and neither has a file that is already loaded as a module. */
  readonly via: { readonly parent: Visit; readonly step: Import } | undefined;
  readonly isRepeat: boolean;
  /** By a clock that counts the steps of the walk. */
  readonly start: number;
  end: number;
  /** These three count what it imports as well. A plain CSS import is apart, as Sass prints it at the top. */
  hasCss: boolean;
  hasCssImport?: boolean;
  changesOthers?: boolean;
}

/** A variable, function or mixin, from its declaration until another takes its name. */
export interface Member {
  readonly key: Key;
  readonly visit: Visit;
  readonly node: Statement | undefined;
  readonly body?: { readonly steps: readonly Step[]; readonly visit: Visit };
  /** Its file only sees it, as a local of a block or by `@use ... as *`, and would not pass it on as a module. */
  readonly isBorrowed?: boolean;
  /** The member of a module that this one stands for in another scope. */
  readonly original?: Member;
  /** For a `!default` variable, the earlier variable of another file whose value it kept. */
  readonly override?: Member;
  /** For any other variable, the earlier one of another file that had the name. */
  readonly replaced?: Member;
  readonly isConfigurable?: boolean;
  /** The `!default` variable that kept this one's value. */
  overrides?: Member;
  /** When it was last given a value. */
  changedAt: number;
  isReassigned?: boolean;
  /** An existing `@use` reaches it, so it must remain a member of that module. */
  isExposed?: boolean;
}

export interface Binding {
  /** The run of the file in which the reference is written. */
  readonly visit: Visit;
  /** Undefined if nothing had the name. */
  readonly member: Member | undefined;
}

export interface Walk {
  readonly urls: Urls;
  readonly visits: Visit[];
  readonly members: Member[];
  /** The visits in which each simple selector reached the CSS. */
  readonly selectors: Map<string, Set<Visit>>;
  readonly extensions: Map<Extend, Set<Visit>>;
}

/** The walks of all targets. */
export interface Analysis {
  readonly walks: Walk[];
  /** Everything that each reference ever meant. */
  readonly bindings: Map<Reference, Binding[]>;
  /** The top-level statements that may give CSS, apart from what they load. */
  readonly givesCss: Set<Statement>;
  /** The visits that each import made. */
  readonly imports: Map<Import, Visit[]>;
}

/** The visit and its importers, innermost first. */
export function lineOf(visit: Visit): Visit[] {
  return visit.via === undefined ? [visit] : [visit, ...lineOf(visit.via.parent)];
}

/** Whether `inner` is `outer`, or is imported by it at any depth. */
export function isWithin(inner: Visit, outer: Visit): boolean {
  return inner === outer || (inner.via !== undefined && isWithin(inner.via.parent, outer));
}
