import test from 'ava';
import {
  bool,
  choice,
  double,
  enumOf,
  message,
  optional,
  plain,
  repeated,
  string,
  uint32,
} from '#src/embedded/schema.js';

const Sample = message({
  name: plain(1, string),
  kind: plain(2, enumOf('a', 'b')),
  size: optional(3, double),
  ids: repeated(4, uint32),
  left: choice(5, uint32),
  right: choice(6, message({ on: plain(1, bool) })),
});
const EMPTY = { name: '', kind: 'a', ids: [] };

const reads = test.macro((t, bytes, fields) =>
  t.deepEqual(Sample.decode(Uint8Array.from(bytes)), { ...EMPTY, ...fields }),
);

test('an absent plain field is its zero, and an absent optional one is absent', reads, [], {});
test('repeated numbers may be packed or not', reads, [0x22, 2, 1, 2, 0x20, 3], { ids: [1, 2, 3] });
test('the last member of a oneof wins', reads, [0x28, 1, 0x32, 2, 8, 1], { right: { on: true } });
test('a field from a newer protocol is skipped', reads, [0x7a, 2, 0xff, 0xff, 0x10, 1], { kind: 'b' });
test('a known field of another wire type is skipped', reads, [0x08, 5], {});
test('an enum member from a newer protocol counts as not set', reads, [0x10, 9], {});

test('a zero is written only where its presence has a meaning', (t) => {
  t.deepEqual([...Sample.encode(EMPTY)], []);
  t.deepEqual([...Sample.encode({ ...EMPTY, left: 0 })], [0x28, 0]);
  t.deepEqual(Sample.decode(Sample.encode({ ...EMPTY, name: 'é😀', size: 0 })), { ...EMPTY, name: 'é😀', size: 0 });
});

test('a field that runs past the end is an error', (t) => {
  t.throws(() => Sample.decode(Uint8Array.of(0x0a, 5, 65)));
});
