import test from 'ava';
import { cleanCache } from '#src/cache/clean.js';
import { hashContent } from '#src/files/hash.js';
import { FORMAT_FOLDER } from '#src/cache/layout.js';
import { Store } from '#src/cache/store.js';
import { Site } from '../helpers/site.js';

const BYTES = Buffer.from('some content');
const HASH = hashContent(BYTES);

test('a blob comes back by its hash, and the cache ignores itself in git', (t) => {
  const site = Site.for(t);
  new Store(site.path('cache')).put(HASH, BYTES);
  t.deepEqual(new Store(site.path('cache')).get(HASH), BYTES);
  t.regex(site.read('cache/.gitignore'), /^\*$/m);
});

test('a document that is cut short at any byte is a miss', (t) => {
  const site = Site.for(t);
  const store = new Store(site.root);
  store.writeDocument('notes', 'é and more');
  t.is(store.readDocument('notes').text, 'é and more');
  const bytes = Buffer.from(site.read(`${FORMAT_FOLDER}/notes`));
  for (let length = 0; length < bytes.length; length++) {
    site.write({ [`${FORMAT_FOLDER}/notes`]: bytes.subarray(0, length) });
    t.is(store.readDocument('notes'), undefined);
  }
});

test('a cache that is removed while in use is made again', (t) => {
  const site = Site.for(t);
  const store = new Store(site.path('cache'));
  store.put(HASH, BYTES);
  cleanCache(site.path('cache'));
  t.is(site.read('cache'), undefined);
  store.put(HASH, BYTES);
  t.deepEqual([store.get(HASH), store.fault], [BYTES, undefined]);
});

test('in a folder that holds other things, those are neither ignored nor cleaned', (t) => {
  const files = { '.gitignore': 'mine', 'notes.txt': 'mine' };
  const site = Site.for(t, files);
  new Store(site.root).put(HASH, BYTES);
  t.regex(site.read(`${FORMAT_FOLDER}/.gitignore`), /^\*$/m);
  cleanCache(site.root);
  t.deepEqual(site.contents('.'), files);
});
