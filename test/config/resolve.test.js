import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { requestFromOptions } from '#src/config/resolve.js';
import { Folder } from '../helpers/command.js';

const MONOREPO = {
  'sass.config.json': { projects: ['packages/*'], loadPaths: ['tokens'], style: 'nested', quiet: true, jobs: 3 },
  'packages/blog/sass.config.json': { targets: ['scss:dist'] },
  'packages/docs/README.md': '',
  'packages/shop/scss/a.scss': '',
  'packages/shop/sass.config.json': {
    style: 'compact',
    loadPaths: ['lib'],
    targets: ['scss:dist', { in: 'scss', out: 'min', style: 'compressed', loadPaths: ['own'] }],
  },
};

async function resolved(t, files, { cwd = '.', ...options } = {}) {
  const folder = new Folder(t, files);
  const request = await requestFromOptions({ cwd: folder.path(cwd), ...options });
  const short = (name) => path.relative(folder.root, name).replaceAll(path.sep, '/');
  const outputs = request.targets.map(({ output }) => short(output));
  return { folder, request, short, outputs, options: request.targets.map((target) => target.options) };
}

test('a target wins over its project, and that over the root', async (t) => {
  const { options } = await resolved(t, MONOREPO);
  t.like(options, [{ style: 'nested' }, { style: 'compact' }, { style: 'compressed', quiet: true }]);
});

test("the caller's options win over all, and load paths add up, nearest first", async (t) => {
  const { options, short } = await resolved(t, MONOREPO, { style: 'expanded', loadPaths: ['mine'] });
  t.is(options[2].style, 'expanded');
  t.deepEqual(options[2].loadPaths.map(short), ['mine', 'packages/shop/own', 'packages/shop/lib', 'tokens']);
});

test("inside a project only it builds, with the root's options and cache", async (t) => {
  const { outputs, options, request, short } = await resolved(t, MONOREPO, { cwd: 'packages/shop/scss' });
  t.deepEqual(outputs, ['packages/shop/dist', 'packages/shop/min']);
  t.deepEqual([options[0].quiet, request.jobs, short(request.cacheFolder)], [true, 3, '.sassbuild-cache']);
});

test('a config that is no project of the one above inherits nothing', async (t) => {
  const files = { ...MONOREPO, 'other/sass.config.json': { targets: ['a:b'] } };
  t.is((await resolved(t, files, { cwd: 'other' })).options[0].style, undefined);
});

test("given targets replace the config's, and keep its options", async (t) => {
  const { outputs, options } = await resolved(t, MONOREPO, { targets: ['in:out'] });
  t.deepEqual([outputs, options[0].style], [['out'], 'nested']);
});

test('a config can be ignored', async (t) => {
  t.is((await resolved(t, MONOREPO, { targets: ['in:out'], config: false })).options[0].style, undefined);
});

test('projects may be deep globs with exceptions, and may name one another', async (t) => {
  const files = {
    ...MONOREPO,
    'sass.config.json': { projects: ['**', '!packages/shop', '.'] },
    'packages/blog/sass.config.json': { targets: ['scss:dist'], projects: ['../..'] },
  };
  t.deepEqual((await resolved(t, files)).outputs, ['packages/blog/dist']);
});

test('one source may go to a folder, or beside itself', async (t) => {
  const targets = ['a.scss', { in: 'b.sass', out: 'dist', extension: '.min.css' }];
  t.deepEqual((await resolved(t, { 'sass.config.json': { targets } })).outputs, ['a.css', 'dist/b.min.css']);
});

test('asking for an embedded map overrides a config without maps', async (t) => {
  const files = { 'sass.config.json': { targets: ['a:b'], sourceMap: false } };
  t.not((await resolved(t, files, { embedSourceMap: true })).options[0].sourceMap, false);
});

test('the search stops at the top of the repository', async (t) => {
  const files = { ...MONOREPO, 'vendor/.git': '' };
  await t.throwsAsync(resolved(t, files, { cwd: 'vendor' }), { message: /nothing to build/ });
});

test('a project that is not there is refused at its place', async (t) => {
  const files = { 'sass.config.json': '{"projects": ["shpo"]}' };
  await t.throwsAsync(resolved(t, files), { message: /^sass\.config\.json:1:15: .*"shpo"/ });
});

test("a project cannot set the build's options", async (t) => {
  const files = { ...MONOREPO, 'packages/blog/sass.config.json': '{"jobs": 1}' };
  await t.throwsAsync(resolved(t, files), { message: /blog.sass\.config\.json:1:2: .*root/ });
});

test("a program's misspelt option gets the right one", async (t) => {
  await t.throwsAsync(resolved(t, MONOREPO, { stlye: 'x' }), { name: 'BuildError', message: /"style"/ });
});

test('a reload gives the paths to watch, also when the config is broken', async (t) => {
  const { folder, request, short } = await resolved(t, MONOREPO);
  const watched = (await request.reload()).paths.map(short);
  t.true(watched.includes('packages') && watched.includes('packages/docs/sass.config.json'));
  folder.write({ 'packages/blog/sass.config.json': '{' });
  const { ok, paths } = await request.reload();
  t.deepEqual([ok, paths.map(short).includes('packages/blog/sass.config.json')], [false, true]);
});

// Only root can give a file away.
if (process.getuid?.() === 0) {
  test("another user's config is used only when it is named", async (t) => {
    const folder = new Folder(t, { 'sass.config.json': { targets: ['a:b'] } });
    fs.chownSync(folder.path('sass.config.json'), 4321, 4321);
    await t.throwsAsync(requestFromOptions({ cwd: folder.root }), { message: /another user's/ });
    t.is((await requestFromOptions({ cwd: folder.root, config: 'sass.config.json' })).targets.length, 1);
  });
}
