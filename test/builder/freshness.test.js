// What a build does again, and why.
import fs from 'node:fs';
import test from 'ava';
import { A_WHILE_MS, fakeFileSystem } from '../helpers/file-systems.js';
import { Site, SMALL_SITE } from '../helpers/site.js';

const A = 'out/a.css';

/** Builds the small site, changes it, and expects a status for its first output. */
const afterChange = test.macro(async (t, change, expected, request) => {
  const site = Site.for(t, SMALL_SITE);
  await site.build();
  await change(site);
  t.is((await site.statuses(request))[A], expected);
});

const edit = (site) => site.write({ 'src/_size.scss': '$gap: 22px;\n' });

test('nothing is done twice', afterChange, () => {}, 'unchanged');
test('new dates alone change nothing', afterChange, (site) => site.write(SMALL_SITE), 'unchanged');
test('an unrelated new file changes nothing', afterChange, (site) => site.write({ 'src/_x.scss': '' }), 'unchanged');
test('an edit is named', afterChange, edit, 'compiled (file-changed src/_size.scss)');
test(
  'a removal is named',
  afterChange,
  (site) => site.remove('src/_size.scss'),
  'failed (file-removed src/_size.scss)',
);
test(
  'a rival file is named',
  afterChange,
  (site) => site.write({ 'src/size.sass': '' }),
  'failed (file-appeared src/size.sass)',
);
test('an option is named', afterChange, () => {}, 'compiled (options-changed style)', {
  options: { style: 'compressed' },
});
test('stating a default changes nothing', afterChange, () => {}, 'unchanged', {
  options: { style: 'expanded', quiet: false },
});
test('force compiles', afterChange, () => {}, 'compiled (forced)', { force: true });
test('a missing map is restored', afterChange, (site) => site.remove(`${A}.map`), `restored (output-missing ${A}.map)`);
test(
  'an altered output is restored',
  afterChange,
  (site) => site.write({ [A]: 'x' }),
  `restored (output-changed ${A})`,
);
test('check finds an edit', afterChange, edit, 'stale (file-changed src/_size.scss)', { mode: 'check' });
test(
  'check passes outputs that are right, without a cache',
  afterChange,
  (site) => site.remove('.cache'),
  'unchanged',
  { mode: 'check' },
);
test('verify passes a true result', afterChange, () => {}, 'unchanged', { verify: true });

test(
  'going back to an earlier state is a hit',
  afterChange,
  async (site) => {
    edit(site);
    await site.build();
    site.write(SMALL_SITE);
  },
  'restored (file-changed src/_size.scss)',
);

test('an edit leaves the other entries alone', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.build();
  edit(site);
  t.is((await site.statuses())['out/deep/b.css'], 'unchanged');
});

test('check and inspect write no output, and the build after them restores', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  t.false((await site.build({ mode: 'check' })).ok);
  t.true((await site.build({ mode: 'inspect' })).ok);
  t.deepEqual(site.list('out'), []);
  t.regex((await site.statuses())[A], /^restored/);
});

test('a result that used random() is not kept', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '@use "sass:math"; a { b: math.random(); }' });
  await site.build();
  t.is((await site.statuses())[A], 'compiled (not-kept)');
});

test('a build with nothing to do examines each path once, reads no file and writes none', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  const system = fakeFileSystem();
  system.advance(A_WHILE_MS);
  await site.build({}, system);
  const versions = () => site.list('.').map(site.version, site);
  const before = versions();
  system.calls.length = 0;
  await site.build({}, system);
  t.deepEqual(system.pathsOf('read'), []);
  t.is(new Set(system.calls.map(String)).size, system.calls.length);
  t.deepEqual(versions(), before);
});

test('where times are rounded, an edit that keeps them is seen although the file looks hours old', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  const system = fakeFileSystem({ tick: 1e10, skewHours: -5 });
  await site.build({}, system);
  edit(site);
  t.is((await site.statuses({}, system))[A], 'compiled (file-changed src/_size.scss)');
});

test('a slow disk is asked many things at once, and a bounded number', async (t) => {
  const entries = Array.from({ length: 20 }, (_, n) => [`src/e${n}.scss`, `a { order: ${n}; }`]);
  const site = Site.for(t, Object.fromEntries(entries));
  await site.build();
  const system = fakeFileSystem({ latency: 20 });
  t.deepEqual(new Set(Object.values(await site.statuses({}, system))), new Set(['unchanged']));
  t.true(system.mostAtOnce > 8 && system.mostAtOnce <= 32);
});

test('a moved project compiles nothing, and its warnings name the new place', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '@warn "careful";' });
  await site.build();
  const moved = Site.for(t);
  fs.cpSync(site.root, moved.root, { recursive: true });
  const [{ status, diagnostics }] = (await moved.build()).targets;
  t.is(status, 'unchanged');
  t.true(diagnostics[0].trace[0].url.startsWith(`file://${moved.root}/`));
});

test('a load by absolute path still depends on that path after a move', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  site.write({ 'src/a.scss': `@use "${site.path('src/size')}"; .a { gap: size.$gap; }` });
  await site.build();
  const moved = Site.for(t);
  fs.cpSync(site.root, moved.root, { recursive: true });
  edit(site);
  await moved.build();
  t.regex(moved.read(A), /22px/);
});

test('a link that is pointed elsewhere is followed', async (t) => {
  const site = Site.for(t, { 'v1/_x.scss': 'a { b: 1; }', 'v2/_x.scss': 'a { b: 2; }', 'src/a.scss': '@use "x";' });
  for (const version of [1, 2]) {
    site.link('src/_x.scss', `../v${version}/_x.scss`);
    await site.build();
    t.regex(site.read(A), new RegExp(`b: ${version}`));
  }
});

test('a folder that cannot be examined for now fails the entry, and no other file stands in', async (t) => {
  const site = Site.for(t, {
    'near/_x.scss': 'a { b: near; }',
    'far/_x.scss': 'a { b: far; }',
    'src/a.scss': '@use "x";',
  });
  const options = { loadPaths: ['near', 'far'], errorCss: false };
  await site.build({ options });
  const system = fakeFileSystem({
    fail: (call, path) => (call === 'list' && path.endsWith('near') ? 'EIO' : undefined),
  });
  const [{ failure }] = (await site.build({ options }, system)).targets;
  t.deepEqual(failure, { kind: 'input', message: 'Cannot read near: the disk reported a fault (EIO).' });
  t.regex(site.read(A), /near/);
});

test('dependencies have the files, the kinds of edge, and the absent files that would matter', async (t) => {
  const site = Site.for(t, {
    'src/a.scss': '@use "sass:meta"; @use "u"; @import "i"; @include meta.load-css("l");',
    'src/_u.scss': '@forward "f";',
    'src/_i.scss': '',
    'src/_l.scss': '',
    'packages/kit/_f.scss': '',
  });
  site.link('lib', 'packages/kit');
  for (const expected of ['compiled', 'unchanged']) {
    const [{ status, dependencies }] = (await site.build({ options: { loadPaths: ['lib'] } })).targets;
    const { files, edges, dependsOn } = dependencies();
    t.is(status, expected);
    t.deepEqual(files.map(site.name), ['src/a.scss', 'lib/_f.scss', 'src/_i.scss', 'src/_l.scss', 'src/_u.scss']);
    t.deepEqual(edges.map(({ kind, to }) => `${kind} ${site.name(to)}`).sort(), [
      'forward lib/_f.scss',
      'import src/_i.scss',
      'load-css src/_l.scss',
      'use src/_u.scss',
    ]);
    const paths = [
      'src/f.scss',
      'src/f/_index.scss',
      'packages/kit/_f.scss',
      'packages',
      'src/_other.scss',
      'README.md',
    ];
    t.deepEqual(paths.map(site.path).map(dependsOn), [true, true, true, true, false, false]);
  }
});
