import test from 'ava';
import { digestBuild } from '#src/builder/digest.js';
import { Site } from '../helpers/site.js';

const FILES = { 'lib/_size.scss': '$gap: 1px;', 'src/a.scss': '@use "size"; a { gap: size.$gap; b: url("/tmp/c"); }' };
const OPTIONS = { loadPaths: ['lib'], sourceMap: false };

const digestOf = async (site, request) => (await digestBuild(site.request({ options: OPTIONS, ...request }))).digest;

test('it is the same in another place, and whatever is cached or built', async (t) => {
  const [site, other] = [Site.for(t, FILES), Site.for(t, { ...FILES, 'lib/_unused.scss': '', blocked: '' })];
  const digests = [await digestOf(site), await digestOf(site)];
  t.deepEqual(site.list('out'), []);
  t.deepEqual(await site.statuses({ options: OPTIONS }), { 'out/a.css': 'restored (output-missing out/a.css)' });
  digests.push(await digestOf(site), await digestOf(other, { cacheFolder: undefined }));
  digests.push(await digestOf(other, { cacheFolder: other.path('blocked') }));
  t.is(new Set(digests).size, 1);
});

for (const [change, files, request] of [
  ['a comment in a partial', { 'lib/_size.scss': '$gap: 1px; // more' }],
  ['a file that shadows', { 'src/_size.scss': FILES['lib/_size.scss'] }],
  ['a new entry', { 'src/b.scss': '' }],
  ['an option', {}, { options: { ...OPTIONS, quietDeps: true } }],
  ['another output', {}, { map: 'src:dist' }],
  ['failing on warnings', {}, { failOnWarning: true }],
]) {
  test(`it changes with ${change}`, async (t) => {
    const site = Site.for(t, FILES);
    const before = await digestOf(site);
    site.write(files);
    t.not(await digestOf(site, request), before);
  });
}

test('it changes when the same files are loaded to another effect', async (t) => {
  const site = Site.for(t, {
    'src/a.scss': '@import "first", "second";',
    'one/_index.scss': 'one { a: b; }',
    'two/_index.scss': 'two { a: b; }',
    'one/package.json': '{}',
    'two/package.json': '{}',
  });
  const digestWith = (first, second) => {
    site.link('node_modules/first', first);
    site.link('node_modules/second', second);
    return digestOf(site, { options: { sourceMap: false, resolveNodeModules: true } });
  };
  t.not(await digestWith('../one', '../two'), await digestWith('../two', '../one'));
});

for (const text of ['@error "no";', 'a { b: unique-id(); }']) {
  test(`it never repeats for ${text}`, async (t) => {
    const site = Site.for(t, { 'src/a.scss': text });
    t.not(await digestOf(site), await digestOf(site));
  });
}

test('an entry that loads outputs is seen as a build would see it', async (t) => {
  const site = Site.for(t, {
    'src/a.scss': '@use "../kit/b"; @use "late";',
    'src/_late.scss': '',
    'src/b.scss': '@use "../out/c"; b { order: 2; }',
    'src/c.scss': 'c { order: 1; }',
    blocked: '',
  });
  site.link('kit', 'out');
  site.write({ 'out/other': '' });
  const fresh = await digestOf(site);
  t.deepEqual(site.list('out'), ['other']);
  t.is(await digestOf(site, { cacheFolder: site.path('blocked') }), fresh);
  t.true((await site.build({ options: OPTIONS })).ok);
  t.is(await digestOf(site), fresh);

  site.write({ 'src/c.scss': 'c { order: 0; }' });
  const edited = await digestOf(site);
  await site.build({ options: OPTIONS });
  t.deepEqual([await digestOf(site), edited === fresh], [edited, false]);
});

test('the folder of a loaded output need not exist yet', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '@use "../out/deep/b";', 'src/deep/b.scss': 'b { c: d; }' });
  const fresh = await digestOf(site);
  await site.build({ options: OPTIONS });
  t.is(await digestOf(site), fresh);
});
