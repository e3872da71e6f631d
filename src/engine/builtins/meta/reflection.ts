// The members of `sass:meta` that look at the scope of their call.
import { argumentsOf } from '../../evaluate/calls/arguments.js';
import { CallSite } from '../../evaluate/calls/call-site.js';
import type { Callable, NativeBody, NativeDefinition } from '../../evaluate/calls/callable.js';
import { noteTakenAsValue } from '../../evaluate/calls/declare.js';
import { callValue } from '../../evaluate/calls/function-call.js';
import { includeValue } from '../../evaluate/calls/include.js';
import { nameFromString } from '../../evaluate/calls/member-names.js';
import { moduleOfValue } from '../../evaluate/modules/module-value.js';
import type { Module } from '../../evaluate/modules/module.js';
import { callableLookup } from '../../evaluate/scope/callables.js';
import type { CallableKind } from '../../evaluate/scope/environment.js';
import { CONTENT_SLOT, type Frame } from '../../evaluate/scope/frame.js';
import { moduleNamed } from '../../evaluate/scope/globals.js';
import { outerVariable } from '../../evaluate/scope/nested-forwards.js';
import { unknownMember } from '../../evaluate/scope/unknown.js';
import { readLocal } from '../../evaluate/scope/variables.js';
import { ScriptError } from '../../source/errors.js';
import { assertFunction, assertMixin, assertString } from '../../values/assert.js';
import { SassFunction, SassMixin } from '../../values/callable.js';
import type { SassArgumentList } from '../../values/list.js';
import { inspect } from '../../values/serialize.js';
import { isTruthy, NULL, sassBoolean, TRUE, type Value, ValueKind } from '../../values/value.js';
import { mapByName } from './inspection.js';

export function reflective(
  name: string,
  parameters: string,
  run: NativeBody,
  acceptsContent = false,
): NativeDefinition {
  return { name, overloads: [{ parameters, run }], replacement: undefined, acceptsContent };
}

function nameOf(value: Value, site: CallSite): string {
  const text = nameFromString(assertString(value, 'name'), '$name', site);
  return text.includes('_') ? text.replaceAll('_', '-') : text;
}

/** A `$module` argument: a namespace, or a module itself. */
export function moduleArgument(value: Value, site: CallSite): Module {
  if (value.kind === ValueKind.Module) return moduleOfValue(value);
  return moduleNamed(site.scope.env, nameFromString(assertString(value, 'module'), '$module', site), site.span);
}

/** `module` is a `$module` argument, which may be null. */
function find(kind: CallableKind, name: string, module: Value, site: CallSite, frame: Frame): Callable | undefined {
  if (module !== NULL) return moduleArgument(module, site).exports[kind].get(name);
  const found = callableLookup(site.scope, kind, undefined, name).find(site.span, frame);
  return found ?? (kind === 'functions' ? site.scope.vm.library.globalFunction(name, site.level) : undefined);
}

function functionValue(callable: Callable, { level }: CallSite): SassFunction {
  return new SassFunction(callable, callable.kind === 'native' ? level : undefined);
}

/** A local function or mixin that is held as a value carries its frame along, where no recording sees changes. */
export function escaping(callable: Callable, site: CallSite): Callable {
  if (callable.kind === 'user' && callable.closure !== undefined) site.scope.vm.journal.markVolatile();
  return callable;
}

function get(kind: CallableKind, name: string, module: Value, site: CallSite, frame: Frame): Callable {
  const found = find(kind, name, module, site, frame);
  if (found?.kind === 'user') noteTakenAsValue(found);
  if (found !== undefined) return escaping(found, site);
  if (module.kind === ValueKind.Module) throw new ScriptError(`${inspect(module)} has no ${name} among its ${kind}.`);
  const namespace = module === NULL ? undefined : nameFromString(assertString(module), '$module', site);
  throw unknownMember(site.scope, kind, namespace, name, site.span);
}

export const existenceTests = [
  reflective('global-variable-exists', '$name, $module: null', (args, site, frame) => {
    const name = nameOf(args[0], site);
    if (args[1] !== NULL) return sassBoolean(moduleArgument(args[1], site).exports.variables.has(name));
    return sassBoolean(outerVariable(site.scope, name).read(site.span, frame) !== undefined);
  }),
  reflective('variable-exists', '$name', (args, site, frame) => {
    const { scope, span } = site;
    const name = nameOf(args[0], site);
    const local = readLocal(scope, scope.placesOf(name, span.start), name, frame);
    return sassBoolean((local ?? outerVariable(scope, name).read(span, frame)) !== undefined);
  }),
  reflective('function-exists', '$name, $module: null', (args, site, frame) => {
    const name = nameOf(args[0], site);
    if (find('functions', name, args[1], site, frame) !== undefined) return TRUE;
    const { level, scope } = site;
    return sassBoolean(!level.noGlobalsInModules && scope.vm.library.globalFunction(name, level) !== undefined);
  }),
  reflective('mixin-exists', '$name, $module: null', (args, site, frame) =>
    sassBoolean(find('mixins', nameOf(args[0], site), args[1], site, frame) !== undefined),
  ),
  reflective('content-exists', '', (_, { scope }, frame) => {
    if (scope.unit.kind !== 'mixin' || scope.inContent)
      throw new ScriptError('content-exists() works only in the body of a mixin.');
    return sassBoolean(frame[CONTENT_SLOT] !== undefined);
  }),
];

function listing<T>(members: ReadonlyMap<string, T>, { level }: CallSite, valueOf: (member: T) => Value): Value {
  return mapByName(members, !level.unquotedNames, level, valueOf);
}

export const moduleListings = [
  reflective('module-variables', '$module', (args, site) =>
    listing(moduleArgument(args[0], site).exports.variables, site, (cell) => site.scope.vm.journal.read(cell)!),
  ),
  reflective('module-functions', '$module', (args, site) =>
    listing(moduleArgument(args[0], site).exports.functions, site, (callable) => functionValue(callable, site)),
  ),
  reflective('module-mixins', '$module', (args, site) =>
    listing(moduleArgument(args[0], site).exports.mixins, site, (callable) => new SassMixin(callable)),
  ),
];

export const getFunction = reflective('get-function', '$name, $css: false, $module: null', (args, site, frame) => {
  const name = nameOf(args[0], site);
  if (!isTruthy(args[1])) return functionValue(get('functions', name, args[2], site, frame), site);
  if (args[2] !== NULL) throw new ScriptError('A CSS function belongs to no module. Pass $css or $module, not both.');
  return new SassFunction(cssFunction(assertString(args[0]).text));
});

export const getMixin = reflective('get-mixin', '$name, $module: null', (args, site, frame) => {
  return new SassMixin(get('mixins', nameOf(args[0], site), args[1], site, frame));
});

const cssFunctions = new Map<string, Callable>();

/** Two CSS functions of one name are equal. */
export function cssFunction(name: string): Callable {
  let callable = cssFunctions.get(name);
  if (callable === undefined) cssFunctions.set(name, (callable = { kind: 'css', name }));
  return callable;
}

/** What `meta.call()` makes of a string, up to Sass 2. */
function functionNamed(name: string, site: CallSite, frame: Frame): SassFunction {
  const mend = `Pass meta.get-function("${name}").`;
  if (site.level.noCallByName) throw new ScriptError(`A function cannot be called by its name. ${mend}`, 'function');
  site.deprecate('call-string', () => `Sass 2 will not call a function by its name.\n${mend}`);
  return new SassFunction(find('functions', name.replaceAll('_', '-'), NULL, site, frame) ?? cssFunction(name));
}

export const call = reflective('call', '$function, $args...', (args, site, frame) => {
  const target = args[0];
  const { callable, level = site.level } =
    target.kind === ValueKind.String ? functionNamed(target.text, site, frame) : assertFunction(target, 'function');
  const caller = level === site.level ? site : new CallSite(site.scope, site.span, level);
  return callValue(escaping(callable as Callable, site), argumentsOf(args[1] as SassArgumentList), caller, frame);
});

export const apply = reflective(
  'apply',
  '$mixin, $args...',
  (args, site, frame, content) => {
    const mixin = escaping(assertMixin(args[0], 'mixin').callable as Callable, site);
    includeValue(mixin, argumentsOf(args[1] as SassArgumentList), content, site, frame);
    return NULL;
  },
  true,
);
