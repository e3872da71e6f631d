import test from 'ava';
import { checksumOf } from '#src/cache/checksum.js';

const SMALL = Buffer.from('{"records":[1,2,3],"trimmedOn":20000}');
const LARGE = Buffer.alloc(1 << 20, 'ab');

test('any flipped bit of a small record changes its checksum', (t) => {
  const sums = new Set([checksumOf('key', SMALL)]);
  for (let bit = 0; bit < SMALL.length * 8; bit++) {
    const bytes = Buffer.from(SMALL);
    bytes[bit >> 3] ^= 1 << (bit & 7);
    sums.add(checksumOf('key', bytes));
  }
  t.is(sums.size, SMALL.length * 8 + 1);
});

test('zeros at the end change the checksum', (t) => {
  const sums = [0, 1, 2, 3, 4].map((count) => checksumOf('key', Buffer.concat([SMALL, Buffer.alloc(count)])));
  t.is(new Set(sums).size, sums.length);
});

test('the checksum covers the key, at any size', (t) => {
  for (const bytes of [SMALL, LARGE]) {
    t.not(checksumOf('key', bytes), checksumOf('kez', bytes));
    t.regex(checksumOf('key', bytes), /^[0-9a-f]{32}$/);
  }
});
