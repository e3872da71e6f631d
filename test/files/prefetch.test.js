// While calls to a slow disk are in flight, a build may ask about the same paths. Its answers must not go stale.
import test from 'ava';
import { hashContent } from '#src/files/hash.js';
import { Disk } from '#src/files/disk.js';
import { Ask } from '#src/graph/facts.js';
import { realFileSystem } from '#src/files/file-system.js';
import { Observer } from '#src/graph/observer.js';
import { prefetch } from '#src/files/prefetch.js';
import { Site } from '../helpers/site.js';

/** `meanwhile` runs when `call` has its answer, and before that arrives. */
async function prefetchAround(t, call, meanwhile) {
  const site = Site.for(t, { 'src/a.scss': 'first' });
  const [file, folder] = ['src/a.scss', 'src'].map(site.path);
  const system = { ...realFileSystem };
  const disk = new Disk(system, hashContent);
  const observer = new Observer(disk, site.root, site.root);
  const answer = (ask, path) => observer.present(observer.table.question(ask, path, '')).answer;
  const ask = () => [answer(Ask.Read, file), answer(Ask.List, folder)];
  system[call] = (path) => realFileSystem[call](path).finally(() => meanwhile(site, ask));
  await prefetch(disk, new Set([file]), new Set([folder]));
  return { site, disk, file, folder, ask };
}

for (const call of ['statAsync', 'listAsync']) {
  test(`an answer that was given during ${call} can still be forgotten`, async (t) => {
    const { site, disk, file, folder, ask } = await prefetchAround(t, call, (_, ask) => ask());
    site.write({ 'src/a.scss': 'second', 'src/b.scss': '' });
    for (const path of [file, folder]) disk.forget(path);
    t.deepEqual(ask(), [hashContent('second'), '/a.scss\0b.scss']);
  });
}

test('bytes that arrive late do not replace those that an answer was given for', async (t) => {
  const { disk, file, ask } = await prefetchAround(t, 'readAsync', (site, ask) => {
    site.write({ 'src/a.scss': 'later' });
    ask();
  });
  t.deepEqual([ask()[0], String(disk.bytesOf(disk.file(file)))], [hashContent('later'), 'later']);
});
