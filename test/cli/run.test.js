import fs from 'node:fs';
import test from 'ava';
import { Folder, REPOSITORY } from '../helpers/command.js';

const SITE = {
  'src/_size.scss': '$gap: 1px;',
  'src/a.scss': '@use "size";\n.a { gap: size.$gap; }',
  'src/b.scss': '.b { gap: 0; }',
};

test('in a pipe a build says nothing, and --update names only what changed', async (t) => {
  const folder = new Folder(t, SITE);
  t.deepEqual(await folder.run('src:out'), { code: 0, stdout: '', stderr: '' });
  folder.write({ 'src/_size.scss': '$gap: 2px;' });
  fs.rmSync(folder.path('out/b.css'));
  const { stdout } = await folder.run('--update src:out');
  t.is(stdout, 'Compiled src/a.scss to out/a.css.\nRestored out/b.css from the cache.\n');
});

test('--check names a stale output and its reason, and --explain the same', async (t) => {
  const folder = new Folder(t, SITE);
  await folder.run('src:out');
  folder.write({ 'src/_size.scss': '$gap: 2px;' });
  const stderr = 'Error: out/a.css is out of date: src/_size.scss changed.\n';
  t.deepEqual(await folder.run('--check src:out'), { code: 1, stdout: '', stderr });
  t.is((await folder.run('--explain src:out')).stdout, 'out/a.css: src/_size.scss changed\n');
});

test('a warning that entries share is printed once with a count, unless --verbose', async (t) => {
  const entry = '@use "lib";';
  const folder = new Folder(t, { 'src/_lib.scss': '@warn "mind";', 'src/a.scss': entry, 'src/b.scss': entry });
  const { stderr } = await folder.run('src:out');
  t.is(stderr.match(/WARNING/g).length, 1);
  t.regex(stderr, /The same in 1 more entry\./);
  t.is((await folder.run('--verbose src:out')).stderr.match(/WARNING/g).length, 2);
  t.like(await folder.run('--fail-on-warning src:out'), { code: 65 });
});

test('--json gives events and diagnostics as lines, and nothing else', async (t) => {
  const folder = new Folder(t, { 'src/a.scss': '@warn "mind";\n.a { top: $no; }', 'src/b.scss': '.b { top: 0; }' });
  const { code, stdout, stderr } = await folder.run('--json src:out');
  t.deepEqual([code, stderr], [65, '']);
  t.like(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
    [
      { type: 'start', total: 2 },
      { type: 'diagnostic', severity: 'warning', message: 'mind', file: 'src/a.scss', line: 1, column: 1 },
      { type: 'diagnostic', severity: 'error', file: 'src/a.scss', line: 2, column: 11, endColumn: 14 },
      { type: 'target', input: 'src/a.scss', status: 'failed' },
      { type: 'target', output: 'out/b.css', status: 'compiled', reason: { kind: 'never-built' } },
      { type: 'end', ok: false, compiled: 1, failed: 1 },
    ],
  );
});

test("calls too deep for the main thread's stack still work", async (t) => {
  const sum = '@function sum($n) { @if $n == 0 { @return 0; } @return $n + sum($n - 1); }';
  const folder = new Folder(t, { 'src/a.scss': `${sum} .a { order: sum(1990); }`, 'src/b.scss': '.b { top: 0; }' });
  t.like(await folder.run('--jobs=1 src:out'), { code: 0, stderr: '' });
  t.regex(folder.read('out/a.css'), /order: 1981045/);
});

test('an exclusion holds only below its own start', async (t) => {
  const folder = new Folder(t, { 'one/a.scss': '', 'two/b.scss': '' });
  await folder.run('--no-source-map --exclude one/**/*.scss --extension .min.css one:out two/*.scss:out');
  t.deepEqual(fs.readdirSync(folder.path('out')), ['b.min.css']);
});

test('a reader that leaves early is no error', async (t) => {
  const folder = new Folder(t, { 'a.scss': '@for $i from 1 through 20000 { .a#{$i} { top: 0; } }' });
  const child = folder.start(['a.scss']);
  child.stdout.once('data', () => child.stdout.destroy());
  t.like(await child.ended, { code: 0, stderr: '' });
});

test('a file name cannot steer the terminal', async (t) => {
  const folder = new Folder(t, { 'src/a\x1b[2J.scss': '.a { top: 0; }' });
  t.is((await folder.run('--update src:out')).stdout, 'Compiled src/a\\1b [2J.scss to out/a\\1b [2J.css.\n');
});

test('--clean removes the cache and no output', async (t) => {
  const folder = new Folder(t, SITE);
  await folder.run('src:out');
  t.true(folder.has('.sassbuild-cache'));
  t.like(await folder.run('--clean'), { code: 0 });
  t.deepEqual([folder.has('.sassbuild-cache'), folder.has('out/a.css')], [false, true]);
});

test('with nothing to build, the command says how to go on', async (t) => {
  const { code, stderr } = await new Folder(t).run('');
  t.is(code, 64);
  t.regex(stderr, /nothing to build.*--init/);
});

test('--version names both versions', async (t) => {
  const { version } = JSON.parse(fs.readFileSync(`${REPOSITORY}/package.json`, 'utf8'));
  t.is((await new Folder(t).run('--version')).stdout, `${version} (compatible with Dart Sass 1.102.0)\n`);
  const asSass = await new Folder(t).run('--version', { command: [process.execPath, `${REPOSITORY}/dist/sass.cjs`] });
  t.is(asSass.stdout, `1.102.0 (sassbuild ${version})\n`);
});

test('a watcher prints a timed line for a rebuild, and ends cleanly on a signal', async (t) => {
  const folder = new Folder(t, SITE);
  const child = folder.start(['--watch', 'src:out']);
  t.teardown(() => child.kill('SIGKILL'));
  await child.says(/watching/);
  folder.write({ 'src/_size.scss': '$gap: 2px;' });
  await child.says(/watching.*\n[^]*\[\d\d:\d\d:\d\d\] Compiled src\/a\.scss to out\/a\.css\. \(.*s\)\n/);
  child.kill('SIGTERM');
  t.like(await child.ended, { code: 0, stderr: '' });
});

test('with --exit-on-stdin-close, the end of input ends a watcher', async (t) => {
  t.like(await new Folder(t, SITE).run('--watch --exit-on-stdin-close src:out'), { code: 0 });
});

test('the fixtures build from the root config, without a warning', async (t) => {
  const folder = new Folder(t);
  const filter = (source) => !/[\\/](dist|css)$/.test(source.slice(REPOSITORY.length));
  fs.cpSync(`${REPOSITORY}/fixtures`, folder.path('fixtures'), { recursive: true, filter });
  fs.cpSync(`${REPOSITORY}/sass.config.json`, folder.path('sass.config.json'));
  t.deepEqual(await folder.run(''), { code: 0, stdout: '', stderr: '' });
  t.regex(folder.read('fixtures/site/public/css/night.min.css'), /background:#11191d/);
  t.regex(folder.read('fixtures/monorepo/packages/shop/dist/basket.css'), /^\.basket li\{padding-block:12px\}/);
});
