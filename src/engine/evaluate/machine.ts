// The evaluator's state. A machine lives for many compiles: its cells, compiled code and recordings stay, and the
// rest is reset. Trees are compiled to closures that hold the machine, so running them looks nothing up by name.
import type { Loader } from '../load/loader.js';
import type { CompileOptions, LoadEdge, Profiler, Reuse } from '../options.js';
import { ExtendResolver } from '../selectors/extend/resolve.js';
import type { ExtendSite } from '../selectors/sites.js';
import { SassError } from '../source/errors.js';
import type { Span } from '../source/file.js';
import { MAX_CALL_DEPTH, MAX_OUTPUT_NODES } from '../source/limits.js';
import type { Expression } from '../ast/expressions.js';
import type { Statement } from '../ast/statements.js';
import { CHANCE, type Randomness, seededRandomness } from '../values/randomness.js';
import type { Value } from '../values/value.js';
import type { Activation } from './call-stack.js';
import type { Library } from './calls/library.js';
import type { CheckpointHooks } from './checkpoint-hooks.js';
import { Output } from './css/output.js';
import { SelectorCache } from './css/selector-cache.js';
import { type Configuration, NO_CONFIGURATION } from './modules/configuration.js';
import { ModuleHeader } from './modules/module.js';
import { Sources } from './modules/sources.js';
import { Reporter } from './reporter.js';
import { Cell } from './reuse/cell.js';
import { Journal } from './reuse/journal.js';
import { ReuseStore } from './reuse/store.js';
import type { Members } from './scope/environment.js';
import type { Code, Step } from './scope/frame.js';
import type { Scope } from './scope/scope.js';

/** About a millisecond of work between two looks at `interrupt`. */
const POLL_EVERY_STEPS = 10_000;
const CHARACTERS_PER_STEP = 3;

/** Recording takes room on the JavaScript stack, which a deep recursion needs for itself. */
const MAX_MEMO_DEPTH = 100;

/** The two recursions over a tree. Each subject reaches them through the machine, so that no import is circular. */
export interface Dispatch {
  expression(scope: Scope, node: Expression): Code;
  statement(scope: Scope, node: Statement): Step;
}

export class Machine {
  readonly dispatch: Dispatch;
  readonly library: Library;
  readonly journal = new Journal();
  readonly store = new ReuseStore();
  readonly sources = new Sources(this.store);
  readonly selectors = new SelectorCache();
  /** The values of this compile's literal declarations, by their text. */
  readonly literals = new Map<string, Value>();
  readonly extender = new ExtendResolver();
  /** See modules/upstream.ts. */
  readonly commentGroup = new Cell<Members>('comment group', undefined);
  readonly reporter: Reporter;
  compileCount = 0;

  options: CompileOptions;
  loader: Loader;
  reuse: Reuse = 'none';
  /** Later compiles are expected, so statements are recorded and compiled code is kept. */
  expectsMoreCompiles = false;
  /** The same entries are expected again, so their own statements and their printed text are worth keeping too. */
  expectsEdits = false;
  /** Calls deeper than this are not remembered. */
  memoDepth = 0;
  profiler: Profiler | undefined = undefined;
  /** Set only on a machine that serves a single compile. */
  checkpoints: CheckpointHooks | undefined = undefined;
  /** This entry was compiled here before, as under a watcher, so it is likely to come again. */
  repeatsEntry = false;
  /** Where a `ScriptError` is reported. Set before anything that may throw one. */
  at: Span | undefined = undefined;
  readonly stack: Activation[] = [];
  depth = 0;
  /** Counts calls and turns of loops. It measures work, and paces `interrupt`. */
  steps = 0;
  nextPoll = 0;
  /** Counts CSS nodes and diagnostics, towards `MAX_OUTPUT_NODES`. */
  outputSize = 0;
  /** The part of `outputSize` that was replayed. */
  replayedSize = 0;
  /** Calculations are left unsimplified here. */
  inSupportsDeclaration = false;
  usedRandom = false;
  randomness: Randomness = CHANCE;
  /** The CSS of the module that is being evaluated. */
  out: Output = new Output(this, this.sources.entryState);
  header = new ModuleHeader();
  configuration: Configuration = NO_CONFIGURATION;
  /** The files being loaded, each with the rule that loads it. */
  readonly loading = new Map<string, Span | undefined>();
  /** The calls that led to each `@extend` inside `@media`. */
  readonly extendOrigins = new Map<ExtendSite, readonly Activation[]>();
  edges: LoadEdge[] = [];

  constructor(dispatch: Dispatch, library: Library, options: CompileOptions, loader: Loader) {
    this.dispatch = dispatch;
    this.library = library;
    const { quiet, quietDeps, quietPaths, fatalDeprecations, silenceDeprecations, futureDeprecations } = options;
    this.reporter = new Reporter(this, {
      quiet,
      quietDeps,
      quietPaths,
      fatalDeprecations: fatalDeprecations?.slice(),
      silenceDeprecations: silenceDeprecations?.slice(),
      futureDeprecations: futureDeprecations?.slice(),
    });
    this.options = options;
    this.loader = loader;
  }

  /** Readies the machine for a compile, whose warning options must be those that it was made with. */
  begin(options: CompileOptions, loader: Loader): void {
    this.compileCount++;
    this.options = options;
    this.loader = loader;
    this.profiler = options.profiler;
    this.reuse = options.profiler === undefined ? (options.reuse ?? 'all') : 'none';
    this.expectsEdits = this.reuse === 'all' || this.reuse === 'eager';
    this.expectsMoreCompiles = this.expectsEdits || this.reuse === 'files';
    this.memoDepth = this.reuse === 'none' ? 0 : MAX_MEMO_DEPTH;
    this.at = undefined;
    this.header = new ModuleHeader();
    this.depth = this.steps = this.outputSize = this.replayedSize = 0;
    this.nextPoll = POLL_EVERY_STEPS;
    this.inSupportsDeclaration = this.usedRandom = false;
    this.randomness = options.seed === undefined ? CHANCE : seededRandomness(options.seed);
    this.out = new Output(this, this.sources.entryState);
    this.configuration = NO_CONFIGURATION;
    this.edges = [];
    this.loading.clear();
    this.literals.clear();
    this.extendOrigins.clear();
    this.journal.reset();
    this.reporter.reset();
    this.store.trim(this.compileCount);
  }

  enter(activation: Activation): void {
    if (this.depth >= MAX_CALL_DEPTH) throw tooDeep(activation.span);
    if (++this.steps > this.nextPoll) this.poll(activation.span);
    this.stack[this.depth++] = activation;
    if (this.profiler !== undefined) announce(this.profiler, activation);
  }

  leave(): void {
    this.depth--;
    this.profiler?.leave();
  }

  /** Counts a turn of the loop at `span`. */
  turn(span: Span): void {
    if (++this.steps > this.nextPoll) this.poll(span);
  }

  /** Parsing takes time too, and brings the next look at `interrupt` nearer. */
  countParsed(characters: number): void {
    if (characters > 0) this.nextPoll -= Math.ceil(characters / CHARACTERS_PER_STEP);
  }

  poll(span: Span): void {
    this.nextPoll = this.steps + POLL_EVERY_STEPS;
    const reason = this.options.interrupt?.();
    if (reason !== undefined) throw new SassError(reason, span);
  }

  countOutput(size: number, span: Span): void {
    if ((this.outputSize += size) > MAX_OUTPUT_NODES) {
      const limit = MAX_OUTPUT_NODES.toLocaleString('en');
      throw new SassError(
        `The output has grown past the limit of ${limit} nodes. Look for a loop that never ends.`,
        span,
      );
    }
  }
}

function tooDeep(span: Span): SassError {
  const message = `Calls are nested past the limit of ${MAX_CALL_DEPTH}. Look for a recursion that never ends.`;
  return new SassError(message, span);
}

function announce(profiler: Profiler, { member, span, declaration = span }: Activation): void {
  const { line, column } = declaration.file.positionAt(declaration.start);
  profiler.enter(member, declaration.file.url, line, column);
}
