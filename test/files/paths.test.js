import test from 'ava';
import { Anchor } from '#src/files/paths.js';

for (const [folder, full, short] of [
  ['/a/b', '/a/b/c/d', './c/d'],
  ['/a/b', '/a/b', './'],
  ['/a/b', '/a/bc', '../bc'],
  ['/a/b', '/a', '../'],
  ['/a/b', '/x/.y', '../../x/.y'],
  ['/a/b', '/', '../../'],
  ['/', '/x', './x'],
  ['/', '/', './'],
  ['C:/a', 'C:/b', '../b'],
  ['C:/a', 'C:/', '../'],
  ['C:/a', 'D:/a/b', 'D:/a/b'],
  ['file:///a/b', 'file:///a/c%20d', '../c%20d'],
]) {
  test(`from ${folder}, ${full} is ${short} and back`, (t) => {
    t.is(new Anchor(folder).shorten(full), short);
    t.is(new Anchor(folder).restore(short), full);
  });
}
