// The functions of `sass:meta` that look only at their arguments.
import { acceptsContent, type Callable } from '../../evaluate/calls/callable.js';
import { nameAsString } from '../../evaluate/calls/member-names.js';
import type { Level } from '../../source/language.js';
import { assertCalculation, assertMixin, assertString, wrongValue } from '../../values/assert.js';
import { builtIn, removedInSass2 } from '../../values/built-in.js';
import { SassArgumentList, SassList } from '../../values/list.js';
import { MapBuilder, type SassMap } from '../../values/map.js';
import { inspect, serializeCalcValue } from '../../values/serialize.js';
import { SassString } from '../../values/string.js';
import { sassBoolean, type Value, ValueKind } from '../../values/value.js';

const FEATURES = [
  'global-variable-shadowing',
  'extend-selector-pseudoclass',
  'units-level-3',
  'at-error',
  'custom-property',
];

const TYPE_NAMES: Readonly<Record<ValueKind, SassString>> = {
  [ValueKind.Null]: new SassString('null', false),
  [ValueKind.Boolean]: new SassString('bool', false),
  [ValueKind.Number]: new SassString('number', false),
  [ValueKind.String]: new SassString('string', false),
  [ValueKind.Color]: new SassString('color', false),
  [ValueKind.List]: new SassString('list', false),
  [ValueKind.Map]: new SassString('map', false),
  [ValueKind.Calculation]: new SassString('calculation', false),
  [ValueKind.Function]: new SassString('function', false),
  [ValueKind.Mixin]: new SassString('mixin', false),
  [ValueKind.Module]: new SassString('module', false),
};
const ARGLIST = new SassString('arglist', false);

export function mapByName<T>(
  members: ReadonlyMap<string, T>,
  quoted: boolean,
  level: Level,
  valueOf: (member: T) => Value,
): SassMap {
  const builder = new MapBuilder();
  members.forEach((member, name) => builder.set(nameAsString(name, quoted, level), valueOf(member)));
  return builder.build();
}

const featureExists = builtIn('feature-exists', '$feature', (args, context) => {
  context.deprecate(
    'feature-exists',
    () => 'Every Sass of today has each feature that feature-exists() knows. Remove the test.',
  );
  return sassBoolean(FEATURES.includes(assertString(args[0], 'feature').text));
});

/** Those that are also global. */
export const inspections = [
  removedInSass2(featureExists, 'Remove the test'),
  builtIn('inspect', '$value', (args) => new SassString(inspect(args[0]), false)),
  builtIn('type-of', '$value', (args) => {
    const { kind } = args[0];
    return kind === ValueKind.List && args[0] instanceof SassArgumentList ? ARGLIST : TYPE_NAMES[kind];
  }),
  builtIn('keywords', '$args', (args, context) => {
    const list = args[0];
    if (!(list instanceof SassArgumentList)) throw wrongValue('the list of a "..." parameter', list, 'args');
    return mapByName(list.keywords, false, context.level, (value) => value);
  }),
];

export const moduleInspections = [
  builtIn(
    'calc-name',
    '$calc',
    (args, { level }) => new SassString(assertCalculation(args[0], 'calc').name, !level.unquotedNames),
  ),
  builtIn('calc-args', '$calc', (args) => {
    const items = assertCalculation(args[0], 'calc').args.map((arg) =>
      arg.kind === 'operation' ? new SassString(serializeCalcValue(arg), false) : arg,
    );
    return new SassList(items, 'comma', false);
  }),
  builtIn('accepts-content', '$mixin', (args) =>
    sassBoolean(acceptsContent(assertMixin(args[0], 'mixin').callable as Callable)),
  ),
];
