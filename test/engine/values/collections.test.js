import test from 'ava';
import fc from 'fast-check';
import { equals, hashOf } from '#src/engine/values/equality.js';
import { fingerprint, identical } from '#src/engine/values/identical.js';
import { EMPTY_LIST, SassArgumentList, SassList } from '#src/engine/values/list.js';
import { joinLists, withItem } from '#src/engine/values/long-list.js';
import { EMPTY_MAP, MapBuilder } from '#src/engine/values/map.js';
import { SassNumber } from '#src/engine/values/number.js';
import { inspect } from '#src/engine/values/serialize.js';
import { SassString } from '#src/engine/values/string.js';
import { withoutKey } from '#src/engine/values/thinned-map.js';
import { unitOf } from '#src/engine/values/units.js';
import { FALSE, NULL, TRUE } from '#src/engine/values/value.js';

const SEEDED = { seed: 1, numRuns: 100 };

const number = (value, unit) => new SassNumber(value, unit && unitOf(unit));
const text = (value, quoted = false) => new SassString(value, quoted);
const entriesOf = (map) => map.keys().map((key, i) => [inspect(key), map.valueAt(i).value]);
const range = (count) => Array.from({ length: count }, (_, i) => i);

function mapOf(entries) {
  const builder = new MapBuilder();
  for (const [key, value] of entries) builder.set(key, value);
  return builder.build();
}

/** Mostly the newest version, as in a loop, and sometimes any older one. */
const age = fc.oneof({ weight: 5, arbitrary: fc.constant(0) }, { weight: 1, arbitrary: fc.nat() });
const versionAt = (versions, back) => versions.at(-1 - (back % versions.length));

test('every version of a map stays as it was made', (t) => {
  const keyOf = (id) => (id % 3 === 0 ? number(id) : text(`k${id}`));
  const step = fc.record({ back: age, id: fc.nat(150), removal: fc.nat(9) });
  const steps = fc.array(step, { size: 'medium' });
  const property = fc.property(fc.nat(130), steps, fc.nat(9), (start, steps, removalsBelow) => {
    const first = range(start).map((id) => [keyOf(id), number(id)]);
    const versions = [{ map: mapOf(first), model: new Map(range(start).map((id) => [id, id])) }];
    steps.forEach(({ back, id, removal }, i) => {
      const { map, model } = versionAt(versions, back);
      if (removal <= removalsBelow) {
        versions.push({ map: withoutKey(map, keyOf(id)), model: new Map([...model].filter(([key]) => key !== id)) });
      } else {
        versions.push({ map: map.with(keyOf(id), number(i)), model: new Map(model).set(id, i) });
      }
    });
    return versions.every(({ map, model }) => {
      const expected = [...model].map(([id, value]) => [inspect(keyOf(id)), value]);
      const found = range(151).every((id) => map.get(keyOf(id))?.value === model.get(id));
      return found && String(entriesOf(map)) === String(expected);
    });
  });
  t.notThrows(() => fc.assert(property, SEEDED));
});

test('every version of a list stays as it was made', (t) => {
  const property = fc.property(fc.array(fc.tuple(age, fc.boolean()), { size: 'medium' }), (steps) => {
    const versions = [{ list: EMPTY_LIST, model: [] }];
    const seen = [];
    steps.forEach(([back, looks], i) => {
      const { list, model } = versionAt(versions, back);
      if (looks) seen.push({ list: new SassList(list.items, 'space'), items: list.items, model });
      versions.push({ list: list.concat([number(i)], 'space', false), model: [...model, i] });
    });
    const holds = ({ list, items = list.items, model }) => String(items.map((item) => item.value)) === String(model);
    return versions.every(holds) && seen.every(holds);
  });
  t.notThrows(() => fc.assert(property, SEEDED));
});

test('every version of a long list stays as it was made, wherever it was changed', (t) => {
  const listOf = (model) =>
    new SassList(
      model.map((value) => number(value)),
      'space',
    );
  const CHANGES = {
    set: ({ list, model }, at, i) => [withItem(list, at % list.length, number(i)), model.with(at % list.length, i)],
    prepend: ({ list, model }, _, i) => [joinLists(listOf([i, -i]), list, 'space', false), [i, -i, ...model]],
    append: ({ list, model }, _, i) => [joinLists(list, listOf([i, -i]), 'space', false), [...model, i, -i]],
  };
  const step = fc.tuple(age, fc.constantFrom(...Object.values(CHANGES)), fc.oneof(fc.nat(9), fc.nat(2000)));
  const property = fc.property(fc.constantFrom(250, 1020), fc.array(step, { size: 'medium' }), (start, steps) => {
    const versions = [{ list: listOf(range(start)), model: range(start) }];
    steps.forEach(([back, change, at], i) => {
      const [list, model] = change(versionAt(versions, back), at, 5000 + i);
      versions.push({ list, model });
    });
    const holds = ({ list, model }) =>
      model.every((value, at) => list.at(at).value === value) &&
      String(list.items.map((item) => item.value)) === String(model);
    return versions.every(holds);
  });
  t.notThrows(() => fc.assert(property, { ...SEEDED, numRuns: 40 }));
});

test('a large map can be grown and overwritten one key at a time', (t) => {
  const keys = range(100_000).map((i) => number(i, 'px'));
  const grown = keys.reduce((map, key) => map.with(key, key), EMPTY_MAP);
  const overwritten = keys.reduce((map, key) => map.with(key, NULL), grown);
  t.true(keys.every((key, i) => grown.valueAt(i) === key && overwritten.valueAt(i) === NULL));
  t.is(grown.get(number(1000, 'in')), keys[96_000]);
});

test('maps that branch from one map keep their own spelling of a key', (t) => {
  const base = mapOf([[text('a'), number(1)]]);
  const branches = [base.with(text('b'), NULL), base.with(text('b', true), TRUE)];
  t.deepEqual(branches.map(inspect), ['(a: 1, b: null)', '(a: 1, "b": true)']);
});

test('a builder refuses a key that it has', (t) => {
  const builder = new MapBuilder();
  t.deepEqual([builder.add(number(1, 'in'), TRUE), builder.add(number(96, 'px'), FALSE)], [true, false]);
  t.is(inspect(builder.build()), '(1in: true)');
});

test('a list that keeps doubling is an error', (t) => {
  const half = new SassList(new Array(2 ** 23 + 1), 'space');
  t.throws(() => half.concat(half.items, 'space', false), { message: /grown past/ });
});

const pairs = [
  [text('a'), TRUE],
  [text('b'), FALSE],
];
const EQUAL_YET_DISTINCT = {
  'strings with and without quotes': [text('a'), text('a', true)],
  'numbers in convertible units': [number(1, 'in'), number(96, 'px')],
  'the two zeros': [number(0), number(-0)],
  'numbers a rounding error apart': [number(0.3), number(0.1 + 0.2)],
  'a quotient with and without its slash': [number(2), new SassNumber(2, undefined, [number(4), number(2)])],
  'an empty list and an empty map': [EMPTY_LIST, EMPTY_MAP],
  'maps in different orders': [mapOf(pairs), mapOf(pairs.toReversed())],
  'a list and an argument list': [new SassList([TRUE], 'comma'), new SassArgumentList([TRUE], 'comma', new Map())],
};
for (const [subject, [a, b]] of Object.entries(EQUAL_YET_DISTINCT)) {
  test(`${subject} are equal and hash alike, but are not identical`, (t) => {
    t.deepEqual([equals(a, b), equals(b, a), identical(a, b), identical(b, a)], [true, true, false, false]);
    t.is(hashOf(a), hashOf(b));
  });
}

test('values built alike are identical, and share a fingerprint', (t) => {
  const build = () => mapOf([[text('k'.repeat(50)), new SassList([number(NaN, 'px'), NULL, EMPTY_MAP], 'slash')]]);
  t.true(identical(build(), build()));
  t.is(fingerprint(build()), fingerprint(build()));
});

test('argument lists with keywords are never identical, since reading marks one', (t) => {
  const build = () => new SassArgumentList([], 'comma', new Map([['a', TRUE]]));
  const list = build();
  t.false(identical(list, build()));
  t.false(list.keywordsRead);
  t.is(list.keywords.get('a'), TRUE);
  t.true(list.keywordsRead);
});
