import fs from 'node:fs';
import test from 'ava';
import { DiskStore } from '#src/cache/disk-store.js';
import { cacheKey } from '#src/cache/store.js';
import { Folder } from '../helpers/command.js';

const KEY = cacheKey('sample');
const SMALL = Buffer.from('{"records":[1,2,3]}');
const LARGE = Buffer.from(Array.from({ length: 80_000 }, (_, n) => n).join());
const NEAR_END = LARGE.length - 100;

function stored(t, bytes) {
  const folder = new Folder(t);
  const store = new DiskStore(folder.path('cache'));
  store.putRecord(KEY, bytes);
  const file = folder.path('cache/sassbuild-v2/sample.record');
  const whole = fs.readFileSync(file);
  const flip = (at, bit = 0) => fs.writeFileSync(file, whole.with(at, whole[at] ^ (1 << bit)));
  return { store, file, whole, flip };
}

test('a record of any size comes back whole', (t) => {
  for (const size of [0, 1, 2 ** 15, 2 ** 18 - 1, 2 ** 18, 2 ** 18 + 1, 10 * 2 ** 15, LARGE.length])
    t.true(stored(t, LARGE.subarray(0, size)).store.getRecord(KEY).equals(LARGE.subarray(0, size)), `${size} bytes`);
});

test('any flipped bit of a small record is a miss', (t) => {
  const { store, whole, flip } = stored(t, SMALL);
  for (let bit = 0; bit < whole.length * 8; bit++) {
    flip(bit >> 3, bit & 7);
    t.is(store.getRecord(KEY), undefined, `bit ${bit}`);
  }
});

test('a large record that is changed, cut short or extended is a miss', (t) => {
  const { store, file, whole, flip } = stored(t, LARGE);
  for (const at of [0, 40, NEAR_END, whole.length - 1]) {
    flip(at);
    t.is(store.getRecord(KEY), undefined, `changed at ${at}`);
  }
  for (const bytes of [
    whole.subarray(0, -1),
    whole.subarray(0, -32),
    whole.subarray(0, 99),
    Buffer.concat([whole, SMALL]),
  ]) {
    fs.writeFileSync(file, bytes);
    t.is(store.getRecord(KEY), undefined, `${bytes.length} bytes`);
  }
});

test('a part of a large record can be read without the rest', (t) => {
  const { store, flip } = stored(t, LARGE);
  flip(NEAR_END);
  const { bytes, load } = store.openRecord(KEY);
  t.true(load(30_000, 70_000));
  t.true(bytes.subarray(30_000, 70_000).equals(LARGE.subarray(30_000, 70_000)));
});

test('damage that is found late removes the record, so that it is written again', (t) => {
  const { store, file, flip } = stored(t, LARGE);
  flip(NEAR_END);
  t.false(store.openRecord(KEY).load(0, LARGE.length));
  t.false(fs.existsSync(file));
});

test('a record that is replaced while it is open gives nothing of the new one', (t) => {
  const { store } = stored(t, LARGE);
  const { load } = store.openRecord(KEY);
  store.putRecord(KEY, Buffer.from(LARGE).reverse());
  t.false(load(0, 10));
});
