import test from 'ava';
import { fakeFileSystem } from '../helpers/file-systems.js';
import { Site, SMALL_SITE } from '../helpers/site.js';

const POLL = { poll: true, pollInterval: 10 };
const A = 'out/a.css';

test('an edit of the config builds its targets with their new options', async (t) => {
  const site = Site.for(t, { ...SMALL_SITE, style: 'expanded' });
  const reload = async () => ({
    ok: true,
    paths: [site.path('style')],
    targets: [site.spec('src:out', { style: site.read('style') })],
  });
  await site.watch({ ...POLL, reload }, { system: fakeFileSystem() });
  site.write({ style: 'compressed' });
  await t.notThrowsAsync(site.gets(A, '.a{gap'));
});

test('a worker reads a file again after each edit', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.watch({ ...POLL, map: 'src/a.scss:out/a.css' });
  for (const gap of ['22px', '33px']) {
    site.write({ 'src/_size.scss': `$gap: ${gap};` });
    await site.gets(A, gap);
  }
  t.is(site.eventsOf('end').length, 3);
});
