import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { Folder, REPOSITORY, SASSBUILD } from '../helpers/command.js';

const CSS = { code: 0, stdout: 'a {\n  b: c;\n}\n', stderr: '' };

function setUp(t) {
  const folder = new Folder(t, { 'a.scss': 'a {b: c}' });
  const cache = folder.path('code');
  const compile = (place = cache) => folder.run('a.scss', { env: { SASSBUILD_CODE_CACHE: place } });
  const stored = () =>
    fs
      .readdirSync(cache, { recursive: true })
      .filter((name) => name.endsWith('.v8'))
      .map((name) => path.join(cache, name));
  return { folder, cache, compile, stored };
}

/** A file ends with the code twice, after a head and the source. */
function codeLength(file, bytes) {
  const source = fs.readFileSync(path.join(REPOSITORY, 'dist', path.basename(file).replace(/-\w+\.v8$/, '')));
  return (bytes.length - bytes.indexOf(source) - source.length - '\n})'.length) / 2;
}

/** A copy of the command in `folder`, and a way to patch its engine. */
function copyOfCommand(folder, name) {
  fs.cpSync(path.join(REPOSITORY, 'dist'), folder.path(name), { recursive: true });
  const engine = `${name}/bundle-engine.cjs`;
  return {
    command: [process.execPath, folder.path(`${name}/sassbuild.cjs`)],
    patch: (from, to) => folder.write({ [engine]: folder.read(engine).replaceAll(from, to) }),
  };
}

test('a patch of equal length takes effect, and in no other copy', async (t) => {
  const { folder, cache } = setUp(t);
  folder.write({ 'b.scss': '@use "sass:meta"; a {b: meta.type-of(true)}' });
  const [patched, other] = ['patched', 'other'].map((name) => copyOfCommand(folder, name));
  const typeBy = async ({ command }) => {
    await folder.run('b.scss:b.css', { command, env: { SASSBUILD_CODE_CACHE: cache } });
    return /b: (\w+)/.exec(folder.read('b.css'))[1];
  };
  t.is(await typeBy(patched), 'bool');
  patched.patch('"bool"', '"BOOL"');
  t.is(await typeBy(patched), 'BOOL');
  t.is(await typeBy(other), 'bool');
});

test('a patch may hold any character', async (t) => {
  const { folder, cache } = setUp(t);
  const { command, patch } = copyOfCommand(folder, 'patched');
  patch('"bool"', '"bööl"');
  const input = '@use "sass:meta"; a {b: meta.type-of(true)}';
  t.regex((await folder.run('--stdin', { command, input, env: { SASSBUILD_CODE_CACHE: cache } })).stdout, /bööl/);
});

test('trimming removes old folders of ours, and nothing of anyone else', async (t) => {
  const { folder, cache, compile } = setUp(t);
  const ours = (n) => `code/code-${String(n).padStart(20, '0')}-command-11.3-x64`;
  const foreign = ['code/code-server/bundle-a.v8', `${ours(99)}/notes.txt`];
  for (const name of foreign) {
    folder.write({ [name]: '' });
    fs.utimesSync(path.dirname(folder.path(name)), 1, 1);
  }
  for (let n = 1; n <= 20; n++) {
    folder.write({ [`${ours(n)}/bundle-core.cjs-0.v8`]: '' });
    fs.utimesSync(folder.path(ours(n)), 1000 + n, 1000 + n);
  }
  fs.chmodSync(cache, 0o700);
  await compile();
  t.deepEqual([...foreign, ours(20), ours(1)].map(folder.has), [true, true, true, false]);
});

const asRoot = process.getuid?.() === 0 ? test : test.skip;

asRoot("root makes nothing in another user's home", async (t) => {
  const folder = new Folder(t, { 'a.scss': 'a {b: c}', 'own/.profile': '', 'other/.profile': '' });
  fs.chownSync(folder.path('other'), 1234, 1234);
  for (const home of ['own', 'other', 'missing']) {
    const env = { HOME: folder.path(home), XDG_CACHE_HOME: '', SASSBUILD_CODE_CACHE: '' };
    t.deepEqual(await folder.run('a.scss', { env }), CSS);
  }
  const holdsCache = (home) => folder.has(home) && fs.readdirSync(folder.path(home)).length > 1;
  t.deepEqual([holdsCache('own'), holdsCache('other'), folder.has('missing')], [true, false, false]);
});

test('damaged code is not run, and is replaced', async (t) => {
  const { compile, stored } = setUp(t);
  await compile();
  const damaged = stored().map((file) => {
    const bytes = fs.readFileSync(file);
    fs.writeFileSync(
      file,
      bytes.fill(0xff, bytes.length - codeLength(file, bytes) * 2 + 100, bytes.length - codeLength(file, bytes)),
    );
    return [file, bytes];
  });
  t.deepEqual(await compile(), CSS);
  t.true(damaged.length > 0 && damaged.every(([file, bytes]) => !fs.readFileSync(file).equals(bytes)));
});

test('a folder that others can write is not used', async (t) => {
  const { cache, compile, stored } = setUp(t);
  fs.mkdirSync(cache);
  fs.chmodSync(cache, 0o777);
  t.deepEqual(await compile(), CSS);
  t.deepEqual(stored(), []);
});

test('a folder that cannot be made does no harm', async (t) => {
  const { folder, compile } = setUp(t);
  t.deepEqual(await compile(folder.path('a.scss/code')), CSS);
});

test('a build with nothing to do loads no compiler, watcher, glob library or stream', async (t) => {
  const spy = `process.on('exit', () => require('fs').writeSync(1, JSON.stringify([Object.keys(require.cache), process.moduleLoadList])));`;
  const folder = new Folder(t, { 'src/a.scss': 'a {b: c}', 'spy.cjs': spy });
  await folder.run('src:out');
  const [node, launcher] = SASSBUILD;
  const [bundles, builtIns] = JSON.parse(
    (await folder.run('src:out', { command: [node, '-r', './spy.cjs', launcher] })).stdout,
  );
  const code = bundles.map((file) => fs.readFileSync(file, 'utf8')).join('');
  t.regex(code, /function parseCommandLine\b/);
  t.notRegex(code, /function (parseStylesheet|compileExpression)\b|FSWatcher|convertPathToPattern/);
  t.deepEqual(
    builtIns.filter((name) => / (net|tty|child_process)$/.test(name)),
    [],
  );
});
