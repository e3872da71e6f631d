import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { Folder, SASSBUILD } from '../helpers/command.js';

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

test('damaged code is not run, and is replaced', async (t) => {
  const { compile, stored } = setUp(t);
  await compile();
  const damaged = stored().map((file) => {
    const bytes = fs.readFileSync(file);
    fs.writeFileSync(file, bytes.fill(0xff, 100, bytes.length >> 1));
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
