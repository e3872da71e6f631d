// Builds on a file system that ignores letter case, as those of Windows and macOS do.
import test from 'ava';
import { fakeFileSystem } from '../helpers/file-systems.js';
import { Site } from '../helpers/site.js';

const BARE = { sourceMap: false, style: 'compressed' };
const ignoringCase = (ignoresCase = true) => fakeFileSystem({ ignoresCase });

for (const url of ['Theme/p', 'theme/P', 'THEME/_P.scss']) {
  test(`${url} is the same module as theme/p`, async (t) => {
    const site = Site.for(t, {
      'theme/_p.scss': '$c: red !default; p { color: $c; }',
      '_q.scss': `@use "${url}" as p; q { color: p.$c; }`,
      'e.scss': '@use "theme/p" with ($c: blue); @use "q";',
    });
    const request = { map: 'e.scss:e.css', options: BARE };
    await site.build(request, ignoringCase());
    t.is(site.read('e.css'), 'p{color:blue}q{color:blue}\n');
    t.deepEqual(await site.statuses(request, ignoringCase()), { 'e.css': 'unchanged' });
  });
}

test('the entry has one spelling too', async (t) => {
  const site = Site.for(t, { 'e.scss': '@use "p";', '_p.scss': '@use "e";' });
  const [{ failure }] = (await site.build({ map: 'E.scss:e.css' }, ignoringCase())).targets;
  t.true(failure.error.excerpt.url.endsWith('/_p.scss'));
});

test('a map follows a folder whose name changes only in case', async (t) => {
  const site = Site.for(t, { 'theme/_p.scss': 'p { b: c; }', 'e.scss': '@use "theme/p";' });
  await site.build({ map: 'e.scss:e.css' }, ignoringCase());
  site.move('theme', 'Theme');
  await site.build({ map: 'e.scss:e.css' }, ignoringCase());
  t.deepEqual(JSON.parse(site.read('e.css.map')).sources, ['Theme/_p.scss']);
});

test('a file in another case makes a load ambiguous', async (t) => {
  const site = Site.for(t, { '_p.scss': '', 'P.scss': '', 'e.scss': '@use "p";' });
  const [{ failure }] = (await site.build({ map: 'e.scss:e.css' }, ignoringCase())).targets;
  t.regex(failure.error.message, /matches 2 files/);
});

const FILES = { 'main.scss': 'a{b:c}', 'two.scss': 'd{e:f}', 'plain.css': 'g{h:i}' };

for (const [maps, message] of [
  [['main.scss:MAIN.SCSS'], /MAIN\.SCSS is a source/],
  [['main.scss:TWO.Scss'], /TWO\.Scss is a source/],
  [['main.scss:PLAIN.css', 'plain.css:out/a.css'], /plain\.css is a source/],
  [['main.scss:out/X.css', 'two.scss:out/x.css'], /would both be compiled/],
  [['main.scss:OUT/x.css', 'two.scss:out/x.css'], /would both be compiled/],
  [['main.scss:x.css', 'two.scss:X.CSS.MAP'], /would both be compiled to x\.css\.map/],
]) {
  test(`${maps.join(' ')} is refused only where case is ignored`, async (t) => {
    const site = Site.for(t, FILES);
    const targets = maps.map((map) => site.spec(map));
    for (const kind of [true, 'mounted']) await t.throwsAsync(site.build({ targets }, ignoringCase(kind)), { message });
    if (process.platform === 'linux') t.true((await site.build({ targets })).ok);
  });
}

for (const map of ['s:s/CSS', 's:S']) {
  test(`${map} does not compile earlier outputs`, async (t) => {
    const site = Site.for(t, { 's/a.scss': '', [map === 's:S' ? 's/old.min.css' : 's/css/old.css']: '' });
    const { targets } = await site.build({ map, mode: 'check', options: { extension: '.min.css' } }, ignoringCase());
    t.deepEqual(
      targets.map(({ input }) => site.name(input)),
      ['s/a.scss'],
    );
  });
}

test('an entry waits for an output that it loads in another case', async (t) => {
  const site = Site.for(t, { 'a.scss': '@use "OUT/B";', 'b.scss': 'b{c:d}' });
  const targets = ['a.scss:a.css', 'b.scss:out/b.css'].map((map) => site.spec(map, BARE));
  await site.build({ targets }, ignoringCase());
  t.is(site.read('a.css'), 'b{c:d}\n');
});

test('loaded CSS is not overwritten where each spelling has its own inode and real path', async (t) => {
  const site = Site.for(t, { 'a.scss': '@use "B"; a{b:c}', 'b.css': 'b { c: d; }' });
  const system = ignoringCase('mounted');
  const { stat } = system;
  system.stat = (path) => stat(path) && { ...stat(path), ino: 1 };
  system.realPath = (path) => path;
  t.false((await site.build({ map: 'a.scss:b.css' }, system)).ok);
  t.is(site.read('b.css'), 'b { c: d; }');
});

test('a watcher does not remove an output that a new entry has in another case', async (t) => {
  const site = Site.for(t, { 'src/a.scss': 'a{b:c}', 'src/z.scss': '' });
  await site.watch(
    { poll: true, pollInterval: 20, options: { ...BARE, keepCssOnError: true } },
    { system: ignoringCase() },
  );
  // It fails, since on the real disk it would write a second file.
  site.write({ 'src/A.sass': '@error no' });
  site.remove('src/a.scss');
  site.remove('src/z.scss');
  await site.until(() => site.read('out/z.css') === undefined);
  t.is(site.read('out/a.css'), 'a{b:c}\n');
});
