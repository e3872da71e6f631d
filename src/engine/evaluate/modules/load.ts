// Loads a module: evaluates it the first time in a compile, or replays its body from an earlier compile.
import type { CssNode } from '../../css/nodes.js';
import { SassError } from '../../source/errors.js';
import { nearestName } from '../../source/suggest.js';
import { identical } from '../../values/identical.js';
import { Output } from '../css/output.js';
import type { Machine } from '../machine.js';
import { sameOrigin } from '../reuse/journal.js';
import { ModuleInterner, sameComments, sameItems } from '../reuse/module-interner.js';
import type { MemoKey } from '../reuse/statement-memo.js';
import type { Configuration, Configured } from './configuration.js';
import { exportsOf, isConfigurable, type Module, ModuleHeader, moduleOf } from './module.js';
import { type Program, programFor } from './program.js';
import type { FirstLoad, LoadSite, ModuleState, Source } from './sources.js';

export interface Loaded {
  readonly module: Module;
  /** A built-in module has none. */
  readonly state: ModuleState | undefined;
  readonly isFirst: boolean;
}

export function loadModule(vm: Machine, site: LoadSite, configuration: Configuration): Loaded {
  if (site.url.startsWith('sass:'))
    return { module: builtIn(vm, site, configuration), state: undefined, isFirst: false };
  const { state, target, edge } = site.enter(vm);
  let module = vm.journal.read(state.module);
  if (module !== undefined) {
    vm.leave();
    if (configuration.span !== undefined)
      refuseLateConfiguration(site, vm.journal.read(state.firstLoad), module, configuration);
    return { module, state, isFirst: false };
  }

  vm.loading.set(edge.to, site.span);
  vm.journal.write(state.firstLoad, { configuration, span: site.span }, undefined);
  const { out, header, configuration: outerConfiguration } = vm;
  const commentGroup = vm.journal.read(vm.commentGroup);
  vm.out = new Output(vm, state);
  vm.header = new ModuleHeader();
  vm.configuration = configuration;
  const program = programFor(vm, target, 'module', state.members, state.uses);
  // What an entry loads is often a whole library, whose thousand `@use` rules are then replayed as one recording.
  const isWhole = vm.depth === 1 && configuration.values.size === 0;
  module = isWhole ? program.memoWithHeader.run(vm, undefined, () => evaluate(vm, program)) : evaluate(vm, program);
  vm.out = out;
  vm.header = header;
  vm.configuration = outerConfiguration;
  if (vm.journal.read(vm.commentGroup) !== commentGroup) vm.journal.write(vm.commentGroup, commentGroup, undefined);
  vm.loading.delete(edge.to);
  vm.journal.write(state.module, module, undefined);
  vm.leave();
  return { module, state, isFirst: true };
}

/**
 * A library's entries are often also the modules that its index loads. Such an entry is evaluated as that module, so that
 * it can replay the module's body. Gives undefined if no body is recorded.
 */
export function evaluateAsModule(vm: Machine, source: Source): Module | undefined {
  const program = source.programs.find(({ role, memo }) => role === 'module' && !memo.isEmpty);
  if (program === undefined) return undefined;
  vm.out = new Output(vm, vm.sources.stateOf(source.url!));
  return evaluate(vm, program);
}

function builtIn(vm: Machine, { url, span }: LoadSite, configuration: Configuration): Module {
  const name = url.slice('sass:'.length);
  const module = vm.library.module(name, span.file.level);
  if (module === undefined) {
    const near = nearestName(name, vm.library.moduleNames);
    throw new SassError(
      `There is no built-in module ${url}.${near === undefined ? '' : ` Did you mean sass:${near}?`}`,
      span,
    );
  }
  if (configuration.span === span) {
    throw new SassError(`${url} is built in, and has nothing to configure.`, span);
  }
  return module;
}

function refuseLateConfiguration(
  site: LoadSite,
  first: FirstLoad | undefined,
  module: Module,
  given: Configuration,
): void {
  if (first?.configuration.values === given.values) return;
  if (!given.names().some((name) => isConfigurable(module, name))) return;
  const message =
    'This module is already loaded, so it is too late to configure it. Configure it where it is first loaded.';
  throw new SassError(
    message,
    site.span,
    first && { label: 'configured', notes: [{ span: first.span, label: 'first loaded' }] },
  );
}

function evaluate(vm: Machine, program: Program): Module {
  const { out, header, configuration } = vm;
  const { defaults } = program;
  program.runHeader(undefined);
  const runBody = (): Module => {
    program.runBody(undefined);
    const module = moduleOf(
      program.env.source.url,
      exportsOf(vm.journal, program.env.members, header),
      header,
      out,
      defaults,
    );
    return module.hasCss || vm.journal.read(vm.commentGroup) === undefined ? module : { ...module, hasCss: true };
  };
  const isConfigured = configuration.values.size > 0;
  if (!vm.expectsMoreCompiles && (vm.reuse !== 'last' || program.memo.isEmpty)) return runBody();
  const runAndIntern = (): Module => (out.owner.interner ??= new ModuleInterner()).intern(runBody());
  if (isConfigured && defaults === undefined) return runAndIntern();

  const given = isConfigured ? defaults!.map((name) => configuration.get(name)) : [];
  const key = new BodyKey(header, out.root.children.slice(), given.some(Boolean) ? given : []);
  const module = program.memo.run(vm, key, runAndIntern)!;
  if (isConfigured) for (const name of defaults!) configuration.take(name);
  return module;
}

/** What the header and the configuration hand to a module's body. */
class BodyKey implements MemoKey {
  private readonly header: ModuleHeader;
  private readonly nodes: readonly CssNode[];
  private readonly given: readonly (Configured | undefined)[];

  constructor(header: ModuleHeader, nodes: readonly CssNode[], given: readonly (Configured | undefined)[]) {
    this.header = header;
    this.nodes = nodes;
    this.given = given;
  }

  matches({ header: b, nodes, given }: this): boolean {
    const a = this.header;
    // A field that is added to the header is a type error here until it is compared.
    const same: Record<keyof ModuleHeader, boolean> = {
      forwarded: a.forwarded === b.forwarded,
      upstream: sameItems(a.upstream, b.upstream, Object.is),
      forwards: sameItems(a.forwards, b.forwards, sameModule),
      comments: sameComments(a.comments, b.comments),
    };
    if (Object.values(same).includes(false)) return false;
    return sameItems(this.nodes, nodes, Object.is) && sameItems(this.given, given, sameConfigured);
  }
}

function sameModule(a: { readonly module: Module }, b: { readonly module: Module }): boolean {
  return a.module === b.module;
}

function sameConfigured(a: Configured | undefined, b: Configured | undefined): boolean {
  return a === undefined || b === undefined ? a === b : identical(a.value, b.value) && sameOrigin(a.origin, b.origin);
}
