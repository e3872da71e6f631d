import test from 'ava';
import { toolStamps } from '#src/builder/record/tool-stamps.js';
import { Stamps } from '#src/files/stamps.js';
import { Folder } from '../../helpers/command.js';

function setUp(t) {
  const folder = new Folder(t, { 'one/pack.cjs': 'a', 'two/pack.cjs': 'b' });
  const stamps = new Stamps();
  const memory = toolStamps({ disk: { stamps }, settings: { root: '/project' } });
  const hashOf = (name, fresh) => memory(folder.path(name), () => fresh);
  const settle = () => stamps.all().forEach((stamp, path) => stamps.set(path, { ...stamp, settled: true }));
  return { folder, stamps, hashOf, settle };
}

test("a file of sassbuild's own is hashed again until its stamp has settled", (t) => {
  const { hashOf, settle } = setUp(t);
  t.deepEqual([hashOf('one/pack.cjs', 'first'), hashOf('one/pack.cjs', 'second')], ['first', 'second']);
  settle();
  t.is(hashOf('one/pack.cjs', 'third'), 'second');
});

test('a patched file, and that of another copy, is hashed again', (t) => {
  const { folder, hashOf, settle } = setUp(t);
  hashOf('one/pack.cjs', 'first');
  settle();
  folder.write({ 'one/pack.cjs': 'patched' });
  t.is(hashOf('one/pack.cjs', 'patched'), 'patched');
  settle();
  t.is(hashOf('two/pack.cjs', 'other'), 'other');
});

test('the stamp does not tell where sassbuild is installed', (t) => {
  const { stamps, hashOf } = setUp(t);
  hashOf('one/pack.cjs', 'first');
  t.deepEqual([...stamps.all().keys()], ['/project/<sassbuild>/pack.cjs']);
});
