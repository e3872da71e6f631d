// `@import`. A Sass file runs in the scope of the rule; anything else is passed through as CSS.
import { CssKind } from '../../css/nodes.js';
import { SassError } from '../../source/errors.js';
import {
  type CssImport,
  type ImportRule,
  type SassImport,
  StatementKind,
  type Stylesheet,
} from '../../ast/statements.js';
import { adopt, includeCss } from '../css/include.js';
import { Output } from '../css/output.js';
import { compileText } from '../expressions/interpolation.js';
import { Environment, type Members } from '../scope/environment.js';
import { type Frame, frameAbove, type Step } from '../scope/frame.js';
import { addNestedForwards, forwardsIn } from '../scope/nested-forwards.js';
import type { Scope } from '../scope/scope.js';
import { sequence } from '../statements/block.js';
import { type ModuleChain, NO_MODULES } from './chain.js';
import { Configuration, type Configured } from './configuration.js';
import { type Exports, MEMBER_KINDS } from './exports.js';
import { ModuleHeader, moduleOf } from './module.js';
import { Program, programFor } from './program.js';
import { LoadSite, type Source } from './sources.js';

export function compileImport(scope: Scope, node: ImportRule): Step {
  return sequence(
    node.imports.map((item) => (item.kind === 'css' ? compileCssImport(scope, item) : compileSassImport(scope, item))),
  );
}

function compileCssImport(scope: Scope, node: CssImport): Step {
  const url = compileText(scope, node.url);
  const modifiers = node.modifiers && compileText(scope, node.modifiers);
  return (frame) => {
    scope.vm.out.addLeaf({
      kind: CssKind.Import,
      span: node,
      isGroupEnd: false,
      url: url(frame),
      urlSpan: node.url,
      modifiers: modifiers?.(frame),
      modifiersSpan: node.modifiers,
    });
    return undefined;
  };
}

function compileSassImport(scope: Scope, node: SassImport): Step {
  const { vm, env } = scope;
  const site = new LoadSite(env.source, 'import', node.url, node);
  const nested = scope.isRoot ? undefined : new WeakMap<Source, Program>();
  return (frame) => {
    const matches = vm.loader.expandGlob(node.url, env.source.loaded);
    if (matches === undefined) return importFile(scope, site, nested, frame);
    // A recording knows which files were loaded, but not that no other matched.
    vm.journal.markVolatile();
    vm.checkpoints?.onGlob(env.source, node.url, matches);
    if (matches.length === 0) throw new SassError(`No stylesheet matches "${node.url}".`, node);
    for (const url of matches) importFile(scope, new LoadSite(env.source, 'import', url, node), nested, frame);
    return undefined;
  };
}

function importFile(
  scope: Scope,
  site: LoadSite,
  nested: WeakMap<Source, Program> | undefined,
  frame: Frame,
): undefined {
  const { vm, env } = scope;
  const { target, edge } = site.enter(vm);
  vm.loading.set(edge.to, site.span);
  const hasHeader = target.sheet.moduleRules.length > 0;
  const uses = hasHeader ? env.members.usesOfImport(edge.to) : env.uses;
  let program = nested === undefined ? programFor(vm, target, 'import', env.members, uses) : nested.get(target);
  if (program === undefined) {
    program = new Program(new Environment(vm, target, env.members, uses, true), 'import', scope);
    nested!.set(target, program);
  }

  const parent = nested === undefined ? undefined : frame;
  const run = (): undefined => (hasHeader ? runWithHeader(scope, program, parent) : program.run(parent));
  if (nested === undefined && vm.configuration.values.size === 0) program.memo.run(vm, undefined, run);
  else run();
  vm.loading.delete(edge.to);
  vm.leave();
  return undefined;
}

/** A file with `@use` or `@forward` has its own namespaces, and brings the CSS of its modules to where it is imported. */
function runWithHeader(scope: Scope, program: Program, parent: Frame | undefined): undefined {
  const { vm } = scope;
  const { sheet } = program.env.source;
  const { out, header: outerHeader, configuration } = vm;
  const header = (vm.header = new ModuleHeader());
  const own = loadsFiles(sheet) ? (vm.out = new Output(vm, out.owner, out)) : undefined;
  if (sheet.moduleRules.some((rule) => rule.kind === StatementKind.Forward)) {
    vm.configuration = visibleVariables(scope, parent);
  }
  vm.journal.write(program.env.uses.starred, undefined, undefined);
  program.run(parent);
  vm.out = out;
  vm.header = outerHeader;
  vm.configuration = configuration;

  if (header.forwards.length > 0) bringForwarded(scope, header.forwarded.merged(), parent);
  if (own === undefined) return undefined;
  // Extension meets the file's own rules first, though they are printed after those of its modules.
  for (const site of own.sites) out.sites.push(site);
  out.extendCount += own.extendCount;
  // Dart Sass drops the comments above the loads of an imported file.
  header.comments = undefined;
  if (header.upstream.length > 0) includeCss(vm, moduleOf(undefined, NO_MODULES.exports, header, undefined, undefined));
  for (const node of own.finish()) adopt(out, node);
  return undefined;
}

export function loadsFiles({ moduleRules }: Stylesheet): boolean {
  return moduleRules.some((rule) => !rule.url.startsWith('sass:'));
}

/** The importer's variables configure the modules that an imported file forwards. */
function visibleVariables(from: Scope, frame: Frame | undefined): Configuration {
  const { vm, env } = from;
  const { journal } = vm;
  const values = new Map<string, Configured>();
  const add = (name: string, value: unknown, origin: unknown): void => {
    if (value !== undefined && !values.has(name)) values.set(name, { value, origin, span: origin } as Configured);
  };
  const addForwarded = (chain: ModuleChain | undefined): void =>
    chain?.merged().variables.forEach((cell, name) => add(name, journal.read(cell), journal.readOrigin(cell)));
  for (let scope = from; scope.parent !== undefined; scope = scope.parent) {
    const holder = frameAbove(frame!, from.hopsTo(scope.unit));
    scope.locals?.forEach(({ slot }, name) => add(name, holder[slot], holder[slot + 1]));
    if (scope.members === undefined) continue;
    journal.readUnlogged(membersAt(from, scope, frame!).variables, add);
    if (scope.forwards !== scope.parent.forwards) addForwarded(forwardsIn(from, scope.forwards!, frame!));
  }
  // Recording every variable for each such import would cost more than it saves. Its modules are still replayed.
  journal.readUnlogged(env.members.variables, add);
  addForwarded(journal.read(env.members.imported));
  return new Configuration(values, undefined);
}

function membersAt(from: Scope, { members }: Scope, frame: Frame): Members {
  return frameAbove(frame, from.hopsTo(members!.unit))[members!.slot] as Members;
}

/** What an imported file forwards takes the place of the importer's members of the same names. */
function bringForwarded(scope: Scope, exports: Exports, frame: Frame | undefined): void {
  const { journal } = scope.vm;
  const members = frame === undefined ? scope.env.members : membersAt(scope, scope, frame);
  if (frame === undefined) {
    journal.write(members.imported, (journal.read(members.imported) ?? NO_MODULES).plus(exports), undefined);
  } else {
    addNestedForwards(scope, exports, frame);
  }
  for (const kind of MEMBER_KINDS) {
    for (const cell of journal.list<unknown>(members[kind]))
      if (exports[kind].has(cell.name)) journal.write<unknown>(cell, undefined, undefined);
  }
}
