// The `sass:list` module. Every value counts as a list: a map of its pairs, and anything else of itself.
import { ScriptError } from '../source/errors.js';
import { assertInt, assertNumber, assertString, assertUnitless, wrongValue } from '../values/assert.js';
import { builtIn, globalAlias, type BuiltInModule, type CallContext } from '../values/built-in.js';
import { equals } from '../values/equality.js';
import { asList, isBracketed, itemAt, lengthOf, SassList, separatorOf, type Separator } from '../values/list.js';
import { joinLists, withItem } from '../values/long-list.js';
import { SassNumber } from '../values/number.js';
import { SassString } from '../values/string.js';
import { unitsText, UNITLESS, type Units } from '../values/units.js';
import { isTruthy, NULL, sassBoolean, ValueKind, type Value } from '../values/value.js';

/** The position, from 0, that `$n` names. Sass counts from 1, or backward from -1. */
function positionIn(list: Value, n: Value, context: CallContext): number {
  const number = assertNumber(n, 'n');
  if (number.units !== UNITLESS) {
    if (context.level.strictUnits) assertUnitless(number, 'n');
    deprecateIndexUnits(number.units, context);
  }
  const index = assertInt(number, 'n');
  const count = lengthOf(list);
  if (index !== 0 && Math.abs(index) <= count) return index < 0 ? count + index : index - 1;
  if (count === 0) throw new ScriptError(`The list is empty, so it has no item ${index}.`, 'n');
  throw wrongValue(`an index from 1 to ${count}, or from -${count} to -1`, n, 'n');
}

function deprecateIndexUnits(units: Units, context: CallContext): void {
  context.deprecate('function-units', () => {
    const text = unitsText(units);
    return `$n: An index has no units, and ${text} will be rejected.\nWrite math.div($n, 1${text}) to remove them.`;
  });
}

/** What `$separator` asks for. `auto` gives the `inherited` one. */
function chooseSeparator(argument: Value, inherited: Separator): Separator {
  const name = assertString(argument, 'separator').text;
  if (name === 'auto') return inherited === 'undecided' ? 'space' : inherited;
  // Literals, not `name`: the engine compares interned strings by address.
  if (name === 'comma') return 'comma';
  if (name === 'space') return 'space';
  if (name === 'slash') return 'slash';
  throw wrongValue('space, comma, slash or auto', argument, 'separator');
}

function toList(value: Value): SassList {
  return value.kind === ValueKind.List ? value : new SassList(asList(value), separatorOf(value));
}

const length = builtIn('length', '$list', (args) => new SassNumber(lengthOf(args[0])));

const nth = builtIn('nth', '$list, $n', (args, context) => itemAt(args[0], positionIn(args[0], args[1], context)));

const setNth = builtIn('set-nth', '$list, $n, $value', (args, context) =>
  withItem(toList(args[0]), positionIn(args[0], args[1], context), args[2]),
);

const join = builtIn('join', '$list1, $list2, $separator: auto, $bracketed: auto', (args) => {
  const first = args[0];
  const inherited = separatorOf(separatorOf(first) === 'undecided' ? args[1] : first);
  const brackets = args[3];
  const isAuto = brackets.kind === ValueKind.String && brackets.text === 'auto';
  const bracketed = isAuto ? isBracketed(first) : isTruthy(brackets);
  return joinLists(toList(first), toList(args[1]), chooseSeparator(args[2], inherited), bracketed);
});

const append = builtIn('append', '$list, $val, $separator: auto', (args) =>
  toList(args[0]).concat([args[1]], chooseSeparator(args[2], separatorOf(args[0])), isBracketed(args[0])),
);

const zip = builtIn('zip', '$lists...', (args) => {
  const lists = asList(args[0]);
  const count = lists.length === 0 ? 0 : lists.reduce((least, list) => Math.min(least, lengthOf(list)), Infinity);
  const rows: Value[] = [];
  for (let i = 0; i < count; i++) {
    const row = lists.map((list) => itemAt(list, i));
    rows.push(new SassList(row, 'space'));
  }
  return new SassList(rows, 'comma');
});

const index = builtIn('index', '$list, $value', (args) => {
  const list = args[0];
  const count = lengthOf(list);
  for (let i = 0; i < count; i++) if (equals(itemAt(list, i), args[1])) return new SassNumber(i + 1);
  return NULL;
});

const separator = builtIn('separator', '$list', (args) => {
  const name = separatorOf(args[0]);
  return new SassString(name === 'undecided' ? 'space' : name, false);
});

const bracketed = builtIn('is-bracketed', '$list', (args) => sassBoolean(isBracketed(args[0])));

const slash = builtIn('slash', '$elements...', (args, context) => {
  if (context.level.listSlashDeprecated) {
    context.deprecate(
      'list-slash',
      () => 'list.slash() is going away, now that / makes the same list.\nWrite $a / $b.',
    );
  }
  const items = asList(args[0]);
  if (items.length < 2) throw new ScriptError(`list.slash() needs two or more values, but got ${items.length}.`);
  return new SassList(items, 'slash');
});

const sameNamedGlobals = [length, nth, setNth, join, append, zip, index, bracketed];

export const listModule: BuiltInModule = {
  functions: [...sameNamedGlobals, separator, slash],
  globals: [
    ...sameNamedGlobals.map((member) => globalAlias('list', member)),
    globalAlias('list', separator, 'list-separator'),
  ],
};
