// The members of `sass:meta` that load a module, or place its CSS.
import type { CallSite } from '../../evaluate/calls/call-site.js';
import type { NativeDefinition } from '../../evaluate/calls/callable.js';
import { nameFromString } from '../../evaluate/calls/member-names.js';
import { includeCss } from '../../evaluate/css/include.js';
import {
  checkAllTaken,
  Configuration,
  type Configured,
  NO_CONFIGURATION,
} from '../../evaluate/modules/configuration.js';
import { loadModule } from '../../evaluate/modules/load.js';
import { moduleAsValue } from '../../evaluate/modules/module-value.js';
import { LoadSite } from '../../evaluate/modules/sources.js';
import { ScriptError } from '../../source/errors.js';
import { assertMap, assertString } from '../../values/assert.js';
import { NULL, type Value } from '../../values/value.js';
import { moduleArgument, reflective } from './reflection.js';

function configurationOf(given: Value, site: CallSite): Configuration {
  if (given === NULL) return NO_CONFIGURATION;
  const map = assertMap(given, 'with');
  const { span } = site;
  const values = new Map<string, Configured>();
  for (let at = 0; at < map.size; at++) {
    const name = nameFromString(assertString(map.keyAt(at), 'with key'), 'A key of $with', site).replaceAll('_', '-');
    if (values.has(name)) throw new ScriptError(`$${name} is configured twice.`, 'with');
    if (name.startsWith('-')) {
      if (site.level.noPrivateConfiguration) throw new ScriptError(`$${name} is private, so it cannot be configured.`);
      site.deprecate('with-private', () => `$${name} is private, and Sass 2 will not let it be configured.`);
    }
    values.set(name, { value: map.valueAt(at), origin: span, span });
  }
  return new Configuration(values, span);
}

export const loadCss = reflective('load-css', '$url, $with: null', (args, site) => {
  const { vm, env } = site.scope;
  const load = new LoadSite(env.source, 'load-css', assertString(args[0], 'url').text, site.span);
  const configuration = configurationOf(args[1], site);
  const { module } = loadModule(vm, load, configuration);
  vm.enter(load);
  includeCss(vm, module);
  vm.leave();
  checkAllTaken(configuration, module.exports.variables);
  return NULL;
});

function withModuleValues(definition: NativeDefinition): NativeDefinition {
  return { ...definition, addedBy: 'moduleValues' };
}

export const load = withModuleValues(
  reflective('load', '$url, $with: null', (args, site) => {
    const { vm, env } = site.scope;
    const loadSite = new LoadSite(env.source, 'load', assertString(args[0], 'url').text, site.span);
    const configuration = configurationOf(args[1], site);
    // A recorded call does not repeat its loads, so the functions that led here must run again each time.
    vm.journal.markContextRead();
    // A module is the same wherever it is first loaded.
    const { inSupportsDeclaration } = vm;
    vm.inSupportsDeclaration = false;
    const { module } = loadModule(vm, loadSite, configuration);
    vm.inSupportsDeclaration = inSupportsDeclaration;
    checkAllTaken(configuration, module.exports.variables);
    return moduleAsValue(module);
  }),
);

export const getModule = withModuleValues(
  reflective('get-module', '$module', (args, site) => moduleAsValue(moduleArgument(args[0], site))),
);

export const css = withModuleValues(
  reflective('css', '$module', (args, site) => {
    const { vm } = site.scope;
    const module = moduleArgument(args[0], site);
    vm.enter({ member: 'css()', span: site.span, declaration: undefined });
    includeCss(vm, module);
    vm.leave();
    return NULL;
  }),
);
