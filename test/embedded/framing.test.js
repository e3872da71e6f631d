import test from 'ava';
import fc from 'fast-check';
import { encodePacket, MAX_PACKET_BYTES, PacketReader } from '#src/embedded/framing.js';
import { ProtocolError } from '#src/embedded/protocol-error.js';

const varint = (n) => (n < 128 ? [n] : [(n % 128) + 128, ...varint(Math.floor(n / 128))]);

function readAll(bytes, cuts = []) {
  const reader = new PacketReader();
  const ends = [...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  const packets = [];
  try {
    ends.forEach((end, i) => {
      for (const { compilationId, message } of reader.read(Uint8Array.from(bytes.slice(ends[i - 1] ?? 0, end))))
        packets.push({ compilationId, message: [...message] });
    });
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return { packets, error: error.message };
  }
  return { packets };
}

test('a packet is its length, its compilation id and its message', (t) => {
  t.deepEqual([...encodePacket({ compilationId: 300, message: Uint8Array.of(7, 8) })], [4, 0xac, 0x02, 7, 8]);
});

test('packets arrive whole, however the stream is cut', (t) => {
  const packet = fc.record({
    compilationId: fc.oneof(fc.nat(3), fc.integer({ min: 0, max: 2 ** 32 - 1 })),
    message: fc.uint8Array({ maxLength: 400, size: 'max' }),
  });
  const property = fc.property(
    fc.array(packet),
    fc.array(fc.nat(), { maxLength: 60, size: 'max' }),
    (packets, cuts) => {
      const expected = packets.map(({ compilationId, message }) => ({ compilationId, message: [...message] }));
      t.deepEqual(
        readAll(
          packets.flatMap((each) => [...encodePacket(each)]),
          cuts,
        ),
        { packets: expected },
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('any bytes give the same packets and the same protocol error, however they are cut', (t) => {
  const byte = fc.oneof(fc.nat(6), fc.constantFrom(0x7f, 0x80, 0xff), fc.nat(255));
  const property = fc.property(fc.array(byte, { maxLength: 80, size: 'max' }), fc.array(fc.nat()), (bytes, cuts) => {
    t.deepEqual(readAll(bytes, cuts), readAll(bytes));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

const refuses = test.macro((t, bytes, pattern) => t.regex(readAll(bytes).error, pattern));

test(
  'an oversized packet is refused before its bytes come',
  refuses,
  varint(MAX_PACKET_BYTES + 1),
  /length .* over the limit/,
);
test('a length does not wrap around at 32 bits', refuses, varint(2 ** 32 + 1), /length .* over the limit/);
test('a length must end', refuses, Array(10).fill(0x80), /never ends/);
test('an empty packet has no compilation id', refuses, [0], /ends before its compilation id/);
test('a compilation id must fit 32 bits', refuses, [5, ...varint(2 ** 32)], /compilation id is over the limit/);

test('a packet of the largest size is waited for', (t) => {
  t.deepEqual(readAll(varint(MAX_PACKET_BYTES)), { packets: [] });
});
