// The mixins of `sass:meta`.
import { argumentsOf } from '../../evaluate/calls/arguments.js';
import type { CallSite } from '../../evaluate/calls/call-site.js';
import type { Callable } from '../../evaluate/calls/callable.js';
import { includeValue } from '../../evaluate/calls/include.js';
import { includeCss } from '../../evaluate/css/include.js';
import {
  checkAllTaken,
  Configuration,
  type Configured,
  NO_CONFIGURATION,
} from '../../evaluate/modules/configuration.js';
import { loadModule } from '../../evaluate/modules/load.js';
import { LoadSite } from '../../evaluate/modules/sources.js';
import { ScriptError } from '../../source/errors.js';
import { assertMap, assertMixin, assertString } from '../../values/assert.js';
import type { SassArgumentList } from '../../values/list.js';
import { NULL, type Value } from '../../values/value.js';
import { escaping, reflective } from './reflection.js';

function configurationOf(given: Value, site: CallSite): Configuration {
  if (given === NULL) return NO_CONFIGURATION;
  const map = assertMap(given, 'with');
  const { span } = site;
  const values = new Map<string, Configured>();
  for (let at = 0; at < map.size; at++) {
    const name = assertString(map.keyAt(at), 'with key').text.replaceAll('_', '-');
    if (values.has(name)) throw new ScriptError(`$${name} is configured twice.`, 'with');
    if (name.startsWith('-'))
      site.deprecate('with-private', () => `$${name} is private, and Sass 2 will not let it be configured.`);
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
