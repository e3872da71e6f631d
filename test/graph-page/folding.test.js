import test from 'ava';
import fc from 'fast-check';
import { fold } from '#src/graph-page/folding.js';
import { shortNames } from '#src/graph-page/format.js';

const ROOMY = { limit: 60, budget: 60, pageSize: 2 };
const foldAll = (names, options) => fold([[...names.keys()]], { nameOf: (id) => names[id], ...ROOMY, ...options });
const spell = (names, groups) =>
  groups.map(({ members, folder, isRest }) =>
    members.length === 1 ? names[members[0]] : `${folder} ${isRest ? '+' : ''}${members.length}`,
  );
const foldsTo = test.macro((t, names, options, expected) =>
  t.deepEqual(spell(names, foldAll(names, options)), expected),
);

const TREE = ['s/a', 's/big/1', 's/big/2', 's/big/3', 's/small/1', 's/small/2'];

test('with room, every file has a box', foldsTo, TREE, {}, TREE);
test('the smallest folder opens first', foldsTo, TREE, { budget: 4 }, ['s/a', 's/big/ 3', 's/small/1', 's/small/2']);
test('folders of one size open together or not at all', foldsTo, ['a/1', 'a/2', 'b/1', 'b/2'], { budget: 3 }, [
  'a/ 2',
  'b/ 2',
]);
test('a top folder that does not fit shows its first few', foldsTo, [...'abcde'], { limit: 4 }, ['a', 'b', ' +3']);

test('members of different parts never share a box', (t) => {
  const groups = fold(
    [
      [0, 1],
      [2, 3],
    ],
    { nameOf: (id) => `s/${id}`, limit: 0, budget: 0, pageSize: 0 },
  );
  t.deepEqual(
    groups.map(({ members }) => members),
    [
      [0, 1],
      [2, 3],
    ],
  );
});

test('each file is in exactly one box, and opening boxes reaches them all', (t) => {
  const path = fc
    .array(fc.constantFrom('a', 'b', 'ab', '..', ''), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.join('/'));
  const property = fc.property(fc.array(path, { maxLength: 150, size: 'max' }), fc.nat(12), (names, budget) => {
    const opened = new Set();
    for (let isDone = false; !isDone;) {
      const groups = foldAll(names, { limit: budget, budget, opened });
      t.deepEqual(
        groups.flatMap(({ members }) => members).sort((a, b) => a - b),
        [...names.keys()],
      );
      const folded = groups.filter(({ members }) => members.length > 1);
      t.false(folded.some(({ key }) => opened.has(key)));
      for (const { key } of folded) opened.add(key);
      isDone = folded.length === 0;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a box is named by as much of its path as tells it from every other file', (t) => {
  const names = ['a/x/_grid.scss', 'a/_card.scss', 'a/kit/_index.scss', '_top.scss', 'b/x/_grid.scss', 'b/_top.scss'];
  t.deepEqual(shortNames(foldAll(names.slice(0, 4)), names), [
    'a/x/_grid.scss',
    '_card.scss',
    'kit/_index.scss',
    '_top.scss',
  ]);
});
