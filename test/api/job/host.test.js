import test from 'ava';
import { ApiHost } from '#src/api/job/host.js';
import { A_WHILE_MS, fakeFileSystem } from '../../helpers/file-systems.js';
import { Site } from '../../helpers/site.js';

test('a file is read until it has settled, and is the same array for as long as its content is', (t) => {
  const path = Site.for(t, { 'a.scss': 'one' }).path('a.scss');
  const system = fakeFileSystem();
  const host = new ApiHost(system);
  const first = host.read(path);
  system.advance(A_WHILE_MS);
  for (let reads = 0; reads < 3; reads++) t.is(host.read(path), first);
  t.is(system.pathsOf('read').length, 2);
});

test('where times are rounded, an edit that keeps them is seen although the file looks hours old', (t) => {
  const site = Site.for(t, { 'a.scss': 'one' });
  const host = new ApiHost(fakeFileSystem({ tick: 1e9, skewHours: -5 }));
  host.read(site.path('a.scss'));
  site.write({ 'a.scss': 'two' });
  t.is(String(host.read(site.path('a.scss'))), 'two');
});

test('a transient error is no answer, while a closed folder holds nothing', (t) => {
  const { root } = Site.for(t, { 'a.scss': '' });
  const hostWith = (code) => new ApiHost(fakeFileSystem({ fail: () => code }));
  t.throws(() => hostWith('EIO').find(root, 'a', 'sass'), { message: /^Cannot read .*a\.sass: .*\(EIO\)/ });
  t.throws(() => hostWith('EIO').isFolder(root), { message: /\(EIO\)/ });
  t.throws(() => hostWith('EACCES').list(root, true), { message: /\(EACCES\)/ });
  t.deepEqual(hostWith('EACCES').find(root, 'a', 'sass'), []);
});

test('each compile spells a path as its folders do then', (t) => {
  const site = Site.for(t, { 'theme/_p.scss': '' });
  const host = new ApiHost(fakeFileSystem({ ignoresCase: true }));
  t.is(host.renewed().trueCase(site.path('THEME/_P.scss')), site.path('theme/_p.scss'));
  site.move('theme', 'Theme');
  t.is(host.renewed().trueCase(site.path('THEME/_P.scss')), site.path('Theme/_p.scss'));
});
