// The cache and the outputs under kills, damage, full disks and builds that run at once.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import test from 'ava';
import { FORMAT_FOLDER } from '#src/cache/layout.js';
import { DiskStore } from '#src/cache/disk-store.js';
import { cacheKey } from '#src/cache/store.js';
import { hashContent } from '#src/files/hash.js';
import { Folder, SASSBUILD } from '../helpers/command.js';
import { fakeFileSystem } from '../helpers/file-systems.js';
import { Site, SMALL_SITE } from '../helpers/site.js';

const DATA = `.cache/${FORMAT_FOLDER}`;
const DAY_MS = 86_400_000;

const blobsOf = (site) => site.list(DATA).filter((name) => /^[0-9a-f]{32}$/.test(name));

/** Until the test ends, a call of `fs` fails while it is working on a path that `concerns` accepts. */
function failWrites(t, call, code, concerns) {
  const { openSync, [call]: real } = fs;
  let path;
  fs[call] = (...args) => {
    if (concerns(typeof args[0] === 'string' ? args[0] : path)) throw Object.assign(new Error(code), { code });
    return real(...args);
  };
  fs.openSync = (...args) => openSync((path = String(args[0])), ...args.slice(1));
  t.teardown(() => Object.assign(fs, { openSync, [call]: real }));
}

for (const [title, call, code, cause] of [
  ['full', 'writeSync', 'ENOSPC', /the disk is full/],
  ['read-only', 'mkdirSync', 'EROFS', /read-only/],
]) {
  test.serial(`a cache on a ${title} disk gives one notice and a normal build`, async (t) => {
    const site = Site.for(t, SMALL_SITE);
    failWrites(t, call, code, (path) => path.includes('.cache'));
    t.true((await site.build()).ok);
    t.is(site.eventsOf('notice').length, 1);
    t.regex(site.eventsOf('notice')[0].message, cause);
    t.deepEqual(site.list('.cache'), []);
    t.regex(site.read('out/a.css'), /11px/);
  });
}

test.serial('an output on a full disk stays whole, and the next build mends it', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.build();
  const before = site.contents('out');
  site.write({ 'src/_size.scss': '$gap: 22px;' });
  let isFull = true;
  failWrites(t, 'writeSync', 'ENOSPC', (path) => isFull && path.includes('/out/'));
  t.regex((await site.build()).targets[0].failure.message, /out\/a\.css: the disk is full/);
  t.deepEqual(site.contents('out'), before);
  isFull = false;
  await site.build();
  t.regex(site.read('out/a.css'), /22px/);
});

test('a kill before any one of its renames leaves whole files, and nothing that misleads the next build', async (t) => {
  const folder = new Folder(t, {
    'kill.cjs': `const fs = require('fs'), { renameSync } = fs; let left = process.env.RENAMES;
      fs.renameSync = (...args) => (left-- > 0 ? renameSync(...args) : process.kill(process.pid, 'SIGKILL'));`,
    'src/a.scss': 'a { order: 100; }',
  });
  const command = [SASSBUILD[0], '--require', './kill.cjs', SASSBUILD[1]];
  await folder.run('src:out');
  const expected = folder.files();
  let renames = 0;
  for (; ; renames++) {
    folder.write({ 'src/a.scss': `a { order: ${renames}; }` });
    const { code } = await folder.run('src:out', { command, env: { RENAMES: renames, SASSBUILD_CODE_CACHE: 'off' } });
    t.regex(folder.read('out/a.css'), /order: \d+;[^]*\*\/\n$/);
    folder.write({ 'src/a.scss': expected['src/a.scss'] });
    await folder.run('src:out');
    for (const name of ['out/a.css', 'out/a.css.map']) t.is(folder.read(name), expected[name]);
    if (code === 0) break;
  }
  // A temporary file goes with the next write to its folder.
  t.deepEqual(folder.files(), expected);
  t.true(renames >= 4);
});

test('each file of the cache may be cut short, altered, or be a folder or a pipe', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.build();
  const expected = site.contents('out');
  const damages = [
    (path, bytes) => fs.writeFileSync(path, bytes.subarray(0, -1)),
    (path, bytes) => fs.writeFileSync(path, bytes.toString().replaceAll('1', '2')),
    (path) => fs.mkdirSync(`${path}/inner`, { recursive: true }),
    (path) => execFileSync('mkfifo', [path]),
  ];
  for (const damage of damages) {
    for (const name of site.list(DATA)) {
      const bytes = fs.readFileSync(site.path(`${DATA}/${name}`));
      site.remove(`${DATA}/${name}`);
      damage(site.path(`${DATA}/${name}`), bytes);
      site.remove('out');
      await site.build();
      t.deepEqual(site.contents('out'), expected);
    }
  }
  t.deepEqual(site.eventsOf('notice'), []);
});

/** Rewrites the records with a valid checksum, as someone who can write to a shared cache could. */
function forgeRecords(site, change) {
  const store = new DiskStore(site.path('.cache'));
  const key = cacheKey('ledger');
  store.putRecord(key, Buffer.from(change(String(store.getRecord(key)), store)));
}

test('records that are sealed but make no sense are a miss', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.build();
  const forgeries = [
    () => 'null',
    () => '{}',
    (text) => text.replaceAll('[0,', '[900,'),
    (text) => text.replace(/"facts":\[\d/, '"facts":[64'),
    (text) => text.replace(/"paths":\[.*?\]/, '"paths":[1]'),
  ];
  for (const forgery of forgeries) {
    forgeRecords(site, forgery);
    t.is((await site.statuses())['out/a.css'], 'compiled (never-built)');
  }
});

test('a forged cache can neither name a file to write or remove, nor pass verify', async (t) => {
  const site = Site.for(t, { ...SMALL_SITE, precious: 'mine' });
  await site.build();
  const [css, map] = ['out/a.css', 'out/a.css.map'].map((name) => hashContent(site.read(name)));
  forgeRecords(site, (text) => text.replace(map, '../../precious').replaceAll('./out/deep/b.css', './precious'));
  site.remove('out');
  await site.build();
  t.is(site.read('precious'), 'mine');

  forgeRecords(site, (text, store) => {
    store.putBlob(hashContent('wrong'), Buffer.from('wrong'));
    return text.replace(css, hashContent('wrong'));
  });
  const [{ failure }] = (await site.build({ verify: true })).targets;
  t.is(failure.message, 'The cached result for out/a.css differs from a fresh compile in its CSS.');
  t.true((await site.build({ verify: true })).ok);
});

test('a link inside a restored cache is not written through', async (t) => {
  const site = Site.for(t, { ...SMALL_SITE, 'elsewhere/ledger.record': 'mine' });
  site.link(DATA, '../elsewhere');
  await site.build();
  t.deepEqual(site.contents('elsewhere'), { 'ledger.record': 'mine' });
});

test('builds that run at once keep one another’s records', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  const maps = ['src/a.scss:out/a.css', 'src/deep/b.scss:out/deep/b.css'];
  await Promise.all(maps.map((map) => site.build({ map })));
  t.deepEqual(Object.values(await site.statuses()), ['unchanged', 'unchanged']);
});

test('only the last few results of a target take up room', async (t) => {
  const site = Site.for(t);
  for (let n = 0; n < 8; n++) {
    site.write({ 'src/a.scss': `a { order: ${n}; }` });
    await site.build({ options: { sourceMap: false } });
  }
  t.is(blobsOf(site).length, 4);
});

test('what has lain unused for a month goes, and so do orphans', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await site.build();
  site.write({ [`${DATA}/${hashContent('orphan')}`]: 'orphan' });
  const system = fakeFileSystem();
  system.advance(31 * DAY_MS);
  await site.build({ map: 'src/a.scss:out/a.css' }, system);
  t.deepEqual(blobsOf(site), ['out/a.css', 'out/a.css.map'].map((name) => hashContent(site.read(name))).sort());
  t.notRegex(site.read(`${DATA}/stamps.record`), /b\.scss/);
});
