// The scheduler on imagined machines.
import test from 'ava';
import { replay } from '../../../../bench/simulation/replay.js';

const times = (count, time) => Array(count).fill(time);

const THEMES = { jobs: times(26, 60), warmUp: [600, 100, 30], coresPerThread: 1.6 };
const COMPONENTS = { jobs: times(100, 3), warmUp: [400, 20], coresPerThread: 1.5 };
const LONG = { jobs: times(4, 3000), warmUp: [400], coresPerThread: 1.2 };
const MONOREPO = { jobs: times(1000, 5), warmUp: [40], coresPerThread: 1.2 };

const speedUp = (workload, machine) =>
  replay(workload, { cores: 1 }).milliseconds / replay(workload, machine).milliseconds;

const takes = test.macro((t, workload, machine, threads) => t.is(replay(workload, machine).threads, threads));

test('a few quick jobs start no worker', takes, { ...COMPONENTS, jobs: times(10, 3), warmUp: [40] }, { cores: 64 }, 1);
test('on two cores, a short build leaves the second to V8', takes, THEMES, { cores: 2 }, 1);
test(
  'also when its second job is slow',
  takes,
  { ...THEMES, jobs: times(26, 35), warmUp: [350, 150, 40] },
  { cores: 2 },
  1,
);
test(
  'or is many times as long as the others',
  takes,
  { ...COMPONENTS, jobs: [3, 300, ...times(140, 2)], warmUp: [40] },
  { cores: 2 },
  1,
);
test('unless the user asks for two threads', takes, THEMES, { cores: 2, chosen: 2 }, 2);
test('a long build takes it', takes, MONOREPO, { cores: 2 }, 2);
test('and so does one whose first job does not end', takes, LONG, { cores: 2 }, 2);
test('there are never more threads than jobs', takes, LONG, { cores: 64 }, 4);
test('nor than fit into memory, with room to grow', takes, MONOREPO, { cores: 64, fit: 4 }, 3);
test('nor than the user allows', takes, MONOREPO, { cores: 64, chosen: 3 }, 3);
test('cores that are reported and not there get one worker', takes, THEMES, { cores: 64, usable: 2 }, 2);

test('a long build grows with the cores', (t) => {
  const [four, sixteen] = [4, 16].map((cores) => speedUp(MONOREPO, { cores }));
  t.true(four > 2 && sixteen > 2 * four, `${four} ${sixteen}`);
});

test('more threads never make a build noticeably slower than one', (t) => {
  for (const workload of [THEMES, COMPONENTS, LONG, MONOREPO]) {
    for (const cores of [2, 4, 8, 64])
      t.true(speedUp(workload, { cores }) > 0.95, `${workload.jobs.length} on ${cores}`);
  }
});

test("the last build's times put a long job first", (t) => {
  const workload = { jobs: [...times(30, 100), 2000], warmUp: [300], coresPerThread: 1.5 };
  const first = replay(workload, { cores: 8 });
  t.true(first.milliseconds > 3000);
  t.is(replay(workload, { cores: 8, history: first.history }).milliseconds, 2300);
});

test('the warm-up of one build does not bring more threads to the next', (t) => {
  let last = replay(COMPONENTS, { cores: 64 });
  for (let build = 0; build < 3; build++) last = replay(COMPONENTS, { cores: 64, history: last.history });
  t.is(last.threads, 1);
});
