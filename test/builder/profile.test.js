import test from 'ava';
import { SassProfiler } from '#src/builder/profile.js';

/** Each step takes a millisecond: a name enters, and `<` leaves. */
function profiled(steps) {
  let time = 0;
  const profiler = new SassProfiler(() => time++);
  for (const step of steps.split(' ')) {
    if (step === '<') profiler.leave();
    else profiler.enter(step, 'file:///a.scss', 0, 0);
  }
  profiler.endEntry();
  return profiler;
}

test('recursion is not counted twice', (t) => {
  t.like(profiled('main down down < < <').costs(), [
    { name: 'down', calls: 2, self: 3, total: 3 },
    { name: 'main', calls: 1, self: 2, total: 5 },
  ]);
});

test('calls that an error cut short are closed', (t) => {
  t.like(profiled('main inner').costs(), [
    { name: 'main', total: 3 },
    { name: 'inner', total: 1 },
  ]);
});

test('each sample starts when its frame began to run', (t) => {
  t.like(profiled('main inner < <').cpuProfile(), {
    nodes: [{ id: 1, children: [2] }, { id: 2, children: [3] }, { id: 3 }],
    samples: [1, 2, 3, 2],
    timeDeltas: [0, 1000, 1000, 1000],
    endTime: 4000,
  });
});
