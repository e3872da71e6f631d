import test from 'ava';
import { Folder, SASSBUILD } from '../helpers/command.js';

const SPY = `const v8 = require('v8'), set = v8.setFlagsFromString;
v8.setFlagsFromString = (flag) => (require('fs').writeSync(1, flag.slice(-1)), set(flag));`;

async function factorsSet(t, ...flags) {
  const entry = '@for $i from 1 through 20000 { .a#{$i} { order: $i; } }';
  const folder = new Folder(t, { 'a.scss': entry, 'spy.cjs': SPY });
  const [node, launcher] = SASSBUILD;
  const { stdout, ...rest } = await folder.run('a.scss:a.css', {
    command: [node, ...flags, '-r', './spy.cjs', launcher],
  });
  t.deepEqual(rest, { code: 0, stderr: '' });
  return stdout;
}

test('the young generation grows in one step, and the flag is then put back', async (t) => {
  t.is(await factorsSet(t), '82');
});

test("a user's own setting of the heap is left alone", async (t) => {
  t.is(await factorsSet(t, '--max-semi-space-size=2'), '');
});
