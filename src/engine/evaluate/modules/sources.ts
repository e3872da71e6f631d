// The long-lived side of each stylesheet, and the loads between stylesheets.
import type { LoadedSheet, Resolved } from '../../load/loader.js';
import type { LoadEdge, LoadKind } from '../../options.js';
import { SassError, ScriptError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import type { Stylesheet } from '../../ast/statements.js';
import type { Activation } from '../call-stack.js';
import type { Machine } from '../machine.js';
import { Cell } from '../reuse/cell.js';
import type { ModuleInterner } from '../reuse/module-interner.js';
import type { Reusable, ReuseStore } from '../reuse/store.js';
import { Members, Uses } from '../scope/environment.js';
import type { Configuration } from './configuration.js';
import type { Module } from './module.js';
import type { Program } from './program.js';
import type { LeadingComments } from './upstream.js';

/** One version of one stylesheet. */
export class Source {
  readonly url: string | undefined;
  readonly sheet: Stylesheet;
  readonly isDependency: boolean;
  /** As the present compile's loader knows it. */
  loaded: LoadedSheet;
  /** Its code, for each module that it has run in. */
  readonly programs: Program[] = [];
  /** Its loads, by all that tells two apart except the version of the target, of which only the latest is kept. */
  readonly loads = new Map<string, Load>();
  readonly work: Reusable[] = [];

  constructor(loaded: LoadedSheet) {
    this.url = loaded.url;
    this.sheet = loaded.sheet;
    this.isDependency = loaded.isDependency;
    this.loaded = loaded;
  }

  /** Ties remembered work to this version, so that it goes when the file changes. */
  own<T extends Reusable>(work: T): T {
    this.work.push(work);
    return work;
  }
}

/** The rule that first loaded a module in a compile, and what it configured. */
export interface FirstLoad {
  readonly configuration: Configuration;
  readonly span: Span;
}

/** The cells of one module. They outlast edits of its file. */
export class ModuleState {
  readonly members = new Members();
  readonly uses = new Uses();
  /** Set once the module is loaded. */
  readonly module = new Cell<Module>('module', undefined);
  readonly firstLoad = new Cell<FirstLoad>('first load', undefined);
  readonly comments = new Cell<LeadingComments>('comments', undefined);
  interner: ModuleInterner | undefined = undefined;
}

export interface Load {
  readonly kind: 'load';
  readonly from: Source;
  readonly url: string;
  readonly edge: LoadEdge;
  readonly target: Source;
  readonly state: ModuleState;
  readonly deprecation: Resolved['deprecation'];
  /** The last compile that made this load. */
  madeIn: number;
}

export class Sources {
  /** All entries share one module state, so that what they `@import` is compiled, and can be replayed, for all of them. */
  readonly entryState = new ModuleState();
  /** The length of all texts that are held. */
  characters = 0;
  private readonly store: ReuseStore;
  private readonly states = new Map<string, ModuleState>();
  private readonly own = new Map<string | undefined, Source>();
  private readonly dependencies = new Map<string | undefined, Source>();

  constructor(store: ReuseStore) {
    this.store = store;
  }

  of(loaded: LoadedSheet): Source {
    const sources = loaded.isDependency ? this.dependencies : this.own;
    let source = sources.get(loaded.url);
    if (source?.sheet !== loaded.sheet) {
      if (source !== undefined) this.retire(source);
      sources.set(loaded.url, (source = new Source(loaded)));
      this.characters += loaded.sheet.file.text.length;
    }
    source.loaded = loaded;
    return source;
  }

  stateOf(url: string): ModuleState {
    let state = this.states.get(url);
    if (state === undefined) this.states.set(url, (state = new ModuleState()));
    return state;
  }

  private retire(source: Source): void {
    for (const work of source.work) this.store.forget(work);
    this.store.countRetired(source.sheet.file.text.length);
    source.programs.length = 0;
    source.loads.clear();
    this.characters -= source.sheet.file.text.length;
  }
}

/** A rule that loads. */
export class LoadSite implements Activation {
  readonly from: Source;
  readonly kind: LoadKind;
  readonly url: string;
  readonly span: Span;
  readonly member: string;
  declaration: Span | undefined = undefined;
  private last: Load | undefined = undefined;

  constructor(from: Source, kind: LoadKind, url: string, span: Span) {
    this.from = from;
    this.kind = kind;
    this.url = url;
    this.span = span;
    this.member = MEMBERS[kind];
  }

  /** Finds, reads and parses the stylesheet, and leaves the machine inside this rule. */
  enter(vm: Machine): Load {
    const { from, kind, url, span } = this;
    vm.at = span;
    const resolved = vm.loader.resolve(url, from.loaded, kind === 'import');
    const { deprecation } = resolved;
    if (deprecation !== undefined) {
      if (deprecation.id === 'relative-canonical' && span.file.level.absoluteUrlsOnly) {
        throw new SassError(deprecation.message, span);
      }
      // As in Dart Sass, the trace starts inside this rule.
      vm.enter(this);
      vm.reporter.warn(from, deprecation.id, deprecation.message, span);
      vm.leave();
    }
    const held = vm.sources.characters;
    const target = this.read(vm, resolved);
    vm.countParsed(vm.sources.characters - held);

    let load = this.last;
    if (load?.target !== target || load.deprecation?.id !== deprecation?.id) {
      const key = `${kind} ${url} ${resolved.url} ${target.isDependency} ${deprecation?.id}`;
      load = from.loads.get(key);
      if (load?.target !== target) {
        const edge = load?.edge ?? { from: from.url, to: resolved.url, kind };
        load = {
          kind: 'load',
          from,
          url,
          edge,
          target,
          state: vm.sources.stateOf(resolved.url),
          deprecation,
          madeIn: 0,
        };
        from.loads.set(key, load);
      }
      this.last = load;
      this.declaration = target.sheet.file.span(0, 0);
    }
    noteLoad(vm, load);
    if (vm.loading.has(resolved.url)) throw loop(span, vm.loading.get(resolved.url));
    vm.enter(this);
    return load;
  }

  private read(vm: Machine, resolved: Resolved): Source {
    try {
      return vm.sources.of(vm.loader.load(resolved));
    } catch (error) {
      // The file is a dependency even so, and a fault in its text lies inside this rule.
      vm.edges.push({ from: this.from.url, to: resolved.url, kind: this.kind });
      if (!(error instanceof ScriptError)) vm.enter(this);
      throw error;
    }
  }
}

const MEMBERS: Readonly<Record<LoadKind, string>> = {
  use: '@use',
  forward: '@forward',
  import: '@import',
  'load-css': 'load-css()',
  load: 'load()',
};

function loop(span: Span, first: Span | undefined): SassError {
  const message =
    'This stylesheet is already being loaded, so the loads form a loop. Move what both need to a third file.';
  return new SassError(
    message,
    span,
    first && { label: 'loaded again', notes: [{ span: first, label: 'first loaded' }] },
  );
}

export function noteLoad(vm: Machine, load: Load): void {
  vm.journal.log(load, 0);
  vm.checkpoints?.onLoad(load);
  if (load.madeIn === vm.compileCount) return;
  load.madeIn = vm.compileCount;
  vm.edges.push(load.edge);
}

/** Whether a recorded load would give the same stylesheet now. */
export function stillLoads(vm: Machine, load: Load): boolean {
  if (vm.loading.has(load.edge.to)) return false;
  if (load.madeIn === vm.compileCount) return true;
  try {
    const resolved = vm.loader.resolve(load.url, load.from.loaded, load.edge.kind === 'import');
    if (resolved.deprecation?.id !== load.deprecation?.id) return false;
    return vm.sources.of(vm.loader.load(resolved)) === load.target;
  } catch {
    // Evaluation meets the same fault, and reports it with its trace.
    return false;
  }
}
