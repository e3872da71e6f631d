// The functions of `sass:meta` that look at the scope of their call.
import { argumentsOf } from '../../evaluate/calls/arguments.js';
import type { CallSite } from '../../evaluate/calls/call-site.js';
import type { Callable, NativeBody, NativeDefinition } from '../../evaluate/calls/callable.js';
import { callValue } from '../../evaluate/calls/function-call.js';
import type { Exports } from '../../evaluate/modules/exports.js';
import { callableLookup } from '../../evaluate/scope/callables.js';
import type { CallableKind } from '../../evaluate/scope/environment.js';
import { CONTENT_SLOT, type Frame } from '../../evaluate/scope/frame.js';
import { globalVariable, moduleNamed } from '../../evaluate/scope/globals.js';
import { unknownMember } from '../../evaluate/scope/unknown.js';
import { readLocal } from '../../evaluate/scope/variables.js';
import { ScriptError } from '../../source/errors.js';
import { assertFunction, assertString } from '../../values/assert.js';
import { SassFunction, SassMixin } from '../../values/callable.js';
import type { SassArgumentList } from '../../values/list.js';
import { isTruthy, NULL, sassBoolean, type Value, ValueKind } from '../../values/value.js';
import { mapByName } from './inspection.js';

export function reflective(
  name: string,
  parameters: string,
  run: NativeBody,
  acceptsContent = false,
): NativeDefinition {
  return { name, overloads: [{ parameters, run }], replacement: undefined, acceptsContent };
}

function nameOf(value: Value): string {
  const { text } = assertString(value, 'name');
  return text.includes('_') ? text.replaceAll('_', '-') : text;
}

function namespaceOf(value: Value): string | undefined {
  return value === NULL ? undefined : assertString(value, 'module').text;
}

function exportsOf(value: Value, { scope, span }: CallSite): Exports {
  return moduleNamed(scope.env, assertString(value, 'module').text, span).exports;
}

function find(
  kind: CallableKind,
  name: string,
  namespace: string | undefined,
  site: CallSite,
  frame: Frame,
): Callable | undefined {
  const found = callableLookup(site.scope, kind, namespace, name).find(site.span, frame);
  return (
    found ?? (kind === 'functions' && namespace === undefined ? site.scope.vm.library.globalFunction(name) : undefined)
  );
}

/** A local function or mixin that is held as a value carries its frame along, where no recording sees changes. */
export function escaping(callable: Callable, site: CallSite): Callable {
  if (callable.kind === 'user' && callable.closure !== undefined) site.scope.vm.journal.markVolatile();
  return callable;
}

function get(kind: CallableKind, name: string, namespace: string | undefined, site: CallSite, frame: Frame): Callable {
  const found = find(kind, name, namespace, site, frame);
  if (found === undefined) throw unknownMember(site.scope, kind, namespace, name, site.span);
  return escaping(found, site);
}

export const existenceTests = [
  reflective('global-variable-exists', '$name, $module: null', (args, site) => {
    const name = nameOf(args[0]);
    if (args[1] !== NULL) return sassBoolean(exportsOf(args[1], site).variables.has(name));
    return sassBoolean(globalVariable(site.scope.env, name).read(site.span) !== undefined);
  }),
  reflective('variable-exists', '$name', (args, { scope, span }, frame) => {
    const name = nameOf(args[0]);
    const local = readLocal(scope, scope.placesOf(name, span.start), name, frame);
    return sassBoolean((local ?? globalVariable(scope.env, name).read(span)) !== undefined);
  }),
  reflective('function-exists', '$name, $module: null', (args, site, frame) => {
    const found = find('functions', nameOf(args[0]), namespaceOf(args[1]), site, frame);
    return sassBoolean((found ?? site.scope.vm.library.globalFunction(nameOf(args[0]))) !== undefined);
  }),
  reflective('mixin-exists', '$name, $module: null', (args, site, frame) =>
    sassBoolean(find('mixins', nameOf(args[0]), namespaceOf(args[1]), site, frame) !== undefined),
  ),
  reflective('content-exists', '', (_, { scope }, frame) => {
    if (scope.unit.kind !== 'mixin' || scope.inContent)
      throw new ScriptError('content-exists() works only in the body of a mixin.');
    return sassBoolean(frame[CONTENT_SLOT] !== undefined);
  }),
];

export const moduleListings = [
  reflective('module-variables', '$module', (args, site) =>
    mapByName(exportsOf(args[0], site).variables, true, (cell) => site.scope.vm.journal.read(cell)!),
  ),
  reflective('module-functions', '$module', (args, site) =>
    mapByName(exportsOf(args[0], site).functions, true, (callable) => new SassFunction(callable)),
  ),
  reflective('module-mixins', '$module', (args, site) =>
    mapByName(exportsOf(args[0], site).mixins, true, (callable) => new SassMixin(callable)),
  ),
];

export const getFunction = reflective('get-function', '$name, $css: false, $module: null', (args, site, frame) => {
  const name = nameOf(args[0]);
  const namespace = namespaceOf(args[2]);
  if (!isTruthy(args[1])) return new SassFunction(get('functions', name, namespace, site, frame));
  if (namespace !== undefined)
    throw new ScriptError('A CSS function belongs to no module. Pass $css or $module, not both.');
  return new SassFunction(cssFunction(assertString(args[0]).text));
});

export const getMixin = reflective('get-mixin', '$name, $module: null', (args, site, frame) => {
  return new SassMixin(get('mixins', nameOf(args[0]), namespaceOf(args[1]), site, frame));
});

const cssFunctions = new Map<string, Callable>();

/** Two CSS functions of one name are equal. */
export function cssFunction(name: string): Callable {
  let callable = cssFunctions.get(name);
  if (callable === undefined) cssFunctions.set(name, (callable = { kind: 'css', name }));
  return callable;
}

export const call = reflective('call', '$function, $args...', (args, site, frame) => {
  const target = args[0];
  let callee: Callable;
  if (target.kind === ValueKind.String) {
    site.deprecate(
      'call-string',
      () => `Sass 2 will not call a function by its name.\nPass meta.get-function("${target.text}").`,
    );
    callee = find('functions', nameOf(target), undefined, site, frame) ?? cssFunction(target.text);
  } else {
    callee = assertFunction(target, 'function').callable as Callable;
  }
  return callValue(escaping(callee, site), argumentsOf(args[1] as SassArgumentList), site, frame);
});
