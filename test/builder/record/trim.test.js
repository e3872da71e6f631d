import test from 'ava';
import { trim } from '#src/builder/record/trim.js';

const record = (usedOn) => ({ usedOn, repeatable: true, hashes: { bytes: 10 } });

test('past the size limit, what was used least recently goes first, and of one day the older results', (t) => {
  const [latest, earlier, other, old] = [9, 9, 9, 8].map(record);
  const records = new Map([
    ['old', [old]],
    ['a', [latest, earlier]],
    ['b', [other]],
  ]);
  t.is(trim(records, 9, { days: 30, bytes: 25 }).length, 2);
  t.deepEqual([...records.keys()], ['a', 'b']);
  t.true(records.get('a').length === 1 && records.get('a')[0] === latest);
});
