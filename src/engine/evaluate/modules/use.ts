// `@use` and `@forward`.
import { SassError } from '../../source/errors.js';
import { type ConfiguredVariable, type ForwardRule, StatementKind, type UseRule } from '../../ast/statements.js';
import { NULL } from '../../values/value.js';
import { compileStored } from '../expressions/slash.js';
import type { Frame, Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileOrigin } from '../scope/variables.js';
import { NO_MODULES } from './chain.js';
import { checkAllTaken, Configuration, type Configured, NO_CONFIGURATION } from './configuration.js';
import { type Exports, forwarded } from './exports.js';
import { loadModule } from './load.js';
import { exportsToForward } from './overrides.js';
import { LoadSite } from './sources.js';
import { addUpstream } from './upstream.js';

type ConfiguredCode = (frame: Frame) => Configured;

function compileConfigured(scope: Scope, variable: ConfiguredVariable): ConfiguredCode {
  const value = compileStored(scope, variable.value);
  const origin = compileOrigin(scope, variable.value);
  return (frame) => ({ value: value(frame), origin: origin(frame), span: variable });
}

export function compileUse(scope: Scope, node: UseRule): Step {
  const { vm, env } = scope;
  const { journal } = vm;
  const site = new LoadSite(env.source, 'use', node.url, node);
  const codes = node.configuration.map((variable) => compileConfigured(scope, variable));
  const namespace = node.namespace === undefined ? undefined : env.uses.namespaces.cell(node.namespace);
  return (frame) => {
    let configuration = NO_CONFIGURATION;
    if (codes.length > 0) {
      configuration = new Configuration(
        new Map(codes.map((code, at) => [node.configuration[at].name, code(frame)])),
        node,
      );
    }
    const loaded = loadModule(vm, site, configuration);
    const { module } = loaded;
    addUpstream(scope, loaded);
    if (namespace === undefined) {
      refuseOwnVariables(scope, module.exports, node);
      journal.write(env.uses.starred, (journal.read(env.uses.starred) ?? NO_MODULES).plus(module.exports), undefined);
    } else {
      if (journal.read(namespace) !== undefined) refuseSecondUse(scope, node);
      journal.write(namespace, module, undefined);
    }
    checkAllTaken(configuration, module.exports.variables);
    return undefined;
  };
}

function refuseOwnVariables({ env, vm }: Scope, { variables }: Exports, node: UseRule): void {
  const { journal } = vm;
  const own = env.members.variables;
  // An imported file has its importer's variables. Asking by name keeps its recording from depending on all of them.
  const isRecordedImport = journal.start > 0 && env.uses !== vm.out.owner.uses;
  if (isRecordedImport && [...variables.keys()].every((name) => journal.read(own.cell(name)) === undefined)) return;
  const clash = journal.list(own).find((cell) => variables.has(cell.name));
  if (clash !== undefined) {
    throw new SassError(`Both this file and the module define $${clash.name}. Give the module a namespace.`, node);
  }
}

/** A namespace may also be set from an earlier `@import` of this file, or by a prelude. */
function refuseSecondUse({ env }: Scope, node: UseRule): void {
  const first = env.source.sheet.moduleRules.find(
    (rule) => rule.kind === StatementKind.Use && rule.namespace === node.namespace,
  )!;
  if (first.start === node.start) return;
  const message = `The namespace "${node.namespace}" is taken. Name this one with "as".`;
  throw new SassError(message, node, { label: 'used again', notes: [{ span: first, label: 'first used' }] });
}

export function compileForward(scope: Scope, node: ForwardRule): Step {
  const { vm } = scope;
  const site = new LoadSite(scope.env.source, 'forward', node.url, node);
  const codes = node.configuration.map((variable) => compileConfigured(scope, variable));
  const isWhole = node.prefix === undefined && node.filter === undefined;
  let views: WeakMap<Exports, Exports> | undefined;
  return (frame) => {
    const outer = vm.configuration.through(node);
    const configuration = codes.length === 0 ? outer : withOwnValues(outer, node, codes, frame);
    const loaded = loadModule(vm, site, configuration);
    const { module } = loaded;
    addUpstream(scope, loaded);

    let exports = views?.get(module.exports);
    if (exports === undefined) {
      exports = isWhole ? exportsToForward(module, node) : forwarded(exportsToForward(module, node), node);
      if (exports !== module.exports) (views ??= new WeakMap()).set(module.exports, exports);
    }
    const { header } = vm;
    header.forwards.push({ module, rule: node });
    header.forwarded = header.forwarded.plus(exports);
    const conflict = header.forwarded.conflict();
    if (conflict !== undefined) {
      const shown = conflict.kind === 'variables' ? `$${conflict.name}` : `${conflict.name}()`;
      throw new SassError(
        `Two forwarded modules each define ${shown}. Leave one out with "hide", or give it a prefix.`,
        node,
      );
    }
    if (configuration !== outer) finishConfiguration(outer, configuration, node, module.exports);
    return undefined;
  };
}

function withOwnValues(outer: Configuration, node: ForwardRule, codes: ConfiguredCode[], frame: Frame): Configuration {
  const values = new Map(outer.names().map((name) => [name, outer.get(name)!]));
  node.configuration.forEach(({ name, isDefault }, at) => {
    const given = isDefault ? outer.take(name) : undefined;
    values.set(name, given !== undefined && given.value !== NULL ? given : codes[at](frame));
  });
  return new Configuration(values, outer.span !== undefined || outer.names().length === 0 ? node : undefined);
}

/** Marks as used in `outer` the variables that the module took, and refuses any of this rule's own that it did not. */
function finishConfiguration(outer: Configuration, inner: Configuration, node: ForwardRule, exports: Exports): void {
  const own = new Map(node.configuration.map((variable) => [variable.name, variable]));
  for (const name of outer.names()) if (own.get(name)?.isDefault !== false && !inner.values.has(name)) outer.take(name);
  for (const name of inner.names()) if (!own.has(name)) inner.take(name);
  checkAllTaken(inner, exports.variables);
}
