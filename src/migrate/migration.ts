// What a migration is given, and what it gives back. It only proposes: the driver proves each rewrite on every target,
// keeps those that hold, and asks again with the new texts until none is kept.
import type { Language } from '../engine/diagnostics.js';
import type { HostPath } from '../engine/host.js';
import type { CompileOptions, CompileResult } from '../engine/index.js';
import type { Stylesheet } from '../engine/syntax.js';
import type { Target } from '../config/target.js';

export type MigrationName = 'sass-2' | 'modules';
export type BuiltInModule = 'color' | 'list' | 'map' | 'math' | 'meta' | 'selector' | 'string';

/** A stylesheet that some target loads, as the passes so far have left it. */
export interface ProjectFile {
  /** The real path. */
  readonly path: HostPath;
  /** Without a byte-order mark. All offsets count in this, as those of the tree and of diagnostics do. */
  readonly text: string;
  readonly sheet: Stylesheet;
  /** It may be edited: it is Sass, lies in the project, and is neither in `node_modules` nor on a quiet path. */
  readonly isOwn: boolean;
  /** What ends its lines, for text that is added. */
  readonly lineEnd: string;
}

export interface Place {
  readonly path: HostPath;
  readonly offset: number;
}

/** Replaces a range of a file's text. Equal edits in several rewrites are made once, unless they are a `bracket`. */
export interface Edit {
  /** That of an own file, or one that `isFree`, which makes a new file of the text. */
  readonly path: HostPath;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /**
   * Insertions at one offset come in the order of their rewrites. Those that `close` come before all others and in
   * reverse order, so brackets nest if the outer rewrite is listed first.
   */
  readonly bracket?: 'open' | 'close';
  /** Modules that the text names, by `namespaceOf`. The driver adds the `@use` rules that the file lacks. */
  readonly uses?: readonly BuiltInModule[];
}

/** Edits that stand or fall together. If they overlap those of an earlier rewrite, they wait for the next pass. */
export interface Rewrite {
  readonly place: Place;
  /** What it does, to follow "Cannot": such as `turn / into math.div()`. */
  readonly description: string;
  /** What it counts as in the summary, such as `division`. */
  readonly kind: string;
  /** How many rewrites it counts as there. Default 1. */
  readonly count?: number;
  readonly edits: readonly Edit[];
  /** Some target ran this code. If none did, the proof says nothing, and the rewrite must be exact by construction. */
  readonly ran: boolean;
  /** Tried in its place if the proof fails. */
  readonly otherwise?: Rewrite;
  /** What a person could do if the proof fails. */
  readonly advice?: string;
}

/** Something that is left to do. Both texts are whole sentences. */
export interface Leftover {
  readonly place: Place;
  readonly reason: string;
  readonly advice?: string;
}

export interface Plan {
  readonly rewrites: readonly Rewrite[];
  /** Only those of the last pass are reported. */
  readonly leftovers: readonly Leftover[];
}

/** One compile of one target. */
export interface Run {
  readonly target: Target;
  readonly result: CompileResult;
  /** Without a source map or PostCSS. Undefined if the compile failed. */
  readonly css: string | undefined;
}

export interface Trial {
  /** Laid over the present texts, for this compile alone. */
  readonly edits?: readonly Edit[];
  /** The level of the project's files, in place of each target's own. */
  readonly language?: Language;
  /** Has the last word on the options. They come with a seed, and with `quiet` on. */
  readonly adjust?: (options: CompileOptions, target: Target) => CompileOptions;
}

/** The targets and their sources, at the start of one pass. Nothing here reaches the disk. */
export interface Project {
  readonly targets: readonly Target[];
  /** Every file that a target loads, own or not, in the order of first loading. */
  readonly files: readonly ProjectFile[];
  /** How the targets compile now. All succeed. */
  readonly runs: readonly Run[];
  /** By a URL of the engine's, which may lead through links. */
  fileAt(url: string | undefined): ProjectFile | undefined;
  /** The path as messages show it. */
  shown(path: HostPath): string;
  /** Whether no stylesheet has this path, nor one that the same URL would load. */
  isFree(path: HostPath): boolean;
  /** The project as it would be after the edits. This one stays as it is. */
  supposing(edits: readonly Edit[]): Promise<Project>;
  /** Compiles every target from memory. */
  compile(trial?: Trial): Promise<Run[]>;
  /** Why the edits fail the proof, as a clause such as `app.css would change`. Undefined if they hold. */
  disprove(edits: readonly Edit[]): Promise<string | undefined>;
}

export type Step = (project: Project) => Promise<Plan>;

export interface Migration {
  /** The CSS must stay the same at these levels too, beside each target's own. */
  readonly alsoProvedAt?: readonly Language[];
  /** Each is planned until it has no more that holds, and then the next. The migration ends when none has any. */
  readonly steps: readonly Step[];
  /** Called once, after the last pass, with all that is known to be left. Gives what else is. */
  review?(project: Project, known: readonly Leftover[]): Promise<readonly Leftover[]>;
}
