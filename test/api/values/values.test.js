// Each case runs against sassbuild and against the `sass` package, and must give the same, or throw in both.
import test from 'ava';
import { isCollection, List, OrderedMap } from 'immutable';
import * as sassbuild from '#src/api/index.js';
import { oracle } from '../../helpers/compile.js';

function outcome(sass, body) {
  const show = (value) => {
    if (Array.isArray(value) || isCollection(value)) return [...value].map(show);
    return value instanceof sass.Value || value instanceof sass.CalculationOperation ? `<${value}>` : value;
  };
  const n = (...args) => new sass.SassNumber(...args);
  const s = (text) => new sass.SassString(text, { quotes: false });
  try {
    return show(body({ ...sass, n, s, calc: sass.SassCalculation, list: (...args) => new sass.SassList(...args) }));
  } catch (error) {
    return { threw: error instanceof Error };
  }
}

const agrees = test.macro((t, body) => {
  const expected = outcome(oracle(), body);
  t.true(Array.isArray(expected));
  t.deepEqual(outcome(sassbuild, body), expected);
});

const refuses = test.macro((t, ...bodies) => {
  for (const body of bodies) {
    t.deepEqual([outcome(sassbuild, body), 'threw' in outcome(oracle(), body)], [{ threw: true }, true], String(body));
  }
});

const ASSERTIONS = ['Boolean', 'Calculation', 'Color', 'Function', 'Map', 'Mixin', 'Number', 'String'];

function passes(value, type) {
  try {
    return value[`assert${type}`]() === value ? 'itself' : 'converted';
  } catch {
    return 'no';
  }
}

function samples({ n, s, list, calc, sassNull, sassTrue, sassFalse, SassMap, SassArgumentList }) {
  const scalars = [sassNull, sassTrue, sassFalse, n(96, 'px'), n(1, 'in'), n(1), s('a'), calc.calc(n(1))];
  const lists = [list(), list({ brackets: true }), list([n(1)]), list([n(1), n(2)], { separator: '/' })];
  const maps = [new SassMap(), new SassMap(OrderedMap([[s('a'), n(1)]]))];
  return [...scalars, ...lists, ...maps, new SassArgumentList([n(1)], { a: n(2) })];
}

test('every value is a list', agrees, (sass) =>
  samples(sass).map((v) => [v.asList, v.separator, v.hasBrackets, [-3, -1.5, -1, 0, 0.9, 1, 2].map((i) => v.get(i))]),
);
test('truth and null', agrees, (sass) => samples(sass).map((v) => [v.isTruthy, v.realNull, v.tryMap()]));
test('assertions', agrees, (sass) => samples(sass).map((v) => ASSERTIONS.map((type) => passes(v, type))));
test('equal values have equal hashes', agrees, (sass) =>
  samples(sass).map((a) => samples(sass).map((b) => a.equals(b) && [a.hashCode() === b.hashCode()])),
);
test('Sass indexes', agrees, ({ n, s, list }) => [
  [1, 2, -1, -2].map((i) => list([n(1), n(2)]).sassIndexToListIndex(n(i))),
  [1, 2, 3, -1, -2, -3].map((i) => s('a👭b').sassIndexToStringIndex(n(i))),
  s('a👭b').sassLength,
]);
test(
  'an index must be whole and in range',
  refuses,
  ...[0, 1.1, 3, -3].flatMap((i) => [
    ({ n, list }) => list([n(1), n(2)]).sassIndexToListIndex(n(i)),
    ({ n, s }) => s('👭b').sassIndexToStringIndex(n(i)),
  ]),
);

test('whole numbers, to Sass precision', agrees, ({ n }) =>
  [1, 1.000000000001, 1.00000000001, -0, 1e20, NaN, Infinity].map((value) => [n(value).isInt, n(value).asInt]),
);
test('ranges snap to their ends', agrees, ({ n }) => [1 + 1e-12, -1e-12, 0.5].map((v) => n(v).assertInRange(0, 1)));
test('units cancel', agrees, ({ n }) => {
  const number = n(1, { numeratorUnits: ['in', 's'], denominatorUnits: ['ms', 'em'] });
  return [number.value, number.numeratorUnits, number.denominatorUnits, number.hasUnit('in'), number.hasUnits];
});
test('conversion and coercion', agrees, ({ n }) => [
  [n(1, 'in').convert(['px'], []), n(1, 'in').convertValue(['cm'], []), n(1, 'in').convertToMatch(n(2, 'px'))],
  [
    n(1).coerce(['px'], []),
    n(1, 'px').coerce([], []),
    n(1).coerceToMatch(n(2, 's')),
    n(1, 's').coerceValueToMatch(n(2)),
  ],
  [n(1), n(1, 'in'), n(1, 'PX'), n(1, 's')].map((number) => number.compatibleWithUnit('px')),
]);
test(
  'units must fit',
  refuses,
  ({ n }) => n(1).convert(['px'], []),
  ({ n }) => n(1, 'px').convertValueToMatch(n(1)),
  ({ n }) => n(1, 'px').coerceToMatch(n(1, 's')),
  ({ n }) => n(1, 'in').assertUnit('px'),
  ({ n }) => n(1, 'in').assertNoUnits(),
  ({ n }) => n(2).assertInRange(0, 1),
  ({ n }) => n(1.5).assertInt(),
);

test('strings have quotes by default', agrees, ({ SassString }) =>
  [[], [{ quotes: false }], ['a'], ['a"', {}]].map((args) => new SassString(...args)),
);
test('maps find keys by equality', agrees, ({ n, s, SassMap, SassString }) => {
  const map = new SassMap(
    OrderedMap([
      [s('a'), n(1)],
      [n(1, 'in'), n(2)],
    ]),
  );
  return [map.get(new SassString('a')), map.get(n(96, 'px')), map.get(n(0)), map.contents, map.contents.get(s('a'))];
});
test('collections give back the objects that they were given', agrees, ({ n, list, SassArgumentList }) => {
  const item = n(1);
  return [list([item]).get(0) === item, new SassArgumentList([], OrderedMap({ a: item })).keywords.get('a') === item];
});
test(
  'lists need values and a separator',
  refuses,
  ({ list }) => list([1]),
  ({ n, list }) => list([n(1), n(2)], { separator: null }),
  ({ n, list }) => list([n(1)], { separator: ';' }),
);

test('calculations stay as they were built', agrees, ({ n, s, calc, CalculationOperation }) => {
  const sum = () => new CalculationOperation('+', n(1), calc.max([n(2), s('a')]));
  return [calc.calc(sum()).arguments, sum().right.name, sum().equals(sum()), calc.clamp(s('var(--a)')).arguments];
});
test(
  'calculations take only what CSS does',
  refuses,
  ({ calc, SassString }) => calc.calc(new SassString('a')),
  ({ calc, sassTrue }) => calc.min([sassTrue]),
  ({ calc, n }) => calc.clamp(n(1), n(2)),
  ({ n, CalculationOperation }) => new CalculationOperation('%', n(1), n(2)),
);
test(
  'booleans and mixins cannot be constructed',
  refuses,
  ({ SassBoolean }) => new SassBoolean(true),
  ({ SassMixin }) => new SassMixin(),
);

test('a List serves wherever an array does', (t) => {
  const { SassCalculation, SassList, SassNumber } = sassbuild;
  const inch = new SassNumber(1, { numeratorUnits: List(['in']) });
  const values = [inch.convert(List(['px']), List()), new SassList(List([inch])), SassCalculation.min(List([inch]))];
  t.deepEqual(values.map(String), ['96px', '(1in,)', 'min(1in)']);
});
