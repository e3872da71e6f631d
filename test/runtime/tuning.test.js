import test from 'ava';
import { measureHeap } from '#src/runtime/v8.js';
import { Folder } from '../helpers/command.js';

test('the heap is measured in bytes', (t) => {
  const { young, held } = measureHeap();
  t.true(young > 100_000 && held > 1_000_000 && held < process.memoryUsage().rss);
});

test('V8 survives its flags being set, lifted for a worker and set again', async (t) => {
  const entry = (n) => [
    `src/e${n}.scss`,
    `@for $i from 1 through 8000 { .a#{$i} > b, c { &:hover { order: ${n}; } } }`,
  ];
  const folder = new Folder(t, Object.fromEntries(Array.from({ length: 8 }, (_, n) => entry(n))));
  t.deepEqual(await folder.run('--jobs=2 src:out'), { code: 0, stdout: '', stderr: '' });
  t.regex(folder.read('out/e7.css'), /\.a8000 > b:hover, c:hover \{\n {2}order: 7;/);
});
