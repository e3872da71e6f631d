// A watcher under the things that happen to real projects.
import fs from 'node:fs';
import test from 'ava';
import { watchWithChokidar } from '#src/watch/native.js';
import { Folder, SASSBUILD } from '../helpers/command.js';
import { A_WHILE_MS, fakeFileSystem } from '../helpers/file-systems.js';
import { ENDLESS_LOOP, Site, SMALL_SITE } from '../helpers/site.js';
import { watchWorkers } from '../helpers/workers.js';

const POLL = { poll: true, pollInterval: 10 };
const A = 'out/a.css';

/** Another file system keeps compiles on this thread, which spares most tests the start of a worker. */
const onThisThread = () => ({ system: fakeFileSystem() });
const setGap = (site, gap, file = 'src/_size.scss') => site.write({ [file]: `$gap: ${gap};\n` });
const rebuilt = (site) =>
  site.eventsOf('end').map(({ result }) => result.targets.map(({ output }) => site.name(output)));

/** Resolves after the file has been examined some more times, and so after as many polls. */
function polls(system, file, count) {
  const { stat } = system;
  return new Promise((resolve) => {
    system.stat = (path) => {
      if (path === file && --count === 0) resolve();
      return stat(path);
    };
  });
}

test.serial('a dead worker is replaced at the next edit', async (t) => {
  const workers = watchWorkers(t);
  const site = Site.for(t, SMALL_SITE);
  await site.watch({ map: 'src/a.scss:out/a.css' });
  await workers[0].terminate();
  setGap(site, '22px');
  await site.gets(A, '22px');
  t.is(workers.length, 2);
});

test.serial('a newer edit supersedes a compile that would never end, on the same worker', async (t) => {
  const workers = watchWorkers(t);
  const site = Site.for(t, SMALL_SITE);
  await site.watch({ map: 'src/a.scss:out/a.css' });
  site.write({ 'src/_size.scss': ENDLESS_LOOP });
  await site.until(() => site.eventsOf('start').length === 2);
  setGap(site, '22px');
  await site.gets(A, '22px');
  t.false(site.eventsOf('target').some(({ result }) => result.failure));
  t.is(workers.length, 1);
});

for (const request of [{}, POLL]) {
  test.serial(
    `so does an edit to a file that only that compile has read${request.poll ? ', when polling' : ''}`,
    async (t) => {
      const site = Site.for(t, { 'src/a.scss': '@use "../far/loop";', 'far/_loop.scss': ENDLESS_LOOP });
      watchWorkers(t, (worker) => worker.once('message', () => site.write({ 'far/_loop.scss': 'a { gap: 22px; }' })));
      await site.watch(request);
      t.regex(site.read(A), /22px/);
    },
  );
}

for (const [mode, request] of Object.entries({ native: {}, polling: POLL })) {
  test(`${mode}: an edit rebuilds its dependents alone, and our outputs rebuild nothing`, async (t) => {
    const site = Site.for(t, SMALL_SITE);
    await site.watch({ ...request, map: 'src:src' }, onThisThread());
    for (const gap of ['22px', '33px']) {
      setGap(site, gap);
      await site.gets('src/a.css', gap);
    }
    t.deepEqual(rebuilt(site), [['src/a.css', 'src/deep/b.css'], ['src/a.css'], ['src/a.css']]);
  });

  test(`${mode}: a burst is one build`, async (t) => {
    const site = Site.for(t, SMALL_SITE);
    await site.watch(request, onThisThread());
    site.write({ 'src/_size.scss': '$gap: 22px;', 'src/deep/b.scss': '.b { gap: 1px; }', 'src/c.scss': '' });
    await site.gets(A, '22px');
    t.deepEqual(rebuilt(site).slice(1), [[A, 'out/c.css', 'out/deep/b.css']]);
  });

  test(`${mode}: a reinstalled package is followed, and still watched`, async (t) => {
    const file = 'node_modules/kit/scss/_size.scss';
    const site = Site.for(t, { 'src/a.scss': '@use "kit/scss/size"; a { gap: size.$gap; }', [file]: '$gap: 1px;' });
    await site.watch({ ...request, options: { loadPaths: ['node_modules'] } }, onThisThread());
    for (const gap of ['22px', '33px', '44px']) {
      if (gap !== '44px') site.remove('node_modules');
      setGap(site, gap, file);
      await t.notThrowsAsync(site.gets(A, gap));
    }
  });

  test(`${mode}: the file behind a link is watched`, async (t) => {
    const site = Site.for(t, { ...SMALL_SITE, 'real/size.txt': '$gap: 1px;' });
    site.link('src/_size.scss', '../real/size.txt');
    await site.watch(request, onThisThread());
    setGap(site, '22px', 'real/size.txt');
    await t.notThrowsAsync(site.gets(A, '22px'));
  });

  test(`${mode}: an input that does not exist yet is waited for`, async (t) => {
    const site = Site.for(t);
    await site.watch(request, onThisThread());
    t.regex(site.eventsOf('problem')[0].message, /^src does not exist/);
    site.write(SMALL_SITE);
    await t.notThrowsAsync(site.gets(A, '11px'));
  });

  // Serial, since the entry has only a second to come back.
  test.serial(
    `${mode}: a removed entry takes only what we wrote, and one that is back in time keeps its CSS`,
    async (t) => {
      const site = Site.for(t, { ...SMALL_SITE, 'src/c.scss': '' });
      await site.watch(request, onThisThread());
      const before = site.version(A);
      site.write({ 'out/c.css': 'mine now' });
      for (const name of ['src/a.scss', 'src/c.scss']) site.remove(name);
      setGap(site, '1px', 'src/deep/b.scss');
      await site.until(() => rebuilt(site).length > 1);
      site.write({ 'src/a.scss': SMALL_SITE['src/a.scss'] });
      await site.until(() => site.eventsOf('removed').length > 0);
      t.deepEqual(site.list('out'), ['a.css', 'a.css.map', 'c.css', 'deep/b.css', 'deep/b.css.map']);
      t.is(site.version(A), before);
    },
  );
}

test('a clash between outputs is reported, and the other targets go on', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.watch(POLL, onThisThread());
  site.write({ 'src/a.sass': '' });
  await site.until(() => site.eventsOf('problem').length > 0);
  setGap(site, '22px');
  await site.gets(A, '22px');
  t.is(site.eventsOf('problem').length, 1);
});

test('under --stop-on-error a failure ends the command with its code', async (t) => {
  const { code } = await new Folder(t, { 'src/a.scss': 'a {' }).run('--watch --stop-on-error src:out');
  t.is(code, 65);
});

test('a clash at the start is refused', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '', 'src/a.sass': '' });
  await t.throwsAsync(site.startWatching().closed, { name: 'BuildError' });
});

test('a change that sends no event is still found', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.watch({}, { ...onThisThread(), watchFolder: async () => async () => {} });
  setGap(site, '22px');
  await t.notThrowsAsync(site.gets(A, '22px'));
});

test('only the folders that matter are watched, and all are released', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '@use "kit";', 'lib/kit/_index.scss': '', 'lib/other/_index.scss': '' });
  const watched = new Set();
  const watchFolder = async (folder, listener) => {
    const stop = await watchWithChokidar(folder, listener);
    watched.add(site.name(folder));
    return () => stop(watched.delete(site.name(folder)));
  };
  const watcher = await site.watch({ options: { loadPaths: ['lib'] } }, { ...onThisThread(), watchFolder });
  t.deepEqual([...watched].sort(), ['', 'lib', 'lib/kit', 'src']);
  await watcher.close();
  t.is(watched.size, 0);
});

for (const code of ['ENOSPC', 'EMFILE']) {
  test(`after ${code} it polls, and says so once`, async (t) => {
    const site = Site.for(t, SMALL_SITE);
    const watchFolder = () => Promise.reject(Object.assign(new Error(code), { code }));
    await site.watch({ pollInterval: 10 }, { ...onThisThread(), watchFolder });
    setGap(site, '22px');
    await site.gets(A, '22px');
    t.deepEqual(
      site.eventsOf('notice').map(({ message }) => message.includes(code)),
      [true],
    );
    t.true(site.eventsOf('watching')[0].polling);
  });
}

test('so it does when the error comes from the system’s own call', async (t) => {
  const folder = new Folder(t, {
    ...SMALL_SITE,
    'full.cjs': `require('fs').watch = () => { throw Object.assign(new Error('full'), { code: 'ENOSPC' }); };`,
  });
  const child = folder.start(['--watch', 'src:out'], {
    command: [SASSBUILD[0], '--require', './full.cjs', SASSBUILD[1]],
  });
  await child.says(/watching for changes, by polling/);
  folder.write({ 'src/_size.scss': '$gap: 22px;' });
  await child.says(/polling[^]*Compiled src.a\.scss/);
  child.kill('SIGTERM');
  const { code, stderr } = await child.ended;
  t.deepEqual([code, stderr.match(/ENOSPC/g)], [0, ['ENOSPC']]);
});

test('polling reads no content while idle', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  const system = fakeFileSystem({ tick: 2000, skewHours: 7 });
  await site.watch(POLL, { system });
  system.advance(A_WHILE_MS);
  await polls(system, site.path('src/a.scss'), 4);
  system.calls.length = 0;
  await polls(system, site.path('src/a.scss'), 4);
  t.deepEqual(system.pathsOf('read'), []);
});

test('polling a slow share with rounded times and a wrong clock sees each save, in rounds that never overlap', async (t) => {
  const site = Site.for(t, { ...SMALL_SITE, 'src/c.scss': '', 'src/d.scss': '' });
  const system = fakeFileSystem({ latency: 20, tick: 2000, skewHours: -5 });
  const { statAsync } = system;
  const running = new Set();
  let overlaps = 0;
  system.statAsync = (path) => {
    if (running.has(path)) overlaps++;
    running.add(path);
    return statAsync(path).finally(() => running.delete(path));
  };
  await site.watch({ poll: true, pollInterval: 1 }, { system });
  for (const gap of ['22px', '33px', '44px']) {
    setGap(site, gap);
    await site.gets(A, gap);
  }
  t.true(system.mostAtOnce > 1);
  t.is(overlaps, 0);
});

for (const code of ['EIO', 'ESTALE']) {
  test(`a spell of ${code} removes no output, and an edit made during it arrives`, async (t) => {
    const site = Site.for(t, SMALL_SITE);
    let isFailing = false;
    const system = fakeFileSystem({ fail: (call) => (isFailing && call !== 'stat' ? code : undefined) });
    await site.watch({ ...POLL, options: { errorCss: false } }, { system });
    const before = site.contents('out');
    isFailing = true;
    setGap(site, '22px');
    await site.until(() => site.eventsOf('target').some(({ result }) => result.failure));
    t.deepEqual(site.contents('out'), before);
    isFailing = false;
    await site.gets(A, '22px');
    t.deepEqual(site.eventsOf('removed'), []);
  });
}

for (const [title, change, left] of [
  ['an outdated map', (site) => site.write({ 'src/a.scss': 'a {' }), ['a.css', 'deep/b.css', 'deep/b.css.map']],
  ['the outputs of a removed entry', (site) => site.remove('src/a.scss'), ['deep/b.css', 'deep/b.css.map']],
]) {
  test(`the removal of ${title} is tried again after a passing error`, async (t) => {
    const site = Site.for(t, SMALL_SITE);
    let failures = 0;
    const fail = (call, path) => (call === 'stat' && path.endsWith('a.css.map') && failures-- > 0 ? 'EIO' : undefined);
    await site.watch(POLL, { system: fakeFileSystem({ fail }) });
    failures = 3;
    change(site);
    await site.until(() => site.eventsOf('removed').some(({ path }) => path.endsWith('.map')), 20_000);
    t.deepEqual(site.list('out'), left);
  });
}

test('what a watcher built is in the cache once it has closed', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  const controller = new AbortController();
  const watcher = await site.watch({ signal: controller.signal }, onThisThread());
  controller.abort();
  await watcher.closed;
  fs.rmSync(site.path('out'), { recursive: true });
  t.regex((await site.statuses())[A], /^restored/);
});
