import test from 'ava';
import { checksumOf } from '#src/cache/checksum.js';

test('every flipped bit and every cut changes the checksum', (t) => {
  const bytes = Buffer.from('{"records": [1, 2, 3], "padding": "\0\0\0\0"}\0\0');
  const sums = [checksumOf(bytes)];
  for (let at = 0; at < bytes.length; at++) {
    sums.push(checksumOf(bytes.subarray(0, at)));
    for (let bit = 0; bit < 8; bit++)
      sums.push(checksumOf(bytes.map((byte, i) => (i === at ? byte ^ (1 << bit) : byte))));
  }
  t.is(new Set(sums).size, sums.length);
});
