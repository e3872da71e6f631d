// What keeps a record from being used, beyond an edit of a source.
import test from 'ava';
import { Signatures } from '#src/builder/plan/signature.js';
import { FORMAT_FOLDER } from '#src/cache/layout.js';
import { hashContent } from '#src/files/hash.js';
import { fakeFileSystem } from '../../helpers/file-systems.js';
import { Site, SMALL_SITE } from '../../helpers/site.js';

const A = 'out/a.css';
const setGap = (site, gap) => site.write({ 'src/_size.scss': `$gap: ${gap};\n` });

test('an older record is used only if its own trace holds', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  for (const gap of ['1px', '2px', '3px']) {
    setGap(site, gap);
    await site.build();
    t.true(site.read(A).includes(gap));
  }
});

test('an output whose content the cache has lost is compiled', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.build();
  site.remove(`.cache/${FORMAT_FOLDER}/${hashContent(site.read(A))}`);
  site.remove(A);
  t.is((await site.statuses())[A], `compiled (output-missing ${A})`);
});

test('a failed entry is compiled again, and fails again', async (t) => {
  const site = Site.for(t, { 'src/a.scss': 'a {' });
  await site.build();
  t.is((await site.statuses())[A], 'failed (not-kept)');
});

test('a result belongs to its entry and to its output', async (t) => {
  const site = Site.for(t, { 'a.scss': 'a { b: c; }', 'other.scss': 'other { b: c; }' });
  for (const [input, output] of [
    ['a', 'one'],
    ['other', 'one'],
    ['other', 'two'],
  ]) {
    await site.build({ map: `${input}.scss:${output}.css` });
    t.regex(site.read(`${output}.css`), new RegExp(`^${input} [^]*=${output}.css.map`));
  }
});

test('a signature holds the tool, and each folder that is written into the output', (t) => {
  const signature = (options, root, folder, tool) => new Signatures(root, folder, tool).of(options).result;
  t.not(signature({}, '/a', '/a', 'one'), signature({}, '/a', '/a', 'two'));
  t.is(signature({}, '/a', '/a', ''), signature({}, '/b', '/b/c', ''));
  t.not(
    signature({ sourceMapUrls: 'absolute' }, '/a', '/a', ''),
    signature({ sourceMapUrls: 'absolute' }, '/b', '/b', ''),
  );
  t.not(signature({ sourceComments: true }, '/a', '/a', ''), signature({ sourceComments: true }, '/a', '/a/b', ''));
});

test('a result belongs to the options of its evaluation', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.build();
  t.is((await site.statuses({ options: { loadPaths: ['lib'] } }))[A], 'compiled (options-changed loadPaths)');
});

test('a warning that names a file belongs to the working folder', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '@warn "see src/a.scss";' });
  await site.build();
  t.is((await site.statuses({ workingFolder: site.path('src') }))[A], 'compiled (options-changed workingFolder)');
});

test('a result that read a device is not kept', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '@use "empty";' });
  site.link('src/_empty.scss', '/dev/null');
  await site.build();
  t.is((await site.statuses())[A], 'compiled (not-kept)');
});

test('a stamp that had not settled is stored as such', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  const system = fakeFileSystem({ tick: 1e13 });
  await site.build({}, system);
  setGap(site, '22px');
  t.is((await site.statuses({}, system))[A], 'compiled (file-changed src/_size.scss)');
});
