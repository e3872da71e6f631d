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
  ['//one/share/a', '//one/share/b', '../b'],
  ['//one/share/a', '//one/other/a', '//one/other/a'],
  ['//one/share/a', '//two/share/a', '//two/share/a'],
  ['file:///C:/a', 'file:///C:/b', '../b'],
  ['file:///C:/a', 'file:///D:/a/b', 'file:///D:/a/b'],
  ['file:///C:/a', 'file://one/share/b', 'file://one/share/b'],
  ['file://one/share/a', 'file:///C:/a', 'file:///C:/a'],
  ['file://one/share/a', 'file://one/other/a', 'file://one/other/a'],
  ['file:///a/b', 'file:///a/c%20d', '../c%20d'],
]) {
  test(`from ${folder}, ${full} is ${short} and back`, (t) => {
    t.is(new Anchor(folder).shorten(full), short);
    t.is(new Anchor(folder).restore(short), full);
  });
}

test('only on Windows does a folder match in any case', (t) => {
  t.is(new Anchor('file:///c:/Site/out').shortenAnyCase('file:///C:/site/src/A.scss'), '../src/A.scss');
  t.is(new Anchor('file:///Site/out').shortenAnyCase('file:///site/a.scss'), '../../site/a.scss');
});
