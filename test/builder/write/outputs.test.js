// The bytes of outputs, and how they are put in place.
import fs from 'node:fs';
import test from 'ava';
import { fakeFileSystem } from '../../helpers/file-systems.js';
import { Site, SMALL_SITE } from '../../helpers/site.js';

const ONE = { 'src/a.scss': 'a{b:c}' };
const MAP =
  '{"version":3,"sourceRoot":"","sources":["../src/a.scss"],"names":[],"mappings":"AAAA;EAAE","file":"a.css"}';

const writes = test.macro(async (t, options, expected, files = ONE) => {
  const site = Site.for(t, files);
  await site.build({ options });
  t.deepEqual(site.contents('out'), expected);
});

test(
  'a link and a map',
  writes,
  {},
  { 'a.css': 'a {\n  b: c;\n}\n\n/*# sourceMappingURL=a.css.map */\n', 'a.css.map': MAP },
);
test('no link', writes, { omitSourceMapUrl: true }, { 'a.css': 'a {\n  b: c;\n}\n', 'a.css.map': MAP });
test('no map', writes, { sourceMap: false, style: 'compressed' }, { 'a.css': 'a{b:c}\n' });
test('an empty stylesheet is one line end', writes, { sourceMap: false }, { 'a.css': '\n' }, { 'src/a.scss': '' });
test(
  'text that is not ASCII',
  writes,
  { sourceMap: false, style: 'compressed' },
  { 'a.css': '\uFEFFa{b:é}\n' },
  { 'src/a.scss': 'a{b:é}' },
);

test('text that is mostly not ASCII is written whole', async (t) => {
  for (const length of [1, 2, 3, 4, 5, 1000]) {
    const text = '😀'.repeat(length);
    const site = Site.for(t, { 'src/a.scss': `a{b:"${text}"}` });
    await site.build({ options: { sourceMap: false, style: 'compressed', charset: false } });
    t.is(site.read('out/a.css'), `a{b:"${text}"}\n`);
  }
});

test('a long output that differs only in its first byte is written', async (t) => {
  const site = Site.for(t, { 'src/a.scss': `a{b:${'c'.repeat(300_000)}}` });
  await site.build();
  const css = site.read('out/a.css');
  site.write({ 'out/a.css': `X${css.slice(1)}` });
  await site.build();
  t.true(site.read('out/a.css') === css);
});

test('an embedded map cannot end its comment', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '// */ #\na{b:c}' });
  await site.build({ options: { embedSourceMap: true, sourceMapIncludeSources: true } });
  const [, encoded] = /=data:application\/json;charset=utf-8,(.*?) \*\/\n$/.exec(site.read('out/a.css'));
  t.notRegex(encoded, /\*\/|#/);
  t.deepEqual(JSON.parse(decodeURIComponent(encoded)).sourcesContent, ['// */ #\na{b:c}']);
  t.deepEqual(site.list('out'), ['a.css']);
});

test('standard input goes to standard output, and no cache is made', async (t) => {
  const site = Site.for(t);
  const input = { kind: 'stdin', bytes: Buffer.from('a\n  b: c'), syntax: 'indented' };
  const { targets } = await site.build({ targets: [{ input, output: undefined, options: {} }] });
  t.is(targets[0].stdout, 'a {\n  b: c;\n}\n');
  t.deepEqual(site.list('.'), []);
});

test('an output that is equal is left alone, also without a cache', async (t) => {
  const site = Site.for(t, ONE);
  await site.build();
  const before = site.version('out/a.css');
  const { targets } = await site.build({ cacheFolder: undefined });
  t.deepEqual([site.version('out/a.css'), targets[0].written], [before, []]);
});

test('a file keeps its mode, and its readers keep the old content', async (t) => {
  const site = Site.for(t, { ...ONE, 'out/a.css': 'old' });
  fs.chmodSync(site.path('out/a.css'), 0o640);
  const reader = fs.openSync(site.path('out/a.css'), 'r');
  await site.build();
  t.is(fs.statSync(site.path('out/a.css')).mode & 0o777, 0o640);
  t.is(fs.readFileSync(reader, 'utf8'), 'old');
  fs.closeSync(reader);
});

test('a link is written through, even to a file that is not there yet', async (t) => {
  const site = Site.for(t, ONE);
  site.link('out/a.css', '../public/real.css');
  await site.build();
  t.true(fs.lstatSync(site.path('out/a.css')).isSymbolicLink());
  t.regex(site.read('public/real.css'), /b: c/);
  t.is((await site.statuses())['out/a.css'], 'unchanged');
});

test('a link to a source is refused', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  site.link('out/a.css', '../src/_size.scss');
  t.regex(
    (await site.build()).targets[0].failure.message,
    /out\/a\.css: it leads to src\/_size\.scss, which is a source/,
  );
  t.is(site.read('src/_size.scss'), SMALL_SITE['src/_size.scss']);
});

test('CSS that the entry loads is not overwritten, by a result or by an error', async (t) => {
  const site = Site.for(t, { 'b.css': 'b { c: d; }' });
  for (const [text, errorCss] of [
    ['', true],
    ['@error x;', true],
    ['@error x;', false],
  ]) {
    site.write({ 'a.scss': `@use "b"; ${text}` });
    t.false((await site.build({ map: 'a.scss:b.css', options: { errorCss } })).ok);
    t.is(site.read('b.css'), 'b { c: d; }');
  }
});

test('a failure leaves an error stylesheet or nothing, as a first build would', async (t) => {
  const site = Site.for(t, ONE);
  await site.build();
  site.write({ 'src/a.scss': '@error "oh no";' });
  await site.build();
  t.deepEqual(site.list('out'), ['a.css']);
  t.regex(site.read('out/a.css'), /body::before[^]*oh no/);
  await site.build({ options: { errorCss: false } });
  t.deepEqual(site.list('out'), []);
});

test('a map that sassbuild did not write is never removed', async (t) => {
  const site = Site.for(t, ONE);
  await site.build();
  site.write({ 'out/a.css.map': 'mine' });
  await site.build({ options: { sourceMap: false } });
  t.is(site.read('out/a.css.map'), 'mine');
});

test('an outdated map that could not be examined goes with the next build', async (t) => {
  const site = Site.for(t, ONE);
  await site.build();
  const system = fakeFileSystem({ fail: (_, path) => (path.endsWith('.map') ? 'EIO' : undefined) });
  await site.build({ options: { sourceMap: false } }, system);
  await site.build({ options: { sourceMap: false } });
  t.deepEqual(site.list('out'), ['a.css']);
});

test('an entry that cannot be read leaves its output', async (t) => {
  const site = Site.for(t, { 'a.css': 'kept' });
  const [{ failure }] = (await site.build({ map: 'a.scss:a.css' })).targets;
  t.deepEqual(failure, { kind: 'input', message: 'Cannot read a.scss: there is no such file.' });
  t.is(site.read('a.css'), 'kept');
});

test('an output that cannot be written fails alone, with the cause', async (t) => {
  const site = Site.for(t, { ...SMALL_SITE, 'out/deep': '' });
  const [a, b] = (await site.build()).targets;
  t.is(a.status, 'compiled');
  t.regex(b.failure.message, /^Cannot write out\/deep\/b\.css: a file stands where a folder is needed/);
});

test('what a killed build left beside the outputs is cleared away', async (t) => {
  const ofDeadBuild = '.sassbuild-99999999-abc.tmp';
  const ofLiveBuild = `.sassbuild-${process.pid}-abc.tmp`;
  const site = Site.for(t, { ...ONE, [`out/${ofDeadBuild}`]: '', [`out/${ofLiveBuild}`]: '' });
  await site.build();
  t.deepEqual(site.list('out'), [ofLiveBuild, 'a.css', 'a.css.map']);
});

test('keepCssOnError leaves the last good CSS and its map', async (t) => {
  const site = Site.for(t, { 'src/a.scss': 'a {b: c}' });
  const request = { options: { keepCssOnError: true } };
  await site.build(request);
  const before = site.contents('out');
  site.write({ 'src/a.scss': 'a {', 'src/new.scss': 'a {' });
  t.false((await site.build(request)).ok);
  t.false((await site.build(request)).ok);
  t.deepEqual(site.contents('out'), before);
  site.write({ 'src/a.scss': 'a {b: c}' });
  t.like(await site.statuses(request), { 'out/a.css': 'unchanged' });
});

test('a colon in a name does not become the scheme of a URL', async (t) => {
  const site = Site.for(t, { 'md:a.scss': 'a{b:c}' });
  const input = { kind: 'file', path: site.path('md:a.scss') };
  await site.build({ targets: [{ input, output: site.path('md:a.css'), options: {} }] });
  t.regex(site.read('md:a.css'), /sourceMappingURL=md%3Aa\.css\.map /);
  t.like(JSON.parse(site.read('md:a.css.map')), { sources: ['md%3Aa.scss'], file: 'md%3Aa.css' });
});

test('a hard link to an output gets the new CSS, whether that is compiled or restored', async (t) => {
  const site = Site.for(t, { ...ONE, 'out/a.css': 'old and long '.repeat(100) });
  fs.linkSync(site.path('out/a.css'), site.path('served.css'));
  for (const status of ['compiled', 'restored']) {
    t.is((await site.build()).targets[0].status, status);
    t.regex(site.read('served.css'), /^a \{[^]*\*\/\n$/);
    site.write({ 'served.css': 'altered' });
  }
});

for (const source of ['src/_size.scss', 'src/a.scss', 'src/deep/b.scss']) {
  test(`an output that is a hard link to ${source} gets a file of its own`, async (t) => {
    const site = Site.for(t, { ...SMALL_SITE, 'out/other': '' });
    fs.linkSync(site.path(source), site.path('out/a.css'));
    t.true((await site.build()).ok);
    t.is(site.read(source), SMALL_SITE[source]);
    t.regex(site.read('out/a.css'), /gap: 11px/);
  });
}

test('two outputs that were merged into one file part again when one changes', async (t) => {
  const site = Site.for(t, { ...ONE, 'src/b.scss': 'a{b:c}' });
  const options = { sourceMap: false, style: 'compressed' };
  await site.build({ options });
  site.remove('out/b.css');
  fs.linkSync(site.path('out/a.css'), site.path('out/b.css'));
  site.write({ 'src/a.scss': 'a{b:d}' });
  await site.build({ options });
  t.deepEqual(site.contents('out'), { 'a.css': 'a{b:d}\n', 'b.css': 'a{b:c}\n' });
});

const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('an output that is named through /proc is a file like any other', async (t) => {
  const site = Site.for(t, { ...ONE, 'a.css': 'old' });
  const target = { ...site.spec('src/a.scss'), output: `/proc/self/root${site.path('a.css')}` };
  await site.build({ targets: [target] });
  t.regex(site.read('a.css'), /^a \{/);
  t.is((await site.build({ targets: [target] })).targets[0].status, 'unchanged');
});

onLinux('an open descriptor is appended to, and gets no map', async (t) => {
  const site = Site.for(t, { ...ONE, log: 'before\n' });
  const descriptor = fs.openSync(site.path('log'), 'a');
  t.teardown(() => fs.closeSync(descriptor));
  for (const folder of ['/dev/fd', '/proc/self/fd']) {
    const target = site.spec('src/a.scss', { style: 'compressed' });
    await site.build({ targets: [{ ...target, output: `${folder}/${descriptor}` }] });
  }
  t.is(site.read('log'), 'before\na{b:c}\na{b:c}\n');
});

test('a source is not overwritten through a second mount of its folder', async (t) => {
  const site = Site.for(t, { 'src/a.css': 'a{b:c}' });
  site.link('out', 'src');
  const system = { ...fakeFileSystem(), realPath: (path) => path };
  t.false((await site.build({ map: 'src/a.css:out/a.css' }, system)).ok);
  t.is(site.read('src/a.css'), 'a{b:c}');
});

onLinux('a folder that cannot be made although the one above it exists is an error', async (t) => {
  const site = Site.for(t, ONE);
  const { targets } = await site.build({ targets: [{ ...site.spec('src/a.scss'), output: '/proc/none/a.css' }] });
  t.regex(targets[0].failure.message, /^Cannot write .*proc\/none\/a\.css: /);
});
