import test from 'ava';
import { Disk } from '#src/files/disk.js';
import { hashContent } from '#src/files/hash.js';
import { realFileSystem } from '#src/files/file-system.js';
import { A_WHILE_MS, fakeFileSystem } from '../helpers/file-systems.js';
import { Site } from '../helpers/site.js';

test('kept bytes are given again only while the file holds them', (t) => {
  const site = Site.for(t, { a: 'old' });
  const disk = new Disk(realFileSystem, hashContent);
  const read = () => String(disk.bytesOf(disk.file(site.path('a'))));
  read();
  site.write({ a: 'new' });
  disk.forget(site.path('a'));
  t.is(read(), 'new');
});

test('a file that cannot be read loses the hash that its stamp gave', (t) => {
  const path = Site.for(t, { a: 'old' }).path('a');
  let code;
  const system = fakeFileSystem({ fail: (call) => (call === 'read' ? code : undefined) });
  system.advance(A_WHILE_MS);
  const disk = new Disk(system, hashContent);
  disk.hashOfOutput(path);
  code = 'EACCES';
  const state = disk.file(path);
  t.truthy(disk.hashOf(state));
  disk.bytesOf(state);
  t.is(state.hash, undefined);
});

test('an output is examined anew each time', (t) => {
  const site = Site.for(t, { a: 'old' });
  const disk = new Disk(realFileSystem, hashContent);
  disk.hashOfOutput(site.path('a'));
  site.write({ a: 'new' });
  t.is(disk.hashOfOutput(site.path('a')), hashContent('new'));
});

test('a file that grew since its stat is read whole', (t) => {
  t.is(String(realFileSystem.read(Site.for(t, { a: 'longer' }).path('a'), 2)), 'longer');
});
