import test from 'ava';
import { Site } from '../helpers/site.js';

const RULE = 'a {b: c}';
const SOURCES = { 'src/a.scss': RULE, 'src/b.scss': RULE, 'src/deep/c.scss': RULE };
const NO_MAP = { sourceMap: false };

test('the output and map of a removed entry go', async (t) => {
  const site = Site.for(t, SOURCES);
  await site.build();
  site.remove('src/deep');
  site.move('src/b.scss', 'src/_b.scss');
  await site.build();
  t.is(site.list('out').length, 6);
  await site.build({ prune: true });
  t.deepEqual(site.list('out'), ['a.css', 'a.css.map']);
  t.is(site.eventsOf('removed').length, 4);
});

test('an output that was edited stays, and so does a file that no build wrote', async (t) => {
  const site = Site.for(t, { ...SOURCES, 'out/mine.css': RULE });
  await site.build({ options: NO_MAP });
  site.remove('src/b.scss');
  site.write({ 'out/b.css': '/* Mine now. */' });
  await site.build({ options: NO_MAP, prune: true });
  t.deepEqual(site.list('out'), ['a.css', 'b.css', 'deep/c.css', 'mine.css']);
});

test('only the mappings of this build are pruned', async (t) => {
  const site = Site.for(t, SOURCES);
  await site.build({ options: NO_MAP });
  await site.build({ options: { ...NO_MAP, extension: '.min.css' } });
  site.remove('src/b.scss');
  site.remove('src/deep/c.scss');
  await site.build({ map: 'src/*.scss:out', options: NO_MAP, prune: true });
  await site.build({ options: { ...NO_MAP, exclude: ['src/deep'] }, prune: true });
  await site.build({ map: 'src:elsewhere', options: NO_MAP, prune: true });
  t.deepEqual(site.list('out'), ['a.css', 'a.min.css', 'b.min.css', 'deep/c.css', 'deep/c.min.css']);
});

test('an output that another entry now makes stays', async (t) => {
  const site = Site.for(t, { 'src/a.scss': RULE });
  await site.build();
  const version = site.version('out/a.css');
  site.move('src/a.scss', 'src/a.css');
  await site.build({ prune: true });
  t.is(site.version('out/a.css'), version);
});

test('a check prunes nothing', async (t) => {
  const site = Site.for(t, SOURCES);
  await site.build();
  site.remove('src/b.scss');
  await site.build({ prune: true, mode: 'check' });
  t.truthy(site.read('out/b.css'));
});

test('a watcher prunes as it starts', async (t) => {
  const site = Site.for(t, SOURCES);
  await site.build();
  site.remove('src/b.scss');
  await site.watch({ prune: true });
  t.is(site.read('out/b.css'), undefined);
});

test('without a cache it says that it cannot prune', async (t) => {
  const site = Site.for(t, SOURCES);
  await site.build({ prune: true, cacheFolder: undefined });
  t.regex(site.eventsOf('notice')[0].message, /Nothing was pruned/);
});
