import test from 'ava';
import { sameStat } from '#src/files/file-system.js';
import { mayHaveChangedSince, stampOf, Stamps } from '#src/files/stamps.js';

const HOUR = 3_600_000;
const FINE = { kind: 'file', size: 1, mtimeMs: 0.5, ctimeMs: 0.5, ino: 1 };
const ROUNDED = { ...FINE, mtimeMs: 0, ctimeMs: 0 };

test('stats differ by any one field', (t) => {
  t.true(sameStat(FINE, { ...FINE }));
  for (const field of Object.keys(FINE)) t.false(sameStat(FINE, { ...FINE, [field]: 2 }), field);
  t.false(sameStat(FINE, undefined));
});

test('a file has settled by its age only if both of its times are fine and old', (t) => {
  t.true(stampOf(FINE, HOUR).settled);
  t.false(stampOf(FINE, 100).settled);
  t.false(stampOf({ ...FINE, ctimeMs: HOUR - 0.5 }, HOUR).settled);
  t.false(stampOf({ ...FINE, mtimeMs: HOUR - 0.5 }, HOUR).settled);
  t.false(stampOf(ROUNDED, HOUR).settled);
});

test('a file settles by being watched only while its stat and its content stay the same', (t) => {
  const trustedAfter = (stat, hash) => {
    const stamps = new Stamps();
    stamps.record('/a', ROUNDED, 'first', 0);
    stamps.record('/a', stat, hash, HOUR);
    return stamps.trustedHash('/a', stat);
  };
  t.is(trustedAfter(ROUNDED, 'first'), 'first');
  t.is(trustedAfter(ROUNDED, 'second'), undefined);
  t.false(stampOf({ ...ROUNDED, size: 2 }, HOUR, stampOf(ROUNDED, 0)).settled);
});

test('a settled stamp is trusted for the same stat alone, until an event names the file', (t) => {
  const stamps = new Stamps();
  stamps.record('/a', FINE, 'hash', HOUR);
  t.deepEqual([stamps.trustedHash('/a', FINE), stamps.trustedHash('/a', { ...FINE, size: 2 })], ['hash', undefined]);
  stamps.distrust('/a');
  t.is(stamps.trustedHash('/a', FINE), undefined);
});

test('a change just before a time may have come after it, by as much as the clock is coarse', (t) => {
  t.deepEqual(
    [10, 1000].map((time) => mayHaveChangedSince(FINE, time)),
    [true, false],
  );
  t.deepEqual(
    [1000, HOUR].map((time) => mayHaveChangedSince(ROUNDED, time)),
    [true, false],
  );
});
