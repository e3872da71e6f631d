import test from 'ava';
import { threadsWorthHaving } from '#src/builder/compile/pool/sizing.js';

const START = { elapsed: 50, cpu: 60, firstJob: undefined, pace: 50, working: 1, waiting: 25, sharesWork: false };
const WARM = { ...START, elapsed: 900, cpu: 1400, firstJob: 400, pace: 70, waiting: 18 };

const isWorth = test.macro((t, progress, cores, chosen, threads) =>
  t.is(threadsWorthHaving(progress, cores, chosen), threads),
);

test('with idle cores, workers start during the first job', isWorth, START, 8, undefined, 5);
test('but not for entries that share their work', isWorth, { ...START, sharesWork: true }, 8, undefined, 1);
test('nor for a few quick jobs', isWorth, { ...START, firstJob: 10, pace: 1 }, 8, undefined, 1);
test('never more than there are jobs', isWorth, { ...START, pace: 5000, waiting: 1 }, 8, 8, 2);
test('on two cores, V8 has the second at first', isWorth, START, 2, undefined, 1);
test('unless the user asks for two threads', isWorth, START, 2, 2, 2);
test('or it turns out to be idle', isWorth, { ...START, elapsed: 1200, cpu: 1300, pace: 1200 }, 2, undefined, 2);
test('which warming up does not show', isWorth, { ...START, elapsed: 400, cpu: 440, pace: 400 }, 2, undefined, 1);
test('a short build leaves it to V8', isWorth, WARM, 2, undefined, 1);
test('a long one takes it', isWorth, { ...WARM, waiting: 200 }, 2, undefined, 2);
