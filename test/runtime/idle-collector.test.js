import test from 'ava';
import { IdleCollector } from '#src/runtime/idle-collector.js';

test('a large process collects after short jobs, and not after long ones', async (t) => {
  // Filled, so that its pages are resident.
  const ballast = Buffer.alloc(150 * 2 ** 20, 1);
  const collector = new IdleCollector();
  collector.onIdle(1000);
  t.is(collector.timer, undefined);

  const garbage = new WeakRef({});
  collector.onIdle(1);
  while (collector.liveBytes === 0) await new Promise((resolve) => setImmediate(resolve));
  t.is(garbage.deref(), undefined);
  t.is(ballast[0], 1);
});
