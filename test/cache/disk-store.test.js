import test from 'ava';
import { cleanCache } from '#src/cache/clean.js';
import { hashContent } from '#src/files/hash.js';
import { FORMAT_FOLDER } from '#src/cache/layout.js';
import { DiskStore } from '#src/cache/disk-store.js';
import { DAY_MS } from '#src/cache/limits.js';
import { cacheKey } from '#src/cache/store.js';
import { Site } from '../helpers/site.js';

const BYTES = Buffer.from('some content');
const HASH = hashContent(BYTES);
const KEY = cacheKey('notes');

test('a blob comes back by its hash, and the cache ignores itself in git', (t) => {
  const site = Site.for(t);
  new DiskStore(site.path('cache')).putBlob(HASH, BYTES);
  t.deepEqual(new DiskStore(site.path('cache')).getBlob(HASH), BYTES);
  t.regex(site.read('cache/.gitignore'), /^\*$/m);
});

test('a record that is cut short at any byte is a miss', (t) => {
  const site = Site.for(t);
  const store = new DiskStore(site.root);
  store.putRecord(KEY, BYTES);
  t.deepEqual(store.getRecord(KEY), BYTES);
  const bytes = Buffer.from(site.read(`${FORMAT_FOLDER}/notes.record`));
  for (let length = 0; length < bytes.length; length++) {
    site.write({ [`${FORMAT_FOLDER}/notes.record`]: bytes.subarray(0, length) });
    t.is(store.getRecord(KEY), undefined);
  }
});

test('a record under the name of another is a miss', (t) => {
  const site = Site.for(t);
  const store = new DiskStore(site.root);
  store.putRecord(KEY, BYTES);
  site.move(`${FORMAT_FOLDER}/notes.record`, `${FORMAT_FOLDER}/other.record`);
  t.is(store.getRecord(cacheKey('other')), undefined);
});

test('a key depends on its kind, its parts and where they divide', (t) => {
  const keys = [cacheKey('a', 'x', 'y'), cacheKey('b', 'x', 'y'), cacheKey('a', 'xy'), cacheKey('a', 'xy', '')];
  t.is(new Set(keys).size, keys.length);
});

test('past the size limit, writing a record removes those least recently used', (t) => {
  let day = 0;
  const store = new DiskStore(Site.for(t).root, () => (day += 2) * DAY_MS, { days: 100, bytes: 2500 });
  const [read, unread, last] = ['read', 'unread', 'last'].map((kind) => cacheKey(kind));
  for (const key of [read, unread]) store.putRecord(key, Buffer.alloc(1000));
  store.getRecord(read);
  store.putRecord(last, Buffer.alloc(1000));
  t.deepEqual(
    [read, unread, last].filter((key) => store.getRecord(key)),
    [read, last],
  );
});

test('a trim removes the records, and the data of other versions, that have lain unused for a month', (t) => {
  const site = Site.for(t, { 'sassbuild-v1/records': 'old', 'sassbuild-verse/notes': 'mine' });
  let now = Date.now();
  const store = new DiskStore(site.root, () => now);
  store.putRecord(KEY, BYTES);
  store.trim(new Set());
  t.is(site.list('.').length, 4);
  now += 31 * DAY_MS;
  store.trim(new Set());
  t.deepEqual(site.list('.'), [`${FORMAT_FOLDER}/.gitignore`, 'sassbuild-verse/notes']);
});

test('a cache that is removed while in use is made again', (t) => {
  const site = Site.for(t);
  const store = new DiskStore(site.path('cache'));
  store.putBlob(HASH, BYTES);
  cleanCache(site.path('cache'));
  t.is(site.read('cache'), undefined);
  store.putBlob(HASH, BYTES);
  t.deepEqual([store.getBlob(HASH), store.fault], [BYTES, undefined]);
});

test('in a folder that holds other things, those are neither ignored nor cleaned', (t) => {
  const files = { '.gitignore': 'mine', 'notes.txt': 'mine' };
  const site = Site.for(t, files);
  new DiskStore(site.root).putBlob(HASH, BYTES);
  t.regex(site.read(`${FORMAT_FOLDER}/.gitignore`), /^\*$/m);
  cleanCache(site.root);
  t.deepEqual(site.contents('.'), files);
});
