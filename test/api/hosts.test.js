// The API in programs that are confined, bundled, or run by a test runner.
import path from 'node:path';
import test from 'ava';
import { build } from 'esbuild';
import { Folder, REPOSITORY } from '../helpers/command.js';

const API = JSON.stringify(path.join(REPOSITORY, 'dist/api.cjs'));
const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';
const NO_WORKERS = [PERMISSION, '--allow-fs-read=*', '--no-warnings'];

const programOf = (body) =>
  `const sass = require(${API});\n(async () => { ${body} })().then(console.log, (error) => console.log(error.message));`;

async function printedBy(t, body, flags = [], files = {}) {
  const folder = new Folder(t, { 'main.cjs': programOf(body), ...files });
  const words = typeof flags === 'function' ? flags(folder) : flags;
  const { stdout, stderr } = await folder.run([...words, 'main.cjs'], { command: [process.execPath] });
  t.is(stderr, '');
  return stdout.trim();
}

/** Forty loads, which is enough for them to be asked in batches. */
const WITH_CALLBACKS = `
  const calls = [];
  const loads = Array.from({ length: 40 }, (_, n) => '@use "k:m' + n + '";').join('');
  const load = async ({ pathname }) => (calls.push(pathname), { contents: pathname === 'm7' ? 'k {l: m}' : '', syntax: 'scss' });
  const options = {
    style: 'compressed',
    sourceMap: true,
    importers: [{ canonicalize: async (url) => new URL(url), load }],
    logger: { warn: (message) => calls.push(message) },
  };
  const functions = { 'size($list)': async ([list]) => (calls.push('size'), new sass.SassNumber(list.asList.size)) };
  const loaded = await sass.compileStringAsync(loads, options);
  const loadCount = calls.splice(0).length;
  const called = await sass.compileStringAsync('@warn "a"; b {c: size(1 2); @warn "d"; e: size(3)}', { ...options, functions });
  return [sass.compile('a.scss', options).css, loaded.css, loadCount, called.css, calls].join(' ');`;
const EXPECTED = 'a{b:2} k{l:m} 40 b{c:2;e:1} a,size,d,size';
const ENTRY = { 'a.scss': 'a {b: 1 + 1}' };

test('where no worker may start, each asynchronous callback is still called once, in order', async (t) => {
  t.is(await printedBy(t, WITH_CALLBACKS, NO_WORKERS, ENTRY), EXPECTED);
});

test('where a worker fails as it starts, the compile does without it', async (t) => {
  const preload = `if (!require('worker_threads').isMainThread) throw new Error('Not here.');`;
  t.is(await printedBy(t, WITH_CALLBACKS, ['-r', './pre.cjs'], { ...ENTRY, 'pre.cjs': preload }), EXPECTED);
});

test('a callback that truly needs a worker says so', async (t) => {
  const body = `return sass.compileStringAsync('a {b: same(unique-id())}', {
    functions: { 'same($a)': async ([a]) => a }, logger: sass.Logger.silent });`;
  t.regex(await printedBy(t, body, NO_WORKERS), /needs a worker thread .* Add --allow-worker\.$/);
});

test('build() does without workers, except for a plugin', async (t) => {
  const body = `const { ok } = await sass.build({ targets: ['a.scss:a.css'] });
    console.log(ok, require('fs').readFileSync('a.css', 'utf8').includes('b: 2'));
    return sass.build({ targets: ['a.scss:a.css'], plugins: ['plugin.cjs'] });`;
  const files = {
    ...ENTRY,
    'plugin.cjs': '',
    'pre.cjs': `if (!require('worker_threads').isMainThread) throw new Error('No.');`,
  };
  for (const flags of [
    [...NO_WORKERS, '--allow-fs-write=*'],
    ['-r', './pre.cjs'],
  ]) {
    t.regex(
      await printedBy(t, body, flags, files),
      /^true true\nPlugins and PostCSS need a worker thread, and none can/,
    );
  }
});

test('a worker is confined as its host is', async (t) => {
  const reads = (folder) => [REPOSITORY, folder.path('main.cjs')].map((name) => `--allow-fs-read=${name}`);
  const flags = (folder) => [PERMISSION, '--allow-worker', '--no-warnings', ...reads(folder)];
  t.regex(await printedBy(t, `return (await sass.compileAsync('a.scss')).css;`, flags, ENTRY), /^Cannot read a\.scss/);
});

test('a worker preloads what its host does', async (t) => {
  const preload = `if (!require('worker_threads').isMainThread) require('fs').writeFileSync('a.scss', 'a {b: preloaded}');`;
  const body = `return (await sass.compileAsync('a.scss')).css;`;
  t.regex(await printedBy(t, body, ['-r', './pre.cjs'], { ...ENTRY, 'pre.cjs': preload }), /preloaded/);
});

test('a worker starts in a program that was given as text', async (t) => {
  const program = `const sass = (await import('node:module')).createRequire(${API})(${API});
    const { css } = await sass.compileStringAsync('a {b: same(random())}', {
      functions: { 'same($a)': async () => sass.sassTrue }, style: 'compressed', logger: sass.Logger.silent });
    console.log(css);`;
  const words = ['--import', 'node:fs', '--input-type=module', '-e', program];
  t.like(await new Folder(t).run(words, { command: [process.execPath] }), { stdout: 'a{b:true}\n', stderr: '' });
});

test('the API needs none of the globals that jsdom lacks', async (t) => {
  const preload = `if (require('worker_threads').isMainThread) {
    for (const name of ['TextDecoder', 'TextEncoder', 'setImmediate']) delete globalThis[name];
    globalThis.setTimeout = () => 1;
    globalThis.URL = class extends URL { static canParse = undefined; };
  }`;
  t.is(await printedBy(t, WITH_CALLBACKS, ['-r', './pre.cjs'], { ...ENTRY, 'pre.cjs': preload }), EXPECTED);
});

test('a program that uses the API can be bundled', async (t) => {
  const folder = new Folder(t, { ...ENTRY, 'main.cjs': programOf(WITH_CALLBACKS) });
  const options = { bundle: true, platform: 'node', outfile: folder.path('out.cjs'), logLevel: 'silent' };
  t.deepEqual((await build({ ...options, entryPoints: [folder.path('main.cjs')] })).warnings, []);
  t.like(await folder.run('out.cjs', { command: [process.execPath] }), { stdout: `${EXPECTED}\n`, stderr: '' });
});
