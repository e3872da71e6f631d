import test from 'ava';
import { claimJobs, groupJobs } from '#src/builder/compile/pool/job-order.js';

const last = (milliseconds, ...facts) => ({ milliseconds, trace: { facts } });

test('entries that load one library form a group, and the longest groups and jobs come first', (t) => {
  const history = [
    last(5, 0, 100),
    last(9, 100, 300),
    last(7, 2, 100, 300, 302),
    last(20, 302, 304, 102, 300),
    undefined,
  ];
  t.deepEqual(groupJobs(history), [[4], [3, 1], [2, 0]]);
});

test('of the entries that were never compiled, index files come first', (t) => {
  const entries = ['/a.scss', '/reindex.scss', '/index.scss', '/b/index.sass', undefined];
  t.deepEqual(groupJobs(Array(5).fill(undefined), entries), [[2, 3, 0, 1, 4]]);
});

test('a small load inside a large one does not join its group', (t) => {
  t.deepEqual(groupJobs([last(2, 0, 100), last(1, 10, 15)]), [[0], [1]]);
});

test('each thread begins a group of its own, and then helps with the others', (t) => {
  const groups = [
    [0, 1, 2],
    [3, 4],
  ];
  const free = new Set(groups.flat());
  const [one, other] = [0, 1].map(() => claimJobs(groups, (job) => free.delete(job)));
  t.is(one.next().value, 0);
  t.deepEqual([...other], [3, 4, 1, 2]);
  t.deepEqual([...one], []);
});
