import test from 'ava';
import { Disk } from '#src/files/disk.js';
import { hashContent } from '#src/files/hash.js';
import { Poller } from '#src/files/poller.js';
import { A_WHILE_MS, fakeFileSystem } from '../helpers/file-systems.js';
import { Site } from '../helpers/site.js';

/** Times that no edit during a test can change. */
const FROZEN = { tick: 1e13 };

/** `poll` gives the names that may have changed. */
function setUp(t, traits) {
  const site = Site.for(t, { 'src/a': 'old', 'far/b': '' });
  const system = fakeFileSystem(traits);
  system.advance(A_WHILE_MS);
  const disk = new Disk(system, hashContent);
  const poller = new Poller(disk);
  return { site, disk, poll: async () => [...(await poller.poll())].map(site.name) };
}

test('a file whose stat changes is forgotten, and so are all real paths', async (t) => {
  const { site, disk, poll } = setUp(t);
  const [state, routes] = [disk.file(site.path('src/a')), disk.routes];
  disk.hashOf(state);
  t.deepEqual(await poll(), []);
  site.write({ 'src/a': 'longer' });
  t.deepEqual(await poll(), ['src/a']);
  t.deepEqual([state.valid, routes.valid], [false, false]);
});

test('a file or a folder that has not settled is in doubt at every poll', async (t) => {
  const { site, disk, poll } = setUp(t, FROZEN);
  disk.hashOf(disk.file(site.path('src/a')));
  const listing = disk.listing(site.path('far'));
  t.deepEqual(await poll(), ['src/a', 'far']);
  t.false(listing.valid);
  t.not(disk.listing(site.path('far')), listing);
});

test('a file that could not be read is in doubt at every poll', async (t) => {
  const { site, disk, poll } = setUp(t, { fail: (call) => (call === 'read' ? 'EIO' : undefined) });
  disk.hashOf(disk.file(site.path('src/a')));
  t.deepEqual(await poll(), ['src/a']);
});

test('a folder that could not be listed is in doubt at every poll', async (t) => {
  const { site, disk, poll } = setUp(t, { fail: (call) => (call === 'list' ? 'EIO' : undefined) });
  disk.listing(site.path('src'));
  t.deepEqual(await poll(), ['src']);
});

test('a folder is listed again now and then, though its times stay the same', async (t) => {
  const { site, disk, poll } = setUp(t);
  disk.listing(site.path('src'));
  const doubted = [];
  for (let count = 0; count < 16; count++) doubted.push(...(await poll()));
  t.deepEqual(doubted, ['src']);
});

test('a folder is in doubt when a link in it loses its target', async (t) => {
  const { site, disk, poll } = setUp(t);
  site.link('src/link', '../far/b');
  disk.namesIn(disk.listing(site.path('src')));
  site.remove('far/b');
  t.deepEqual(await poll(), ['src']);
});
